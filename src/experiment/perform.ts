import { TurnsAndStops } from "../metrics/turns-and-stops.js";
import { DiscreteRun } from "../modes/plan/discrete-run.js";
import type { PlanResult } from "../modes/plan/result.js";
import { StepTally } from "../modes/plan/step-tally.js";
import type { RunResult } from "../modes/run/result.js";
import { Simulation } from "../modes/run/simulation.js";
import type { Planner } from "../planning/planner.js";
import { hasOwnPlanner } from "../scenario/own-planner-setup.js";
import type { PlannerFactory } from "../scenario/planner-setup.js";
import { buildSetup } from "../scenario/setup.js";
import type { RunControl } from "../simulation/run-loop.js";
import type { Outcome, RunRecord, RunRequest } from "./outcome.js";
import { worstWindow } from "./statistics.js";

type StartRun = (control?: RunControl) => Promise<Outcome>;

/** Sets a run up, which is where bad input is found, and returns the function that makes it. */
export function prepareRun(request: RunRequest, createPlanner?: PlannerFactory): StartRun {
  return (request.mode === "discrete" ? prepareDiscrete : prepareContinuous)(request, createPlanner);
}

/** Throws what setting the run up would throw. It starts no planner of a user's. */
export function checkRun(request: RunRequest): void {
  prepareRun(request, hasOwnPlanner(request.job.settings) ? () => ({}) as Planner : undefined);
}

function prepareContinuous({ job, probe }: RunRequest, createPlanner?: PlannerFactory): StartRun {
  const simulation = new Simulation(buildSetup(job), createPlanner, { measuresFreeFlow: false });
  const motions = new TurnsAndStops(simulation.setup.fleet.length, job.settings.warmUp);
  simulation.execution.executor.observe(motions);
  return async (control) => {
    const result = await simulation.run(control);
    const { turns, stops } = motions;
    return outcomeOf(result, { ...recordOf(simulation, result, probe), turns, stops, robotTime: result.robotTime });
  };
}

/** What is kept of a simulation that has run. */
export function recordOf(simulation: Simulation, result: RunResult, probe: RunRequest["probe"]): RunRecord {
  const { completedAt, start } = simulation.log;
  const { simulatedSeconds: end, orders, battery } = result;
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
    ...(orders && {
      ordersReleased: orders.released,
      meanOrderSeconds: orders.meanSeconds,
      onTime: orders.onTime,
      backlogGrowth: orders.backlogGrowth,
    }),
    ...(battery && { lowestBattery: battery.lowest, flatRobots: battery.flat.length }),
    ...(probe && {
      windowThroughput: worstWindow(
        completedAt.map((time) => time - start),
        end - start,
        probe.window,
      ),
      percentileTaskSeconds: simulation.log.percentiles(end, probe.percentile / 100)[0],
      throughputSeries: result.throughputSeries,
      shiftSeries: result.shiftSeries,
      places: result.places,
      heldCells: result.heldCells,
    }),
  };
}

function prepareDiscrete({ job }: RunRequest, createPlanner?: PlannerFactory): StartRun {
  const setup = buildSetup(job);
  // An experiment in both modes gives `duration` for its other runs.
  const { steps, duration } = setup.settings;
  const settings = { ...setup.settings, duration: steps === undefined ? duration : 0 };
  const run = new DiscreteRun({ ...setup, settings }, createPlanner);
  return async (control) => {
    const tally = new StepTally(setup.world.grid, run.progress, run.scenario.model === "rotation");
    const result = await run.run(control, tally);
    const { tasksCompleted, throughput, steps, successRate, sumOfCosts, makespan } = result;
    const oneShot = successRate !== undefined && { successRate, sumOfCosts, makespan };
    const lifelong = { turns: tally.turns, stops: tally.stops, robotTime: tally.robotTime };
    return outcomeOf(result, {
      ...ending(result),
      tasksCompleted,
      throughput,
      steps,
      starvedRobots: result.starved.length,
      ...(oneShot || lifelong),
    });
  };
}

function outcomeOf({ timing }: RunResult | PlanResult, record: RunRecord): Outcome {
  return { record, wallSeconds: timing.wallSeconds, planMs: { mean: timing.planMsMean, max: timing.planMsMax } };
}

function ending({ status, findings, warnings }: RunResult | PlanResult): RunRecord {
  return {
    status: findings[0]?.crashed ? "crashed" : status,
    ...(status !== "ok" && { message: findings[0]?.message }),
    ...(warnings.length > 0 && { warnings }),
  };
}
