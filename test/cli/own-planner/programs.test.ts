import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { programDigests } from "../../../src/cli/own-planner/program-files.js";
import { ddrsim, scratch, startDdrsim } from "../../support/cli.js";
import { experimentFrom, linesIn, untimed } from "../../support/experiments.js";
import { hasPython, pythonPlanner } from "../../support/programs.js";
import { hasRedis, startRedis } from "../../support/redis.js";

const PLANNERS = {
  "greedy.py": readFileSync("examples/greedy-planner.py", "utf8"),
  "greedy.mjs": readFileSync("examples/greedy-planner.js", "utf8"),
};
const EXPERIMENT = `
base: { map: [w.....e, ......., w.....e], robots: 3, duration: 40, steps: 30, plannerOptions: { noise: 2 } }
vary: { planner: [greedy.mjs, { label: python, plannerCommand: python3 greedy.py }] }
seeds: 1
mode: both`;
/** The experiment lies in a folder of its own, which is where its program must start. */
const home = () =>
  scratch(
    Object.fromEntries(
      Object.entries({ ...PLANNERS, "e.yaml": EXPERIMENT }).map(([name, text]) => [`in/${name}`, text]),
    ),
  );
const COMPARE = ["compare", "in/e.yaml", "--json"];

describe.skipIf(!hasPython)("one planner in Python and as a module", () => {
  let made: ReturnType<typeof JSON.parse>;
  const local = () => (made ??= untimed(ddrsim([...COMPARE, "--jobs", "1"], home()).json()));

  it("gives the same runs, on equal terms", () => {
    const { runs, unequal } = local();
    const of = (group: number) => runs.filter((run) => run.group === group).map((run) => ({ ...run, group: 0 }));
    expect(of(0).map(({ status, tasksCompleted }) => [status, tasksCompleted > 3])).toEqual([
      ["ok", true],
      ["ok", true],
    ]);
    expect([of(1), unequal]).toEqual([of(0), []]);
  });

  it("gives the same in shards", () => {
    const folder = home();
    for (const shard of ["1/2", "2/2"]) ddrsim([...COMPARE, "--shard", shard, "--jobs", "1"], folder);
    const merged = ddrsim(COMPARE, folder);
    expect([merged.stderr, untimed(merged.json())]).toEqual([expect.stringContaining("Reusing 4 of 4"), local()]);
  });

  it.skipIf(!hasRedis)("gives the same through Redis, where a worker runs only its own command", async () => {
    const { url } = await startRedis("pa55");
    const away = scratch({ "copy.py": PLANNERS["greedy.py"], "copy.mjs": PLANNERS["greedy.mjs"] });
    startDdrsim(["worker", "--queue", url, "--jobs", "1", "--allow-planner", "copy.mjs", "python3 copy.py"], away);
    const allowed = startDdrsim([...COMPARE, "--queue", url], home());
    expect([await allowed.ended, untimed(JSON.parse(allowed.output.stdout))]).toEqual([0, local()]);

    const folder = home();
    const marks = `open(${JSON.stringify(join(folder, "ran"))}, "w").write("yes")`;
    writeFileSync(join(folder, "in/greedy.py"), marks);
    const refused = startDdrsim([...COMPARE, "--queue", url], folder);
    expect([await refused.ended, refused.output.stderr]).toEqual([
      2,
      expect.stringMatching(/may not run python3 greedy.py.*--allow-planner "python3 greedy.py"/),
    ]);
    expect(linesIn(folder, "ran")).toEqual([]);
  });

  it("keeps no run that failed, nor one whose script changed under it", () => {
    const base = { map: ["w..e"], robots: 1, duration: 2 };
    const folder = scratch({
      "e.json": JSON.stringify({ base, vary: { plannerCommand: ["python3 dies.py", "python3 edits.py"] }, seeds: 1 }),
      "dies.py": "import no_such_package",
      "edits.py": pythonPlanner('open(__file__, "a").write("#"); print(answer, flush=True)'),
    });
    const { status, json } = ddrsim(["compare", "e.json", "--json", "--jobs", "1"], folder);
    expect(json().runs).toMatchObject([
      { status: "crashed", message: expect.stringContaining("No module named 'no_such_package'") },
      { status: "crashed", message: expect.stringContaining("was changed while") },
    ]);
    expect([status, linesIn(folder, ".ddrsim/e/runs.jsonl")]).toEqual([1, []]);
  });
});

it.each([
  ["python3 main.py", "main.py", true],
  ["python3 main.py", "helper.py", true],
  ["python3 main.py", "pkg/deep/part.py", true],
  ["python3 main.py", "plot.py", false],
  ["python3 main.py", "log.txt", false],
  ["python3 main.py --weights=w.bin", "w.bin", true],
  ["python3 -m main", "helper.py", true],
  ["sh run.sh", "helper.py", true],
  ["make run", "plot.py", true],
])("takes %s for another program when %s changes: %s", (command, changed, differs) => {
  const files = {
    "main.py": 'import helper\nfrom pkg.deep import part\nopen("log.txt", "a")',
    "run.sh": "exec python3 ./main.py",
    ...{ "helper.py": "", "pkg/deep/part.py": "", "plot.py": "", "log.txt": "", "w.bin": "" },
  };
  const digestOf = (own = {}) =>
    programDigests({ command: command.split(" "), folder: scratch({ ...files, ...own }) }).whole;
  expect(digestOf({ [changed]: "1" }) !== digestOf()).toBe(differs);
});

it("sweeps one option and keeps the others, and lets a later planner take a command's place", async () => {
  const { variants, ranked } = await experimentFrom(
    "base: { plannerCommand: \"a 'b c'\", plannerOptions: { keep: 1, depth: 0 } }\nvary: { plannerOptions.depth: [2, 3], planner: [program, pibt] }",
    { plannerOptions: "{more:4}" },
  );
  expect(ranked?.name).toBe("planner");
  expect(
    variants.map(({ job: { settings: s } }) => [s.planner, s.plannerCommand, s.plannerOptions]).slice(1, 3),
  ).toEqual([
    ["pibt", undefined, { keep: 1, depth: 2, more: 4 }],
    ["program", ["a", "b c"], { keep: 1, depth: 3, more: 4 }],
  ]);
});
