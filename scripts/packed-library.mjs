// Packs the library, installs it in a fresh TypeScript project, and compiles and runs a program there. Every declaration
// file is checked, so one that imports a package which users do not get fails here.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "ddrsim-packed-"));
const call = (program, args, cwd = folder) => execFileSync(program, args, { cwd, stdio: "inherit" });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/** A line that reads each field that the first release declared, such as `void run?.findings?.[0]?.time;`. */
function releasedFields() {
  const fields = Object.entries(JSON.parse(readFileSync("test/stored/fixtures/declared-fields.json", "utf8")));
  const typeOf = (command) => `${command[0].toUpperCase()}${command.slice(1)}Result`;
  const lines = fields.flatMap(([command, paths]) => [
    `declare const ${command}: Merged<import("ddrsim").${typeOf(command)}>;`,
    ...paths.map((path) => `void ${command}${path.replaceAll(".", "?.").replaceAll("[]", "?.[0]")};`),
  ]);
  const merged = `type Keys<T> = T extends unknown ? keyof T : never;
type At<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;
/** A union's members as one object, so that a field counts if any of them has it. */
type Merged<T> = [NonNullable<T>] extends [readonly (infer Item)[]] ? Merged<Item>[]
  : [NonNullable<T>] extends [object] ? { [K in Keys<NonNullable<T>>]: Merged<At<T, K>> } : T;`;
  return `${merged}\n${lines.join("\n")}\nexport {};\n`;
}

try {
  call("npm", ["pack", "--silent", "--pack-destination", folder], ".");
  const [packed] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  call("npm", ["install", "--silent", "--no-audit", "--no-fund", `./${packed}`]);
  cpSync("test/stored/fixtures/library-user.ts", join(folder, "user.ts"));
  writeFileSync(join(folder, "fields.ts"), releasedFields());
  call(process.execPath, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "user.ts", "fields.ts"]);
  call(process.execPath, ["user.js"]);
  call("npx", [
    "--no",
    "ddrsim",
    "run",
    "--planner",
    "node_modules/ddrsim/examples/greedy-planner.js",
    "--duration",
    "20s",
  ]);
  console.log("ok: a fresh TypeScript project compiles and runs against the packed library");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
