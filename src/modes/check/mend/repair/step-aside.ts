import { headingBetween } from "../../../../../adg/graph/lattice.js";
import type { RobotMove } from "../plan-builder.js";
import { NOBODY, type Occupancy } from "./occupancy.js";

/** A way to turn a ring, which needs two cells beside it to be empty. */
interface Manoeuvre {
  readonly cells: readonly number[];
  readonly moves: () => RobotMove[];
}

const HEADINGS = [0, 1, 2, 3];
const reverse = ({ robot, heading }: RobotMove): RobotMove => ({ robot, heading: heading ^ 2 });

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
 * however far off it is, where a search over all robots' moves would drown.
 */
export class StepAside {
  /** The ring's cells, in the order of `ring`. */
  private readonly cells: number[];
  private readonly onRing: Set<number>;

  /** Each move of `ring` enters the cell that the next one leaves. */
  constructor(
    private readonly occupancy: Occupancy,
    private readonly ring: readonly RobotMove[],
  ) {
    this.cells = ring.map(({ robot }) => occupancy.cellOf[robot]);
    this.onRing = new Set(this.cells);
  }

  /** Moves to be made one after another, in place of the ring's. Undefined if neither manoeuvre has room. */
  find(): RobotMove[] | undefined {
    const size = this.ring.length;
    let best: RobotMove[] | undefined;
    // A bypass adds two moves. Sidings add four, and two more for each robot between A and B.
    for (let between = -1; between < size - 1; between++) {
      const length = size + 4 + 2 * between;
      for (let index = 0; index < size && length < (best?.length ?? Infinity); index++) {
        for (const { cells, moves } of between < 0 ? this.bypasses(index) : this.sidings(index, between)) {
          const pushes = this.makeRoom(cells, ((best?.length ?? Infinity) - length) / 2 - 1);
          if (pushes) best = [...pushes, ...moves(), ...pushes.map(reverse).reverse()];
        }
      }
    }
    return best;
  }

  private *bypasses(index: number): Generator<Manoeuvre> {
    const { robot, heading } = this.ring[index];
    for (const side of [(heading + 1) & 3, (heading + 3) & 3]) {
      const x = this.exit(this.cells[index], side);
      const y = this.exit(x, heading);
      if (this.exit(y, side ^ 2) < 0 || this.onRing.has(x) || this.onRing.has(y)) continue;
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
    const ahead = this.backFrom(index - 1, between + 1);
    const middle = ahead.slice(0, -1);
    if (middle.some(({ robot, heading }) => this.twoWayExit(this.occupancy.cellOf[robot], heading) < 0)) return;
    for (const first of HEADINGS) {
      for (const second of HEADINGS) {
        const x = this.twoWayExit(cells[index], first);
        const y = this.twoWayExit(cells[(index - between + ring.length) % ring.length], second);
        if (x < 0 || y < 0 || x === y || this.onRing.has(x) || this.onRing.has(y)) continue;
        const outA = { robot: ring[index].robot, heading: first };
        const outB = { robot: ahead[between].robot, heading: second };
        const moves = (): RobotMove[] => [
          ...[outA, ...ahead, outB],
          ...[...middle.map(reverse).reverse(), reverse(outA)],
          ...[...this.backFrom(index - between - 2, ring.length - 1), reverse(outB)],
        ];
        yield { cells: [x, y], moves };
      }
    }
  }

  /** `count` of the ring's moves: that at `index`, and then each follower's. */
  private backFrom(index: number, count: number): RobotMove[] {
    const { ring } = this;
    return Array.from({ length: count }, (_, i) => ring[(index - i + 2 * ring.length) % ring.length]);
  }

  /** At most `allowed` moves that empty `cells`, and that can all be made backwards. No robot is left moved. */
  private makeRoom(cells: readonly number[], allowed: number): RobotMove[] | undefined {
    const { occupancy } = this;
    const pushes: RobotMove[] = [];
    const emptied = cells.every((cell) => {
      const path = this.pathToRoom(cell, cells, allowed - pushes.length);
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
    for (const push of pushes.toReversed()) occupancy.move([reverse(push)]);
    return emptied ? pushes : undefined;
  }

  /** The cells from `start` to the nearest empty one that is not `wanted`, within `allowed` moves and off the ring. */
  private pathToRoom(start: number, wanted: readonly number[], allowed: number): number[] | undefined {
    const { robotOn, floors } = this.occupancy;
    if (robotOn[start] === NOBODY) return allowed >= 0 ? [start] : undefined;
    const reached = new Map([[start, { from: -1, moves: 0 }]]);
    for (const [cell, { moves }] of reached) {
      if (moves > allowed) break;
      if (robotOn[cell] === NOBODY && !wanted.includes(cell)) {
        const path: number[] = [];
        for (let at = cell; at >= 0; at = reached.get(at)?.from ?? -1) path.push(at);
        return path.reverse();
      }
      if (robotOn[cell] !== NOBODY && floors[robotOn[cell]].size > 1) continue;
      for (const heading of HEADINGS) {
        const next = this.twoWayExit(cell, heading);
        if (next >= 0 && !reached.has(next) && !this.onRing.has(next))
          reached.set(next, { from: cell, moves: moves + 1 });
      }
    }
    return undefined;
  }

  private exit(cell: number, heading: number): number {
    return cell < 0 ? -1 : this.occupancy.exit(this.ring[0].robot, cell, heading);
  }

  private twoWayExit(cell: number, heading: number): number {
    const next = this.exit(cell, heading);
    return this.exit(next, heading ^ 2) < 0 ? -1 : next;
  }
}
