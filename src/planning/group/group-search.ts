import FlatQueue from "flatqueue";
import type { Floor } from "../../site/floor.js";
import { Area } from "./area.js";
import { Board, type SingleMove } from "./board.js";

/** Cells that the first area has beyond those of the route, and how many times larger each next one is. */
const FIRST_ROOM = 24;
const GROWTH = 3;
/** The effort that a search is allowed by default, in cells looked at: some tens of milliseconds. */
export const USUAL_EFFORT = 4_000_000;
/** What it takes to keep one arrangement, in the same unit. */
const ARRANGEMENT_EFFORT = 200;

export interface GroupProblem {
  /** Robot → its cell. */
  readonly cells: ArrayLike<number>;
  /** Robot → the cell that it must end on. Others are moved out of the way as needed. */
  readonly targets: ReadonlyMap<number, number>;
  /** Cells that those robots are likely to cover. The search spreads from them, and leaves other robots off them if it can. */
  readonly route?: readonly number[];
  /** Whether a robot without a target must end where it started. */
  returns?(robot: number): boolean;
  /** Whether a robot without a target cannot move at all. */
  isFixed?(robot: number): boolean;
  /** Cell → 1 where no robot may enter. */
  readonly closed?: Uint8Array;
  /** With 1, the default, answers are short. With more they come sooner. */
  readonly greed?: number;
  readonly effort?: number;
}

export interface GroupAnswer {
  /** `impossible` is proved. `unknown` means that the effort ran out. */
  readonly outcome: "solved" | "impossible" | "unknown";
  /** One at a time, each into empty cells, so there is never a ring. Unless solved: none, or some that leave `returns` unmet. */
  readonly moves: readonly SingleMove[];
}

/** An arrangement in which `mover` is about to move along `heading`, into cells that have been cleared for it. */
interface Arrangement {
  readonly before: Arrangement | undefined;
  readonly places: Int32Array;
  readonly mover: number;
  readonly heading: number;
  /** The moves since `before`, and the number of all so far. */
  readonly moves: readonly SingleMove[];
  readonly cost: number;
}

/** A way on from an arrangement: a further move, or else one robot of the crowd sent from `source` into `piece`. */
interface Option {
  readonly before: Arrangement;
  readonly mover: number;
  readonly heading: number;
  /** The moves that the targets are away, in all, once this move is made. */
  readonly remaining: number;
  readonly transfer?: { readonly source: number; readonly piece: number };
}

/**
 * A complete search for moves that bring some robots to their targets, past the others. It starts with the cells nearby
 * and the rest of the fleet held still, and takes in more room and more robots until it succeeds.
 *
 * It tells apart only the group: robots that have a target or are large. Of the crowd it needs to know only how many are in
 * each piece of floor that the group cuts off. So for one robot among small ones, the work grows polynomially.
 */
export class GroupSearch {
  private readonly area: Area;
  private effortLeft = 0;

  /** `floors` is by robot. */
  constructor(private readonly floors: readonly Floor[]) {
    this.area = new Area(floors[0].grid);
  }

  solve(problem: GroupProblem): GroupAnswer {
    const targets = new Map(problem.targets);
    this.effortLeft = problem.effort ?? USUAL_EFFORT;
    for (let moves: readonly SingleMove[] = []; ; ) {
      const found = this.widen(problem, targets);
      if (typeof found === "string") return { outcome: found, moves };
      moves = found;
      const ends = new Map(moves.map(({ robot, to }) => [robot, to]));
      const displaced = [...ends].filter(
        ([robot, end]) => !targets.has(robot) && end !== problem.cells[robot] && problem.returns?.(robot),
      );
      if (displaced.length === 0) return { outcome: "solved", moves };
      for (const [robot] of displaced) targets.set(robot, problem.cells[robot]);
    }
  }

  private widen(problem: GroupProblem, targets: ReadonlyMap<number, number>): SingleMove[] | "impossible" | "unknown" {
    const { area, floors } = this;
    const route = [...(problem.route ?? [])];
    for (const [robot, target] of targets)
      route.push(...this.covered(robot, problem.cells[robot]), ...this.covered(robot, target));
    for (let room = FIRST_ROOM; this.effortLeft > 0; room *= GROWTH) {
      area.cover(route, route.length + room, problem.closed);
      let found = this.searchArea(problem, targets, route, false);
      // Where moves are one-way, a crowd cannot take up every arrangement, so each robot must be followed.
      if (found === "impossible" && area.isWhole && floors[0].grid.forbidden)
        found = this.searchArea(problem, targets, route, true);
      if (typeof found !== "string" || area.isWhole) return found;
    }
    return "unknown";
  }

  private covered(robot: number, corner: number): number[] {
    return Array.from(this.floors[robot].footprint.cells, (offset) => corner + offset);
  }

  private searchArea(
    { cells, isFixed, closed, greed = 1 }: GroupProblem,
    targets: ReadonlyMap<number, number>,
    route: readonly number[],
    followsAll: boolean,
  ): SingleMove[] | "impossible" | "unknown" {
    const { area, floors } = this;
    const { slotOf } = area;
    const group = [...targets.keys()];
    const crowd: number[] = [];
    const shut = closed ? route.filter((cell) => closed[cell] === 1) : [];
    for (let robot = 0; robot < floors.length; robot++) {
      const isSmall = floors[robot].size === 1;
      if ((isSmall && slotOf[cells[robot]] < 0) || targets.has(robot)) continue;
      const covered = this.covered(robot, cells[robot]);
      if (isFixed?.(robot) || covered.some((cell) => slotOf[cell] < 0 || closed?.[cell])) shut.push(...covered);
      else (isSmall && !followsAll ? crowd : group).push(robot);
    }
    const board = Board.lay(area, floors, { group, crowd }, shut, route);
    const places = Int32Array.from([...group, ...crowd], (robot) => slotOf[cells[robot]]);
    const movesTo = [...targets.values()].map((target, robot) => board.movesTo(robot, slotOf[target]));
    this.effortLeft -= area.cells.length * group.length;
    if (movesTo.some((moves, robot) => moves[places[robot]] < 0)) return "impossible";

    const open = new FlatQueue<Option>();
    const seen = new Set<string>();
    // Of equal options, the one nearest to the targets comes first.
    const offer = (option: Option): void => {
      const cost = option.before.cost + (option.before.mover < 0 ? 0 : 1);
      open.push(option, cost + greed * option.remaining - 1 / (2 + option.remaining));
    };
    const offerMoves = (before: Arrangement, remaining: number): void => {
      for (let mover = 0; mover < group.length; mover++) {
        const { places, mover: last } = before;
        const slot = mover === last ? area.beside[places[mover] * 4 + before.heading] : places[mover];
        for (let heading = 0; heading < 4; heading++) {
          const next = area.beside[slot * 4 + heading];
          const moves = movesTo.at(mover);
          if (next < 0 || (moves && moves[next] < 0)) continue;
          offer({ before, mover, heading, remaining: moves ? remaining + moves[next] - moves[slot] : remaining });
        }
      }
    };
    const distance = movesTo.reduce((sum, moves, robot) => sum + moves[places[robot]], 0);
    if (distance === 0) return [];
    offerMoves({ before: undefined, places, mover: -1, heading: 0, moves: [], cost: 0 }, distance);

    // Half is kept for a larger area, where the answer may be easy.
    const reserve = area.isWhole ? 0 : this.effortLeft / 2;
    for (let option = open.pop(); option; option = open.pop()) {
      this.effortLeft -= area.cells.length + ARRANGEMENT_EFFORT;
      if (this.effortLeft < reserve) return "unknown";
      const { before, mover, heading, remaining, transfer } = option;
      board.load(before.places, transfer ? -1 : before.mover, before.heading);
      const ahead = board.ahead(mover, board.places[mover], heading);
      if (!ahead || !board.clear(ahead)) continue;
      if (transfer) {
        board.split(ahead);
        if (!board.push(transfer.source, (hole) => board.pieceOf[hole] === transfer.piece)) continue;
      }
      const pieces = crowd.length > 0 ? board.split(ahead) : [];
      const ends = board.places.slice(0, group.length);
      ends[mover] = area.beside[ends[mover] * 4 + heading];
      const key = pieces.length > 1 ? `${ends} ${mover} ${heading} ${pieces.map((piece) => piece.crowd)}` : `${ends}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const { moves } = board;
      const arrangement = { before, places: board.places, mover, heading, moves, cost: before.cost + moves.length };
      if (remaining === 0) {
        board.load(arrangement.places, mover, heading);
        return [...movesUpTo(arrangement), ...board.moves];
      }
      offerMoves(arrangement, remaining);
      pieces.forEach(({ touches, crowd, slots }, piece) => {
        if (!touches || crowd === slots) return;
        for (const { nearest: source } of pieces) {
          if (source < 0 || source === pieces[piece].nearest) continue;
          offer({ before: arrangement, mover, heading, remaining, transfer: { source, piece } });
        }
      });
    }
    return "impossible";
  }
}

function movesUpTo(last: Arrangement): SingleMove[] {
  const stages: (readonly SingleMove[])[] = [];
  for (let stage: Arrangement | undefined = last; stage; stage = stage.before) stages.push(stage.moves);
  return stages.reverse().flat();
}
