// What the JSON-lines protocol costs: one planner for 1,000 robots, called in the library and as a program.
// Its paths have every step that is asked for, and it does no search, so the difference is the protocol's.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../dist/index.js";
import { machine, measure, medians, table } from "./measure.mjs";

const SCENARIO = { map: { kind: "warehouse", width: 340, height: 164 }, robots: 1000, duration: 600 };
const planner = () => ({
  plan: ({ steps, robots }) => robots.map(({ row, col }) => new Array(steps + 1).fill([row, col])),
});
const FILES = {
  "s.json": JSON.stringify(SCENARIO),
  "module.mjs": `export default ${planner};`,
  "program.py": `import json, sys
sys.stdin.readline()
for line in sys.stdin:
    request = json.loads(line)
    paths = [[(r["row"], r["col"])] * (request["steps"] + 1) for r in request["robots"]]
    print(json.dumps(paths, separators=(",", ":")), flush=True)`,
  // The robots never move, so the first answer serves for good. What is left is ddrsim's side, and the pipes.
  "canned.py": `import json, sys
sys.stdin.readline()
answer = None
for line in sys.stdin:
    if answer is None:
        request = json.loads(line)
        answer = json.dumps([[(r["row"], r["col"])] * (request["steps"] + 1) for r in request["robots"]])
    print(answer, flush=True)`,
};

const folder = mkdtempSync(join(tmpdir(), "ddrsim-protocol-"));
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
console.log(`${machine}\n`);
const row = table("Guidance", "Planner", "ms a call", "Added, ms");
for (const guidance of ["none", "auto"]) {
  const direct = [];
  for (let round = 0; round < 3; round++) {
    direct.push((await run({ ...SCENARIO, guidance, planner: "module.mjs" }, { planner })).timing.planMsMean);
  }
  const base = direct.sort((a, b) => a - b)[1];
  const timed = (...flags) => {
    const { result } = measure("run", join(folder, "s.json"), "--guidance", guidance, ...flags);
    if (result.planning.calls !== SCENARIO.duration) throw new Error(result.findings[0].message);
    return { seconds: result.timing.planMsMean / 1000 };
  };
  const times = medians([
    () => timed("--planner", join(folder, "module.mjs")),
    ...["canned.py", "program.py"].map(
      (name) => () => timed("--planner-command", JSON.stringify(["python3", join(folder, name)])),
    ),
  ]);
  row(guidance, "Called in the library", base.toFixed(2), "");
  ["A module, in its thread", "A program that parses nothing", "A Python program, with its own JSON"].forEach(
    (name, i) => {
      row(guidance, name, (times[i].seconds * 1000).toFixed(2), (times[i].seconds * 1000 - base).toFixed(2));
    },
  );
}
rmSync(folder, { recursive: true });
