import { headingBetween, turnsBetween } from "../../../adg/graph/lattice.js";
import type { FleetState } from "../../planning/distance-table.js";
import type { SingleMove } from "../../planning/group/board.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";

interface Move extends SingleMove {
  readonly heading: number;
  /** The robot for whose sake it is made. */
  readonly leader: number;
  /** The step of the present window at which it ends; 0 once the plan has taken it. */
  step: number;
}

/**
 * Carries out moves that a search has found, over as many plans as they take. They were found one at a time, and are made
 * side by side wherever that keeps the order in which robots use each cell. No other robot may enter a cell that they need.
 */
export class Manoeuvres {
  /** Robot → its cells over the present window, for each robot that has moves left. */
  readonly paths = new Map<number, Int32Array>();
  /** Robot → the heading of its next move. */
  readonly nextHeading = new Map<number, number>();
  /** The cells that the moves left start from or enter. */
  readonly needed = new Set<number>();
  /** The robots for whose sake they are made. */
  readonly leaders = new Set<number>();
  private moves: Move[] = [];

  constructor(
    private readonly world: World,
    private readonly turnsTakeSteps: boolean,
  ) {}

  /** Forgets the moves that the commit cut has kept. If the rest no longer fit the fleet or the site, it gives them all up. */
  begin(request: PlanRequest): void {
    if (this.moves.length === 0) return;
    const { cells } = request;
    /** Robot → the place in the list of its first move that is still to be made. */
    const next = new Map<number, number>();
    this.moves.forEach(({ robot, from, step }, place) => {
      if (!next.has(robot) && (from === cells[robot] || step > 0)) next.set(robot, place);
    });
    this.moves = this.moves.filter(({ robot }, place) => place >= (next.get(robot) ?? Infinity));
    for (const move of this.moves) move.step = Infinity;
    if (!this.canBeMade(request)) this.moves = [];
    this.leaders.clear();
    for (const { leader } of this.moves) this.leaders.add(leader);
  }

  /** Robot → where it will be once all moves are made. Further moves must start from there. */
  ends(cells: Int32Array): Int32Array {
    const ends = cells.slice();
    for (const { robot, to } of this.moves) ends[robot] = to;
    return ends;
  }

  add(leader: number, moves: readonly SingleMove[]): void {
    this.leaders.add(leader);
    for (const { robot, from, to } of moves) {
      this.needed.add(from).add(to);
      this.moves.push({ robot, from, to, leader, heading: headingBetween(this.world.grid, from, to), step: Infinity });
    }
  }

  /** Takes in that the plan has taken `steps` steps of the window. */
  advance(steps: number): void {
    for (const move of this.moves) if (move.step <= steps) move.step = 0;
  }

  /** Makes the `paths` of the next window. */
  schedule({ cells, headings }: FleetState, window: number): void {
    const { paths, nextHeading, needed } = this;
    if (this.moves.length === 0 && paths.size === 0) return;
    for (const collection of [paths, nextHeading, needed]) collection.clear();
    const latest = new Map<number, Move>();
    const freeAt = new Map<number, number>();
    // A robot comes to no cell twice in one plan, so that its cell at the next cut tells how far it has got.
    const visited = new Set<number>();
    for (const move of this.moves) {
      const { robot, from, to, heading } = move;
      visited.add(from * cells.length + robot);
      if (move.step === 0) continue;
      const { footprint } = this.world.floors[robot];
      const before = latest.get(robot);
      const path = paths.get(robot) ?? new Int32Array(window + 1).fill(from);
      if (!before) {
        paths.set(robot, path);
        nextHeading.set(robot, heading);
        for (const offset of footprint.cells) needed.add(from + offset);
      }
      const turns = this.turnsTakeSteps ? turnsBetween(before?.heading ?? headings[robot], heading) : 0;
      move.step = visited.has(to * cells.length + robot) ? Infinity : (before?.step ?? 0) + turns + 1;
      for (const offset of footprint.leading[heading]) {
        move.step = Math.max(move.step, freeAt.get(from + offset) ?? 0);
        needed.add(from + offset);
      }
      for (const offset of footprint.trailing[heading]) freeAt.set(from + offset, move.step);
      if (move.step <= window) path.fill(to, move.step);
      latest.set(robot, move);
    }
  }

  /** Whether another robot's path enters a cell that the moves need. */
  isCrossedBy(robot: number, path: Int32Array): boolean {
    const { needed } = this;
    if (needed.size === 0) return false;
    const { cells } = this.world.floors[robot].footprint;
    return path.some((corner) => cells.some((offset) => needed.has(corner + offset)));
  }

  private canBeMade({ cells, frozen, closed }: PlanRequest): boolean {
    const { floors } = this.world;
    const places = cells.slice();
    const taken = new Set<number>();
    cells.forEach((cell, robot) => {
      for (const offset of floors[robot].footprint.cells) taken.add(cell + offset);
    });
    return this.moves.every(({ robot, from, to, heading }) => {
      const { leading, trailing } = floors[robot].footprint;
      if (places[robot] !== from || frozen?.[robot]) return false;
      if (leading[heading].some((offset) => taken.has(from + offset) || closed?.[from + offset])) return false;
      for (const offset of trailing[heading]) taken.delete(from + offset);
      for (const offset of leading[heading]) taken.add(from + offset);
      places[robot] = to;
      return true;
    });
  }
}
