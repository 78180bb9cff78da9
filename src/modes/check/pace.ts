import { Footprint } from "../../../adg/graph/footprint.js";
import { COL_STEP, ROW_STEP, turnsBetween } from "../../../adg/graph/lattice.js";
import { restToRestTime, SpeedProfile } from "../../../kinematics/profile.js";
import type { RobotClass } from "../../scenario/fleet.js";
import { withSpeedSpread } from "../../scenario/spreads.js";
import type { LoneDrive } from "../../simulation/alone.js";
import { driveAlone } from "../../simulation/alone.js";
import type { RunControl } from "../../simulation/run-loop.js";
import { Pauses } from "../../simulation/run-loop.js";
import { FREE } from "../../site/grid.js";
import type { PlanExecution } from "./plan-execution.js";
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
  // A robot's pace is that of its own top speed.
  const setup = { ...driven.setup, fleet: withSpeedSpread(execution.settings, execution.fleet) };
  const { rules, drive } = execution.executor;
  const unhindered = rules.pollPeriod + rules.roundTrip + rules.stopAuthority === 0 && drive.nextTick === Infinity;
  if (unhindered && setup.settings.authority === undefined) return new FreePace(setup, routes);

  const drives: LoneDrive[] = [];
  const pauses = new Pauses();
  for (let robot = 0; robot < setup.plan.robots; robot++) {
    // A body that skids off its route even when alone has no pace of its own.
    if (drives[drives.push(driveRoute(setup, routes, robot)) - 1].collided) return new FreePace(setup, routes);
    if (pauses.isDue) await pauses.take();
    signal?.throwIfAborted();
  }
  return { timeAfter: (robot, move) => drives[robot].moveEnds[move], arrival: (robot) => drives[robot].seconds };
}

/** Drives one robot's route on an empty map that is just large enough for it. */
function driveRoute(setup: CheckSetup, routes: Routes, robot: number): LoneDrive {
  const [rows, cols] = [ROW_STEP, COL_STEP].map((steps) => {
    const along = [0];
    for (let move = 0; move < routes.movesOf(robot); move++)
      along.push(along[move] + steps[routes.heading(robot, move)]);
    const least = along.reduce((a, b) => Math.min(a, b));
    return along.map((position) => position - least);
  });
  const own = setup.fleet[robot];
  const [height, width] = [rows, cols].map((along) => along.reduce((a, b) => Math.max(a, b)) + own.size);
  const grid = { name: setup.grid.name, width, height, kinds: new Uint8Array(width * height).fill(FREE) };
  const cells = Int32Array.from(rows, (row, i) => row * width + cols[i]);
  const start = { cell: cells[0], heading: routes.starts[robot].heading, footprint: new Footprint(grid, own.size) };
  return driveAlone(setup.settings, grid, own, start, { robots: 1, steps: cells.length - 1, cells });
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
