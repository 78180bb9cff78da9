// Runs random networks of one-lane aisles for an hour each. Arguments: how many (500), the first seed (1), and a planner.
import { run } from "../dist/index.js";
import { table } from "./measure.mjs";
import { oneLaneNetwork } from "./networks.mjs";

const [count = 500, first = 1] = process.argv.slice(2, 4).map(Number);
const planner = process.argv[4];
const results = [];
for (let seed = first; seed < first + count; seed++) {
  const network = oneLaneNetwork(seed);
  const result = await run({ ...network, seed, planner, duration: "1h" });
  results.push(result);
  if (result.status === "ok" && result.longestTaskSeconds <= 900) continue;
  console.error(
    `Seed ${seed}, ${network.robots} robots: ${result.status}, longest task ${result.longestTaskSeconds.toFixed(0)} s`,
  );
}
const most = (measure) => Math.max(...results.map(measure));
const countOf = (test) => results.filter(test).length;
table(
  "Networks",
  "Most robots",
  "Not ok",
  "With a starved robot",
  "With a task over 15 min",
  "Longest task",
  "Tasks in all",
)(
  count,
  most(({ robots }) => robots),
  countOf(({ status }) => status !== "ok"),
  countOf(({ starved }) => starved.length > 0),
  countOf(({ longestTaskSeconds }) => longestTaskSeconds > 900),
  `${(most(({ longestTaskSeconds }) => longestTaskSeconds) / 60).toFixed(1)} min`,
  results.reduce((sum, { tasksCompleted }) => sum + tasksCompleted, 0),
);
