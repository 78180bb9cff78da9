import { headingBetween } from "../../../../../adg/graph/lattice.js";
import type { RobotMove } from "../plan-builder.js";
import { backwards, type CellHolders, NOBODY } from "./cell-holders.js";
import { withLaps } from "./laps.js";

/** A way to turn a ring, which needs two cells beside it to be empty. */
interface Manoeuvre {
  readonly cells: readonly number[];
  readonly moves: () => RobotMove[];
}

const HEADINGS = [0, 1, 2, 3];
/** On a one-way floor, a manoeuvre that is this much longer than the shortest may need fewer laps, so it is tried too. */
const SLACK = 4;

/**
 * Opens a ring of one-cell robots with the cheapest of two manoeuvres. In a *bypass*, A leaves the ring by x and joins it
 * again by y, while the others move up. With two *sidings*, A steps out to x so that B can move up and step out to y.
 * A comes back, the ring turns in the gap that B left, and B comes back.
 *
 *     bypass   x → y        sidings       y   x
 *              ↑   ↓                      ↕   ↕
 *            → A   · →            → B → · → A →
 *
 * Robots that stand on x and y are pushed toward the nearest empty cells, and come back afterwards. So this finds room
 * however far off it is, where a search over all robots' moves would drown. TurnsAndStops are laid out as if no
 * cell were one-way, and `withLaps` then replaces the moves that go against one.
 */
export class StepAside {
  /** The ring's cells, in the order of `ring`. */
  private readonly cells: number[];
  private readonly onRing: Set<number>;

  /** Each move of `ring` enters the cell that the next one leaves. */
  constructor(
    private readonly occupancy: CellHolders,
    private readonly ring: readonly RobotMove[],
  ) {
    this.cells = ring.map(({ robot }) => occupancy.cellOf[robot]);
    this.onRing = new Set(this.cells);
  }

  /** Moves to be made one after another, in place of the ring's. Undefined if neither manoeuvre has room. */
  find(): RobotMove[] | undefined {
    const size = this.ring.length;
    let best: RobotMove[] | undefined;
    let longest = Infinity;
    // A bypass adds two moves. Sidings add four, and two more for each robot between A and B.
    for (let between = -1; between < size - 1; between++) {
      const length = size + 4 + 2 * between;
      for (let index = 0; index < size && length <= longest; index++) {
        for (const { cells, moves } of between < 0 ? this.bypasses(index) : this.sidings(index, between)) {
          const pushes = this.makeRoom(cells, (longest - length) / 2);
          const found = pushes && withLaps(this.occupancy, [...pushes, ...moves(), ...backwards(pushes)]);
          if (!found) continue;
          if (found.length < (best?.length ?? Infinity)) best = found;
          longest = Math.min(longest, found.length - 1, length + 2 * pushes.length + SLACK);
        }
      }
    }
    return best;
  }

  private *bypasses(index: number): Generator<Manoeuvre> {
    const { robot, heading } = this.ring[index];
    for (const side of [(heading + 1) & 3, (heading + 3) & 3]) {
      const x = this.offRing(this.cells[index], side);
      const y = this.offRing(this.cells[(index + 1) % this.ring.length], side);
      if (x < 0 || y < 0 || this.offRing(x, heading) < 0) continue;
      const others = (): RobotMove[] => this.backFrom(index - 1, this.ring.length - 1);
      const moves = (): RobotMove[] => [
        { robot, heading: side },
        ...others(),
        { robot, heading },
        { robot, heading: side ^ 2 },
      ];
      yield { cells: [x, y], moves };
    }
  }

  private *sidings(index: number, between: number): Generator<Manoeuvre> {
    const { ring, cells } = this;
    for (const first of HEADINGS) {
      for (const second of HEADINGS) {
        const x = this.offRing(cells[index], first);
        const y = this.offRing(cells[(index - between + ring.length) % ring.length], second);
        if (x < 0 || y < 0 || x === y) continue;
        const moves = (): RobotMove[] => {
          const ahead = this.backFrom(index - 1, between + 1);
          const outA = { robot: ring[index].robot, heading: first };
          const outB = { robot: ahead[between].robot, heading: second };
          const turn = this.backFrom(index - between - 2, ring.length - 1);
          return [outA, ...ahead, outB, ...backwards([outA, ...ahead.slice(0, -1)]), ...turn, ...backwards([outB])];
        };
        yield { cells: [x, y], moves };
      }
    }
  }

  /** `count` of the ring's moves: that at `index`, and then each follower's. */
  private backFrom(index: number, count: number): RobotMove[] {
    const { ring } = this;
    return Array.from({ length: count }, (_, i) => ring[(index - i + 2 * ring.length) % ring.length]);
  }

  /** At most `allowed` moves that empty `cells`. No robot is left moved. */
  private makeRoom(cells: readonly number[], allowed: number): RobotMove[] | undefined {
    const { occupancy } = this;
    const pushes: RobotMove[] = [];
    const emptied = cells.every((cell) => {
      const isRoom = (end: number): boolean =>
        occupancy.robotOn[end] === NOBODY && (end === cell || !cells.includes(end));
      const path = occupancy.shortestPath(
        cell,
        (from, way) => this.offRing(from, way),
        isRoom,
        allowed - pushes.length,
      );
      if (!path) return false;
      // Each robot on the path drives up to where the one before it stood.
      for (let end = path.length - 1, from = end - 1; from >= 0; from--) {
        const robot = occupancy.robotOn[path[from]];
        if (robot === NOBODY) continue;
        for (let at = from; at < end; at++) {
          pushes.push({ robot, heading: headingBetween(occupancy.floors[robot].grid, path[at], path[at + 1]) });
          occupancy.move(pushes.slice(-1));
        }
        end = from;
      }
      return true;
    });
    occupancy.undo(pushes);
    return emptied ? pushes : undefined;
  }

  /** The cell on that side, if a move in one direction or the other joins the two, and it is not on the ring; or else −1. */
  private offRing(cell: number, heading: number): number {
    const { neighbour, nodeOf, cellOf } = this.occupancy.floors[this.ring[0].robot];
    const node = neighbour[nodeOf[cell] * 4 + heading];
    return node < 0 || this.onRing.has(cellOf[node]) ? -1 : cellOf[node];
  }
}
