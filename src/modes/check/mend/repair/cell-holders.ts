import { cellStep } from "../../../../../adg/graph/lattice.js";
import type { Floor } from "../../../../site/floor.js";
import type { RobotMove } from "../plan-builder.js";

export const NOBODY = -1;

/** The moves that take these back. */
export function backwards(moves: readonly RobotMove[]): RobotMove[] {
  return moves.map(({ robot, heading }) => ({ robot, heading: heading ^ 2 })).reverse();
}

/** Where the robots stand, as they are moved one at a time. */
export class CellHolders {
  /** Cell → the robot that covers it, or NOBODY. */
  readonly robotOn: Int32Array;

  /** `floors` and `cellOf` are by robot. */
  constructor(
    readonly floors: readonly Floor[],
    readonly cellOf: Int32Array,
  ) {
    this.robotOn = new Int32Array(floors[0].grid.kinds.length).fill(NOBODY);
    for (const robot of floors.keys()) this.cover(robot, robot);
  }

  /** The cell that the robot's move from `cell` leads to, or −1 if the site does not allow it. */
  exit(robot: number, cell: number, heading: number): number {
    const { exits, nodeOf, cellOf } = this.floors[robot];
    const node = exits[nodeOf[cell] * 4 + heading];
    return node < 0 ? -1 : cellOf[node];
  }

  /** Makes the moves all at once. */
  move(moves: readonly RobotMove[]): void {
    for (const { robot } of moves) this.cover(robot, NOBODY);
    for (const { robot, heading } of moves) {
      this.cellOf[robot] += cellStep(this.floors[robot].grid, heading);
      this.cover(robot, robot);
    }
  }

  /** Takes back moves that were made one after another. */
  undo(moves: readonly RobotMove[]): void {
    for (const move of backwards(moves)) this.move([move]);
  }

  /** The cells from `start` to the nearest that `isEnd`, past no large robot. `onward` gives −1 where there is no way. */
  shortestPath(
    start: number,
    onward: (cell: number, heading: number) => number,
    isEnd: (cell: number) => boolean,
    mostMoves = Infinity,
  ): number[] | undefined {
    const reached = new Map([[start, { from: -1, moves: 0 }]]);
    for (const [cell, { moves }] of reached) {
      if (moves > mostMoves) break;
      if (this.robotOn[cell] !== NOBODY && this.floors[this.robotOn[cell]].size > 1) continue;
      if (isEnd(cell)) {
        const path: number[] = [];
        for (let at = cell; at >= 0; at = reached.get(at)?.from ?? -1) path.push(at);
        return path.reverse();
      }
      for (let heading = 0; heading < 4; heading++) {
        const next = onward(cell, heading);
        if (next >= 0 && !reached.has(next)) reached.set(next, { from: cell, moves: moves + 1 });
      }
    }
    return undefined;
  }

  private cover(robot: number, mark: number): void {
    const { cells } = this.floors[robot].footprint;
    for (let i = 0; i < cells.length; i++) this.robotOn[this.cellOf[robot] + cells[i]] = mark;
  }
}
