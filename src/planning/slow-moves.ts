import type { RobotLimits } from "../../kinematics/limits.js";
import type { Floor } from "../site/floor.js";
import { type Costs, MAX_COST, withMoves } from "./costs.js";
import { StraightRuns } from "./straight-runs.js";

/** `World.slowMoves`. Robots of one size share their costs, which are those of the first of them. */
export function slowMovesByFloor(
  floors: readonly Floor[],
  cellSize: number,
  limitsOf: (robot: number) => RobotLimits,
): Map<Floor, Float32Array> {
  const byFloor = new Map<Floor, Float32Array>();
  for (const floor of new Set(floors)) {
    const slow = slowMoves(floor, cellSize, limitsOf(floors.indexOf(floor)));
    if (slow) byFloor.set(floor, slow);
  }
  return byFloor;
}

/**
 * Node × 4 + heading → what slow zones add to that move, in moves at top speed; undefined if they slow none. A move into
 * a zone also bears what is lost in braking before it, and a move out of one what is lost in speeding up.
 */
export function slowMoves(floor: Floor, cellSize: number, limits: RobotLimits): Float32Array | undefined {
  const { grid, cellOf, neighbour, footprint } = floor;
  const { speedLimit } = grid;
  if (!speedLimit) return undefined;
  const { maxSpeed, acceleration, deceleration } = limits.drive;
  const runs = new StraightRuns(grid, cellSize, floor.size, limits);
  const isNear = cellOf.map((cell) => (footprint.cells.some((offset) => speedLimit[cell + offset] < maxSpeed) ? 1 : 0));
  if (!isNear.includes(1)) return undefined;
  return Float32Array.from(neighbour, (next, edge) => {
    if (next < 0 || isNear[edge >> 2] + isNear[next] === 0) return 0;
    const stretches = runs.slowStretches(cellOf[edge >> 2], edge & 3, 1.25) ?? [];
    const speedAt = (share: number): number =>
      stretches.find(({ from, to }) => from < share * cellSize && share * cellSize < to)?.maxSpeed ?? maxSpeed;
    // The limit changes where the centre crosses a border: halfway, or for a robot of even size at the move's end.
    const [first, second, after] = [0.25, 0.75, 1.25].map(speedAt);
    const change = (from: number, to: number): number =>
      ((to - from) * (to - from)) / (2 * (to > from ? acceleration : deceleration) * Math.max(from, to));
    const seconds = cellSize / 2 / first + cellSize / 2 / second + change(first, second) + change(second, after);
    return (seconds * maxSpeed) / cellSize - 1;
  });
}

/** `costs` with each slow move at its real time. An ordinary move should cost several units, or rounding hides much. */
export function withSlowMoves(costs: Costs, slow: Float32Array | undefined): Costs {
  if (!slow) return costs;
  const priced = (cost: number, edge: number): number =>
    cost === 0 ? 0 : Math.min(MAX_COST, cost + Math.round(slow[edge] * costs.usualMove));
  return withMoves(costs, costs.move.map(priced));
}
