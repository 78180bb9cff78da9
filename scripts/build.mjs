// Bundles the command and the library into dist/. With --types, also writes the library's declarations.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  metafile: true,
  entryPoints: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    thread: "src/cli/batch/thread.ts",
    "module-thread": "src/cli/own-planner/module-thread.ts",
  },
  outdir: "dist",
  bundle: true,
  // Each command is a chunk that loads only when it is run, which keeps --help quick.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // zod is a dependency for its types. Its code is bundled, because its many files are slow to load.
  external: Object.keys(dependencies).filter((name) => name !== "zod"),
  // These two have builds for Node that are CommonJS in many files. This is the same code as modules.
  alias: {
    yaml: "./node_modules/yaml/browser/index.js",
    "jsonc-parser": "./node_modules/jsonc-parser/lib/esm/main.js",
  },
  logLevel: "warning",
});
writeFileSync("dist/LICENSES.txt", bundledLicences(metafile));
// What report.html carries inside it.
await build({
  entryPoints: { viewer: "src/report/replay/viewer/main.ts", report: "src/report/page/style/report.css" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});
if (process.argv.includes("--types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--stripInternal", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
}

/** The licence of each package whose code is in the bundle. */
function bundledLicences({ outputs }) {
  const files = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [
      `${name} (${license ?? "see below"})`,
      ...texts.map((file) => readFileSync(`${folder}/${file}`, "utf8")),
    ].join("\n\n");
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}
