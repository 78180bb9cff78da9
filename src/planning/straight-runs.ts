import { COL_STEP, type Lattice, ROW_STEP } from "../../adg/graph/lattice.js";
import type { RobotLimits } from "../../kinematics/limits.js";
import { backingIsQuicker, SpeedProfile } from "../../kinematics/profile.js";
import { type SlowStretch, SlowZones } from "../../kinematics/slow-zones.js";

/** Runs of up to this many moves share their profiles. */
const SHARED_MOVES = 64;

/** How one kind of robot drives straight from rest to rest, slow zones included, just as the executor has it drive. */
export class StraightRuns {
  private readonly zones: SlowZones | undefined;
  /** Moves → the profile of a forward run that meets no slow zone. */
  private readonly plain: (SpeedProfile | undefined)[] = new Array(SHARED_MOVES + 1).fill(undefined);

  /** @param size Cells along one side of the robot. */
  constructor(
    private readonly grid: Lattice,
    private readonly cellSize: number,
    private readonly size: number,
    readonly limits: RobotLimits,
  ) {
    this.zones = SlowZones.of(grid, cellSize);
  }

  /** The run of `moves` moves from `cell` along `heading`. The profile may be shared, and must not be changed. */
  profile(cell: number, heading: number, moves: number, backward = false): SpeedProfile {
    const { drive, reverse = drive } = this.limits;
    const slow = this.slowStretches(cell, heading, moves);
    const distance = moves * this.cellSize;
    if (slow || backward || moves > SHARED_MOVES)
      return new SpeedProfile(distance, 0, backward ? reverse : drive, slow);
    this.plain[moves] ??= new SpeedProfile(distance, 0, drive);
    return this.plain[moves];
  }

  /** Whether a robot that faces against `heading` drives that run backward, and does not turn round for it. */
  backs(cell: number, heading: number, moves: number): boolean {
    const { limits, cellSize } = this;
    return !!limits.reverse && backingIsQuicker(moves * cellSize, limits, this.slowStretches(cell, heading, moves));
  }

  /** The parts of that run on which the robot may not drive at its top speed. */
  slowStretches(cell: number, heading: number, moves: number): SlowStretch[] | undefined {
    const { zones, grid, cellSize } = this;
    if (!zones) return undefined;
    const inset = (this.size - 1) / 2;
    const x = ((cell % grid.width) + inset) * cellSize;
    const y = (Math.floor(cell / grid.width) + inset) * cellSize;
    return zones.along(x, y, COL_STEP[heading], ROW_STEP[heading], moves * cellSize, this.limits.drive.maxSpeed);
  }
}
