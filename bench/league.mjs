// `plan --planner epibt` on two League problems, against the tasks of its authors' C++ program.
import { mean, measure, publicFile, table } from "./measure.mjs";

const SEEDS = [1, 2, 3, 4, 5];
const PROBLEMS = [
  { name: "MR23-I-04", steps: 500, theirs: 1437 },
  { name: "MR23-I-05", steps: 1000, theirs: 4008 },
];

const row = table("Problem", "Steps", "C++ EPIBT", "Seeds 1 to 5", "Mean over C++", "ms a step");
for (const { name, steps, theirs } of PROBLEMS) {
  const file = publicFile(`data/lorr/2023-random.domain/${name}.json`);
  const results = SEEDS.map(
    (seed) => measure("plan", file, "--planner", "epibt", "--steps", steps, "--seed", seed).result,
  );
  const tasks = results.map((result) => result.tasksCompleted);
  const stepTime = mean(results.map((result) => result.timing.planMsMean));
  row(name, steps, theirs, tasks.join(", "), `${((100 * mean(tasks)) / theirs).toFixed(1)}%`, stepTime.toFixed(2));
}
