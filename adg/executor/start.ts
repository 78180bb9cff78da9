import type { Pose } from "../../kinematics/motion.js";
import type { Start } from "../graph/graph.js";
import { COL_STEP, type Lattice, ROW_STEP } from "../graph/lattice.js";

/** The pose of a robot at rest on a cell, or `ahead` moves beyond it. A large robot's position is its centre. */
export function poseOn(grid: Lattice, cellSize: number, { cell, heading, footprint }: Start, ahead = 0): Pose {
  const inset = (footprint.size - 1) / 2;
  return {
    x: ((cell % grid.width) + inset + COL_STEP[heading] * ahead) * cellSize,
    y: (Math.floor(cell / grid.width) + inset + ROW_STEP[heading] * ahead) * cellSize,
    heading: (heading * Math.PI) / 2,
  };
}
