// 10,000 robots with rotation on Paris_1_256 for 200 steps. After the first, a step should take under 250 ms, in 3 GB.
import { machine, measure, publicFile, table } from "./measure.mjs";

console.log(`${machine}\n`);
const map = publicFile("data/maps/Paris_1_256.map");
const row = table("Planner", "Tasks", "First step, ms", "Mean of the rest, ms", "Slowest of the rest, ms", "MB");
for (const planner of ["md-pibt", "epibt"]) {
  const { result, megabytes } = measure("plan", "--map", map, "--robots", 10_000, "--steps", 200, "--planner", planner);
  const { planMsFirst, planMsMean, planMsMaxAfterFirst } = result.timing;
  const rest = (planMsMean * result.steps - planMsFirst) / (result.steps - 1);
  row(planner, result.tasksCompleted, ...[planMsFirst, rest, planMsMaxAfterFirst, megabytes].map(Math.round));
}
