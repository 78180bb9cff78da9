import { Simulation } from "../../src/modes/run/simulation.js";
import { givenFiles, resolveJob } from "../../src/scenario/open-job.js";
import { buildSetup } from "../../src/scenario/setup.js";

export const openFloor = (rows, cols) => Array(rows).fill(".".repeat(cols));

/** `orders` is the text of a table, and `starts` has each robot's [row, col]. */
export async function shiftSetup({ orders, starts, ...scenario }) {
  const cells = starts?.map(([row, col]) => row * scenario.map[0].length + col);
  const files = {
    ...(orders && { "o.csv": orders }),
    ...(cells && { "s.agents": [cells.length, ...cells].join("\n") }),
  };
  const values = { ...scenario, orders: orders && "o.csv", starts: starts && "s.agents" };
  return buildSetup(await resolveJob([{ values, where: (key) => key }], givenFiles(files)));
}

/** The result, with each completed task. */
export async function runShift(scenario) {
  const simulation = new Simulation(await shiftSetup(scenario));
  const tasks = [];
  simulation.log.listen((task) => tasks.push(task));
  return { ...(await simulation.run()), tasks, simulation };
}
