import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { ddrsim, mapText, scratch } from "../support/cli.js";
import { hasPublicData, publicFile } from "../support/public-data.js";

const problem = (changes = {}) =>
  scratch({
    "league/problem.json": JSON.stringify({
      mapFile: "maps/bend.map",
      agentFile: "one.agents",
      teamSize: 1,
      taskFile: "two.tasks",
      numTasksReveal: 1,
      taskAssignmentStrategy: "roundrobin",
    }),
    "league/maps/bend.map": mapText(["..@", "@.."]),
    "league/one.agents": "# version for LoRR 2026\r\n2\r\n0\r\n5\r\n",
    "league/two.tasks": "2\n4,5\n0\n",
    ...changes,
  });

it.each([
  // East to (0,1), south to the first goal on (1,1), and east to the second on (1,2).
  ["rotation", 5, "(0,0)->(0,1)->(0,1)->(1,1)->(1,1)->(1,2)->", "MAPF_T", "E", "F,R,F,C,F", 3],
  ["pebble", 3, "(0,0)->(0,1)->(1,1)->(1,2)->", "MAPF", "N/A", "R,U,R", 2],
])(
  "exports a League problem's %s plan, and check reads it back",
  (model, steps, path, actionModel, heading, actions, first) => {
    const folder = problem();
    const read = (name: string) => readFileSync(join(folder, name), "utf8");
    const flags = [
      "--model",
      model,
      "--steps",
      String(steps),
      "--paths",
      "p.txt",
      "--league",
      "l.json",
      "--out",
      "out",
    ];
    expect(ddrsim(["plan", "league/problem.json", ...flags], folder)).toMatchObject({ status: 0, stderr: "" });
    expect(read("p.txt")).toBe(`Agent 0: ${path}\n`);
    expect(JSON.parse(read("l.json"))).toMatchObject({
      actionModel,
      start: [[0, 0, heading]],
      actualPaths: [actions],
      numTaskFinished: 1,
      makespan: steps,
      actualSchedule: [`1:0,${steps + 1}:1`],
      events: [
        [first, 0, 0, 1],
        [steps, 0, 0, 2],
      ],
      tasks: [
        [0, 0, [1, 1, 1, 2]],
        [1, steps, [0, 0]],
      ],
    });
    expect(read("out/tasks.csv")).toBe(`robot,row,col,assigned,completed\n0,1,2,0,${steps}\n`);
    expect(readdirSync(join(folder, "out"))).toEqual([
      "league.json",
      "map.map",
      "paths.txt",
      "result.json",
      "tasks.csv",
    ]);
    const checked = ["p.txt", "l.json"].map((file) =>
      ddrsim(["check", file, "--map", "out/map.map", "--json"], folder).json(),
    );
    expect(checked[0].verdict).toBe("executable");
    expect(checked[1]).toMatchObject({ verdict: "executable", makespan: checked[0].makespan });
  },
);

it.each([
  [{ "league/two.tasks": "2\n4\n2\n" }, /two\.tasks:3: 2, which is \(0,2\), is not a free cell/],
  [{ "league/two.tasks": "3\n4\n0\n" }, /two\.tasks:1: the count is 3, but 2 follow/],
  [{ "league/maps/bend.map": mapText([".@.", "@.."]) }, /two\.tasks:2: robot 0 cannot get from \(0,0\) to \(1,1\)/],
  [{ "league/problem.json": '{"mapFile": "maps/bend.map"}' }, /problem\.json: there is no "agentFile"/],
])("exits 2 on a League problem with %j", (changes, message) => {
  const { status, stderr } = ddrsim(["plan", "league/problem.json"], problem(changes));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it("exits 1 when one-shot is not solved", () => {
  const { status, stdout } = ddrsim(["plan", "pmla-empty", "--steps", "2"]);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Unsolved: /)]);
});

it.each([
  ["run", "--duration", "120"],
  ["plan", "--steps", "120"],
])("completes tasks in %s with the example planner, on a generated map", (command, ...length) => {
  const folder = scratch();
  ddrsim(["map", "room", "--width", "15", "--height", "15", "--corridor", "2", "--out", "rooms.map"], folder);
  const planner = resolve("examples/greedy-planner.js");
  const flags = ["--map", "rooms.map", "--fleet", "1:4,2:1", "--planner", planner, "--json", ...length];
  const result = ddrsim([command, ...flags], folder).json();
  expect(result.status).toBe("ok");
  for (const { tasksCompleted } of result.classes) expect(tasksCompleted).toBeGreaterThan(0);
});

it.each([
  ["export default () => ({ plan() { console.log('thinking'); return []; } });", 1, /^thinking\n$/],
  ["export const plan = 1;", 2, /own\.mjs: its default export is not a function/],
  ["export default (", 2, /own\.mjs: it cannot be loaded: SyntaxError/],
])("ends on the planner %s", (code, status, message) => {
  const ended = ddrsim(["run", "--planner", "./own.mjs", "--json"], scratch({ "own.mjs": code }));
  expect([ended.status, ended.stderr]).toEqual([status, expect.stringMatching(message)]);
  if (status === 1) expect(ended.json()).toMatchObject({ status: "invalid", findings: [{ kind: "invalid-plan" }] });
});

it.skipIf(!hasPublicData).each([
  ["MR23-I-04", 500, 1437],
  ["MR23-I-05", 1000, 4008],
])("finishes at least 97%% of the C++ EPIBT's tasks on %s", (name, steps, tasks) => {
  const file = publicFile(`data/lorr/2023-random.domain/${name}.json`);
  const { tasksCompleted } = ddrsim(["plan", file, "--planner", "epibt", "--steps", String(steps), "--json"]).json();
  expect(tasksCompleted).toBeGreaterThanOrEqual(0.97 * tasks);
});
