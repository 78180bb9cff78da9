// Runs each `$ npx ddrsim …` command of the README, and fails unless it prints what the README shows below it.
// A shown line of "…" stands for any lines that are left out.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "ddrsim-readme-"));
cpSync("examples", join(folder, "examples"), { recursive: true });
const examples = [...readFileSync("README.md", "utf8").matchAll(/^\$ npx ddrsim (.+)\n([\s\S]*?)^```/gm)];
const squeezed = (text) => text.split("\n").map((line) => line.trim().replace(/\s+/g, " "));

if (examples.length === 0) throw new Error("The README shows no commands.");
for (const [, command, shown] of examples) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/cli.js"), ...command.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });
  const printed = squeezed(stdout);
  const missing = squeezed(shown).filter((line) => line !== "…" && !printed.includes(line));
  const good = status !== 2 && missing.length === 0;
  console.log(`${good ? "ok" : "FAILED"}: ddrsim ${command}`);
  if (good) continue;
  console.error(
    `The README shows lines that are not printed:\n${missing.join("\n")}\n\nIt printed:\n${stdout}${stderr}`,
  );
  process.exitCode = 1;
}
rmSync(folder, { recursive: true });
