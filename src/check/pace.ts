import { restToRestTime, SpeedProfile } from "../../kinematics/profile.js";
import type { RobotClass } from "../scenario/fleet.js";
import { withSpeedSpread } from "../simulation/faults/spreads.js";
import type { RunControl } from "../simulation/run-loop.js";
import { COL_STEP, FREE, ROW_STEP, turnsBetween } from "../world/grid.js";
import { PlanExecution } from "./plan-execution.js";
import type { Routes } from "./routes.js";
import type { CheckSetup } from "./setup.js";

/** How each robot would drive its route with no other in its way. Times are seconds from the start. */
export interface LonePace {
  /** When it would end its move number `move`, counting from 1. A robot's moves are asked for in order. */
  timeAfter(robot: number, move: number): number;
  /** When it would come to rest on its last cell. */
  arrival(robot: number): number;
}

/** Works the pace out where nothing but its own limits holds a lone robot back, and otherwise drives each one alone. */
export async function paceAlone(driven: PlanExecution, { signal }: RunControl): Promise<LonePace> {
  const { routes, execution } = driven;
  // A robot's pace is that of its own top speed, without its random stops.
  const setup: CheckSetup = {
    ...driven.setup,
    fleet: withSpeedSpread(execution.settings, execution.fleet),
    settings: { ...execution.settings, speedSpread: 0, stopInterval: "none", delayConfig: "none" },
  };
  const { rules, drive } = execution.executor;
  const unhindered = rules.pollPeriod + rules.roundTrip + rules.stopAuthority === 0 && drive.nextTick === Infinity;
  if (unhindered && setup.settings.authority === undefined) return new FreePace(setup, routes);

  const times: Float64Array[] = [];
  const arrivals: number[] = [];
  for (let robot = 0; robot < setup.plan.robots; robot++) {
    const lone = new PlanExecution(loneSetup(setup, routes, robot));
    const own = new Float64Array(routes.movesOf(robot) + 1);
    lone.execution.executor.observe({ arrived: ({ at }, time) => own.fill(time, at.index, at.index + 1) });
    times.push(own);
    arrivals.push((await lone.run({ signal })).arrivals[0]);
    // A body that skids off its route even when alone has no pace of its own.
    if (lone.monitor?.collisions) return new FreePace(setup, routes);
  }
  return { timeAfter: (robot, move) => times[robot][move], arrival: (robot) => arrivals[robot] };
}

/** One robot's route, on an empty map that is just large enough for it. */
function loneSetup(setup: CheckSetup, routes: Routes, robot: number): CheckSetup {
  const [rows, cols] = [ROW_STEP, COL_STEP].map((steps) => {
    const along = [0];
    for (let move = 0; move < routes.movesOf(robot); move++)
      along.push(along[move] + steps[routes.heading(robot, move)]);
    const least = along.reduce((a, b) => Math.min(a, b));
    return along.map((position) => position - least);
  });
  const own = setup.fleet[robot];
  const [height, width] = [rows, cols].map((along) => along.reduce((a, b) => Math.max(a, b)) + own.size);
  return {
    ...setup,
    grid: { name: setup.grid.name, width, height, kinds: new Uint8Array(width * height).fill(FREE) },
    fleet: [own],
    plan: { robots: 1, steps: rows.length - 1, cells: Int32Array.from(rows, (row, i) => row * width + cols[i]) },
    headings: Int8Array.of(routes.starts[robot].heading),
  };
}

/** A straight run from rest to rest, of the moves after number `from` up to number `to`. */
interface Leg {
  from: number;
  to: number;
  heading: number;
  start: number;
  profile: SpeedProfile;
}

class FreePace implements LonePace {
  private readonly legs: Leg[];
  private readonly fleet: readonly RobotClass[];
  private readonly cellSize: number;
  /** For each class, the profiles of short legs by their moves. A large fleet then has few to keep in the cache. */
  private readonly profiles = new Map<RobotClass, SpeedProfile[]>();

  constructor(
    { fleet, settings }: CheckSetup,
    private readonly routes: Routes,
  ) {
    this.fleet = fleet;
    this.cellSize = settings.cellSize;
    this.legs = routes.starts.map(({ heading }, robot) => {
      return { from: 0, to: 0, heading, start: 0, profile: this.profileOf(fleet[robot], 0) };
    });
  }

  timeAfter(robot: number, move: number): number {
    const leg = this.legs[robot];
    while (leg.to < move) this.startNext(robot, leg);
    return leg.start + leg.profile.timeAt((move - leg.from) * this.cellSize);
  }

  arrival(robot: number): number {
    return this.timeAfter(robot, this.routes.movesOf(robot));
  }

  private startNext(robot: number, leg: Leg): void {
    const { routes } = this;
    const own = this.fleet[robot];
    const heading = routes.heading(robot, leg.to);
    const turning = restToRestTime((turnsBetween(leg.heading, heading) * Math.PI) / 2, own.limits.turn);
    leg.start = leg.start + leg.profile.duration + turning;
    leg.heading = heading;
    leg.from = leg.to++;
    while (leg.to < routes.movesOf(robot) && routes.heading(robot, leg.to) === heading) leg.to++;
    leg.profile = this.profileOf(own, leg.to - leg.from);
  }

  private profileOf(robotClass: RobotClass, moves: number): SpeedProfile {
    const known = this.profiles.get(robotClass) ?? [];
    const profile = known[moves] ?? new SpeedProfile(moves * this.cellSize, 0, robotClass.limits.drive);
    if (moves < 32 && !known[moves]) {
      known[moves] = profile;
      this.profiles.set(robotClass, known);
    }
    return profile;
  }
}
