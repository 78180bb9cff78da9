import { cellStep, headingBetween } from "../../../../../adg/graph/lattice.js";
import type { RobotMove } from "../plan-builder.js";
import { type CellHolders, NOBODY } from "./cell-holders.js";

/**
 * The same result as `moves` of one-cell robots, but with none against a one-way cell. A robot gets one cell back by
 * driving round the block, and any others on that way drive a whole lap with it. Undefined if there is no way round.
 */
export function withLaps(occupancy: CellHolders, moves: readonly RobotMove[]): RobotMove[] | undefined {
  const allowed: RobotMove[][] = [];
  for (const move of moves) {
    const own =
      occupancy.exit(move.robot, occupancy.cellOf[move.robot], move.heading) < 0 ? lap(occupancy, move) : [move];
    if (!own) break;
    allowed.push(own);
    occupancy.move([move]);
  }
  occupancy.undo(moves.slice(0, allowed.length));
  return allowed.length === moves.length ? allowed.flat() : undefined;
}

function lap(occupancy: CellHolders, { robot, heading }: RobotMove): RobotMove[] | undefined {
  const { grid } = occupancy.floors[robot];
  const start = occupancy.cellOf[robot];
  const end = start + cellStep(grid, heading);
  const loop = occupancy.shortestPath(
    start,
    (cell, way) => occupancy.exit(robot, cell, way),
    (cell) => cell === end,
  );
  if (!loop) return undefined;
  // The loop's last cell is empty, so the robot that is farthest along it can always go first.
  const places = [...loop.keys()].filter((place) => occupancy.robotOn[loop[place]] !== NOBODY).reverse();
  const moves = loop.flatMap((_, made) =>
    places.map((place) => ({
      robot: occupancy.robotOn[loop[place]],
      heading: headingBetween(grid, loop[(place + made) % loop.length], loop[(place + made + 1) % loop.length]),
    })),
  );
  return moves.slice(0, -1);
}
