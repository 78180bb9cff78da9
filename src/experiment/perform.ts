import { DiscreteRun } from "../modes/plan/discrete-run.js";
import type { PlanResult } from "../modes/plan/result.js";
import type { RunResult } from "../modes/run/result.js";
import { Simulation } from "../modes/run/simulation.js";
import type { PlannerFactory } from "../scenario/planner-setup.js";
import { buildSetup } from "../scenario/setup.js";
import type { RunControl } from "../simulation/run-loop.js";
import type { RunOrder, RunRecord } from "./outcome.js";
import { worstWindow } from "./statistics.js";

type StartRun = (control?: RunControl) => Promise<RunRecord>;

/** Sets a run up, which is where bad input is found, and returns the function that makes it. */
export function prepareRun(order: RunOrder, createPlanner?: PlannerFactory): StartRun {
  return (order.mode === "discrete" ? prepareDiscrete : prepareContinuous)(order, createPlanner);
}

function prepareContinuous({ job, probe }: RunOrder, createPlanner?: PlannerFactory): StartRun {
  const simulation = new Simulation(buildSetup(job), createPlanner);
  return async (control) => recordOf(simulation, await simulation.run(control), probe);
}

/** What is kept of a simulation that has run. */
export function recordOf(simulation: Simulation, result: RunResult, probe: RunOrder["probe"]): RunRecord {
  const { completedAt, start } = simulation.log;
  const end = result.simulatedSeconds;
  const found = (kind: string): number => result.findings.filter((finding) => finding.kind === kind).length;
  return {
    ...ending(result),
    tasksCompleted: result.tasksCompleted,
    throughput: result.throughput,
    medianTaskSeconds: result.medianTaskSeconds,
    p95TaskSeconds: result.p95TaskSeconds,
    longestTaskSeconds: result.longestTaskSeconds,
    leastClearance: result.leastClearance,
    collisions: result.collisions,
    deadlocks: found("deadlock"),
    stalls: found("stall"),
    starvedRobots: result.starved.length,
    ...(result.faults && { stationsCutOff: result.faults.cutOff.length, goalsMoved: result.faults.goalsMoved }),
    ...(probe && {
      windowThroughput: worstWindow(
        completedAt.map((time) => time - start),
        end - start,
        probe.window,
      ),
      percentileTaskSeconds: simulation.log.percentiles(end, probe.percentile / 100)[0],
      throughputSeries: result.throughputSeries,
    }),
  };
}

function prepareDiscrete({ job }: RunOrder, createPlanner?: PlannerFactory): StartRun {
  const setup = buildSetup(job);
  // An experiment in both modes gives `duration` for its other runs.
  const { steps, duration } = setup.settings;
  const settings = { ...setup.settings, duration: steps === undefined ? duration : 0 };
  const run = new DiscreteRun({ ...setup, settings }, createPlanner);
  return async (control) => {
    const result = await run.run(control);
    const { tasksCompleted, throughput, steps, successRate, sumOfCosts, makespan } = result;
    const oneShot = successRate !== undefined && { successRate, sumOfCosts, makespan };
    return { ...ending(result), tasksCompleted, throughput, steps, starvedRobots: result.starved.length, ...oneShot };
  };
}

function ending({ status, findings, warnings }: RunResult | PlanResult): RunRecord {
  return {
    status,
    ...(status !== "ok" && { message: findings[0]?.message }),
    ...(warnings.length > 0 && { warnings }),
  };
}
