// Follows the README and each guide in an empty folder: saves the files that the page says to save, runs its `$ ` commands,
// and fails unless they print what it shows. "…" stands for whatever is left out.
//
//   node scripts/readme-commands.mjs [--from TARBALL_OR_GIT_URL] [PAGE…]
//
// With --from, ddrsim is installed as a user would install it. Without, this checkout's build is linked in.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({ options: { from: { type: "string" } }, allowPositionals: true });
const guides = readdirSync("docs/guides").map((name) => join("docs/guides", name));

const scratch = mkdtempSync(join(tmpdir(), "ddrsim-manual-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const installed = mkdtempSync(join(scratch, "installed-"));
install(installed);

for (const page of positionals.length > 0 ? positionals : ["README.md", ...guides]) {
  const folder = mkdtempSync(join(scratch, "page-"));
  cpSync(installed, folder, { recursive: true, verbatimSymlinks: true });
  // The README is read in a clone.
  if (page === "README.md") cpSync("examples", join(folder, "examples"), { recursive: true });
  follow(page, folder);
}

function install(folder) {
  const npm = (...args) => execFileSync("npm", args, { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  npm("init", "-y");
  if (values.from) npm("install", values.from.includes(":") ? values.from : resolve(values.from));
  else {
    mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
    symlinkSync(resolve("."), join(folder, "node_modules/ddrsim"));
    symlinkSync(resolve("dist/cli.js"), join(folder, "node_modules/.bin/ddrsim"));
  }
}

function follow(page, folder) {
  const blocks = [
    ...readFileSync(page, "utf8").matchAll(/(?:Save\sthis\sas\s`(.+)`:\n\n)?^```(\w*)\n([\s\S]*?)^```/gm),
  ];
  if (!blocks.some(([, , language]) => language === "console")) throw new Error(`${page} shows no commands.`);
  for (const [, file, language, text] of blocks) {
    if (file) writeFileSync(join(folder, file), text);
    if (language !== "console") continue;
    for (const example of text.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = example.split("\n");
      compareOutput(command, shown, folder);
    }
  }
}

function compareOutput(command, shown, cwd) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  const printed = stdout.split("\n").map(squeezed);
  const missing = shown.filter((line) => !printed.some((candidate) => patternOf(line).test(candidate)));
  const expectedStatus = shown.some((line) => /^(Failed|Deadlock|Invalid):/.test(line)) ? 1 : 0;
  const good = status === expectedStatus && missing.length === 0;
  console.log(`${good ? "ok" : "FAILED"}: ${command}`);
  if (good) return;
  console.error(
    `Shown but not printed:\n${missing.join("\n")}\n\nIt exited with ${status}, after:\n${stdout}${stderr}`,
  );
  process.exitCode = 1;
}

function squeezed(line) {
  return line.trim().replace(/\s+/g, " ");
}

function patternOf(line) {
  const literal = squeezed(line).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("…", ".*")}$`);
}
