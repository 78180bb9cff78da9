// A step of `plan --planner epibt` beside one of its authors' C++ program, on the same starts and goals, in turn.
//
//   node bench/epibt.mjs PATH/TO/bin/main
//
// Build lunjohnzhang/EPIBT with -DCMAKE_BUILD_TYPE=Release -DENABLE_ASSERT=OFF. Its times leave out the distance tables
// that it makes beforehand. Ours include them, and the compiler's warm-up.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { machine, measure, medians, publicFile, scratchFolder, table } from "./measure.mjs";

const STEPS = 1000;
const [program] = process.argv.slice(2);
if (!program || !existsSync(program)) {
  console.error("Give the path of the C++ EPIBT's program, bin/main.");
  process.exit(2);
}

const linesOf = (file) => readFileSync(file, "utf8").trim().split(/\r?\n/);
const mapRows = (map) => linesOf(map).slice(4);

/** Writes a League problem with uniform starts and goals, and returns its path. */
function uniformProblem(mapFile, teamSize) {
  const folder = scratchFolder();
  const random = xoroshiro128plus(1);
  const free = [...mapRows(mapFile).join("")].flatMap((kind, cell) => (kind === "." ? [cell] : []));
  const draw = () => free[uniformInt(random, 0, free.length - 1)];
  const starts = new Set();
  while (starts.size < teamSize) starts.add(draw());
  const list = (cells) => `${cells.length}\n${cells.join("\n")}\n`;
  writeFileSync(join(folder, "site.map"), readFileSync(mapFile));
  writeFileSync(join(folder, "starts.agents"), list([...starts]));
  writeFileSync(join(folder, "goals.tasks"), list(Array.from({ length: 50 * teamSize }, draw)));
  const files = { mapFile: "site.map", agentFile: "starts.agents", taskFile: "goals.tasks" };
  const problem = { ...files, teamSize, numTasksReveal: 1, taskAssignmentStrategy: "roundrobin" };
  writeFileSync(join(folder, "problem.json"), JSON.stringify(problem));
  return join(folder, "problem.json");
}

/** Runs the C++ program on a League problem. `seconds` is its planner's time, and `wholeStep` has its bookkeeping too. */
function runTheirs(file) {
  const problem = JSON.parse(readFileSync(file, "utf8"));
  const [map, agents, tasks] = ["mapFile", "agentFile", "taskFile"].map((key) => resolve(dirname(file), problem[key]));
  const width = mapRows(map)[0].length;
  const starts = linesOf(agents)
    .slice(1, problem.teamSize + 1)
    .map((cell, robot) => [robot, Math.floor(cell / width), cell % width]);
  const folder = scratchFolder();
  writeFileSync(join(folder, "agents.csv"), `agent id,row,col\n${starts.join("\n")}\n`);
  writeFileSync(join(folder, "tasks.csv"), `targets\n${linesOf(tasks).slice(1).join("\n")}\n`);
  const config = {
    map_type: "RANDOM",
    planner_type: "EPIBT",
    scheduler_type: "CONST",
    graph_guidance_type: "DISABLE",
    map_file: map,
    agents_path: "agents.csv",
    tasks_path: "tasks.csv",
    output_path: "out",
    steps_num: STEPS,
    step_time: 1000,
    n_tasks: 0,
  };
  const lines = Object.entries(config).map(([key, value]) => `${key} = ${value}\n`);
  writeFileSync(join(folder, "run.config"), lines.join(""));
  execFileSync(resolve(program), ["run.config"], { cwd: folder });
  const metrics = Object.fromEntries(linesOf(join(folder, "out/0/metrics.csv")).map((line) => line.split(",")));
  const [seconds, wholeStep] = ["planner", "step"].map((part) => metrics[`avg ${part} time (ms)`] / 1000);
  return { seconds, wholeStep, tasks: metrics["finished tasks"] };
}

function runOurs(file) {
  const { result } = measure("plan", file, "--planner", "epibt", "--steps", STEPS);
  return { seconds: result.timing.planMsMean / 1000, tasks: result.tasksCompleted };
}

console.log(`${machine}. Means over ${STEPS} steps, and medians of three runs.\n`);
const row = table(
  "Problem",
  "ddrsim, ms",
  "C++ planner, ms",
  "Ratio",
  "C++ whole step, ms",
  "Ratio",
  "Tasks, ours and theirs",
);
for (const [name, file] of [
  ["MR23-I-05", publicFile("data/lorr/2023-random.domain/MR23-I-05.json")],
  ["1,000 robots, warehouse", uniformProblem(publicFile("data/maps/warehouse-10-20-10-2-1.map"), 1000)],
]) {
  const [ours, theirs] = medians([() => runOurs(file), () => runTheirs(file)]);
  const against = (seconds) => [(seconds * 1000).toFixed(2), (ours.seconds / seconds).toFixed(2)];
  const tasks = `${ours.tasks}, ${theirs.tasks}`;
  row(name, (ours.seconds * 1000).toFixed(2), ...against(theirs.seconds), ...against(theirs.wholeStep), tasks);
}
