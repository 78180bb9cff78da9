import type { Drive } from "../../kinematics/drive.js";
import { backingIsQuicker } from "../../kinematics/profile.js";
import type { Lattice } from "../graph/lattice.js";
import { COL_STEP, ROW_STEP } from "../graph/lattice.js";
import type { Robot } from "../graph/robot.js";
import { poseOn } from "./start.js";

/** How many more moves along `heading` are expected to follow the end of a robot's route, before a turn or a goal. */
export type RunsOn = (robot: Robot, heading: number) => number;

/** Decides, for each straight run that lies behind a robot, whether it backs up or turns round. */
export class Reversing {
  /** A route holds only a few moves, and a robot must not start to back along what will prove to be a long aisle. */
  runsOn: RunsOn = () => 0;

  constructor(
    private readonly grid: Lattice,
    private readonly cellSize: number,
    private readonly drive: Drive,
  ) {}

  /** The moves along `heading` after the move `from` that the robot does best to drive backward: all of the run, or 0. */
  movesToBack(robot: Robot, from: number, heading: number): number {
    if (!this.drive.limitsOf(robot.id).reverse) return 0;
    let end = from;
    while (robot.goesOnAlong(end, heading) && (end === from || !robot.haltsAfter(end))) end++;
    const isOpen = end === robot.last && !robot.haltsAfter(end);
    const moves = end - from + (isOpen ? this.runsOn(robot, heading) : 0);
    return this.isQuicker(robot, robot.cellAfter(from), heading, moves) ? moves : 0;
  }

  /** Whether backing `moves` moves from a cell takes less than a half turn and driving them forward. */
  isQuicker({ id, footprint }: Robot, cell: number, heading: number, moves: number): boolean {
    const { drive, cellSize } = this;
    const limits = drive.limitsOf(id);
    const { x, y } = poseOn(this.grid, cellSize, { cell, heading, footprint });
    const distance = moves * cellSize;
    const slow = drive.zones?.along(x, y, COL_STEP[heading], ROW_STEP[heading], distance, limits.drive.maxSpeed);
    return backingIsQuicker(distance, limits, slow);
  }
}
