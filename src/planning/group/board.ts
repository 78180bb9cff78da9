import type { Floor } from "../../site/floor.js";
import type { Area } from "./area.js";

/** One robot's move to the next cell, while all others stand. */
export interface SingleMove {
  readonly robot: number;
  readonly from: number;
  readonly to: number;
}

/** A stretch of floor that the group cuts off from the rest. Within it, the crowd can take up any arrangement. */
export interface Piece {
  slots: number;
  crowd: number;
  /** The slot of the crowd's robot that is nearest to the cells being cleared; −1 if the piece does not touch them. */
  nearest: number;
  readonly touches: boolean;
}

// What a slot holds, if not the number of a robot in the crowd.
const EMPTY = -1;
const SOLID = -2;

/**
 * Robots on an area, as in a sliding puzzle. Those of the `group` are moved one by one. The `crowd` are small robots whose
 * places do not matter, and which are pushed out of the group's way. Robots are numbered through the group, then the crowd.
 */
export class Board {
  /** Robot → its slot. */
  places = new Int32Array(0);
  /** The moves made since `load`. */
  moves: SingleMove[] = [];
  /** Slot → its piece, after `split`. */
  readonly pieceOf: Int32Array;
  private readonly robots: readonly number[];
  private readonly holds: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly queue: Int32Array;

  /** `walls` is slot → EMPTY or SOLID, and `keepClear` is slot → 1 where the crowd should not be left. */
  private constructor(
    private readonly area: Area,
    private readonly floors: readonly Floor[],
    private readonly group: readonly number[],
    crowd: readonly number[],
    private readonly walls: Int32Array,
    private readonly keepClear: Uint8Array,
  ) {
    this.robots = [...group, ...crowd];
    [this.holds, this.pieceOf, this.cameFrom, this.queue] = [0, 0, 0, 0].map(() => new Int32Array(walls.length));
  }

  /** No robot may enter the cells of `shut`, and the crowd is pushed off those of `route` where it can be. */
  static lay(
    area: Area,
    floors: readonly Floor[],
    robots: { group: readonly number[]; crowd: readonly number[] },
    shut: Iterable<number>,
    route: Iterable<number>,
  ): Board {
    const walls = new Int32Array(area.cells.length).fill(EMPTY);
    const keepClear = new Uint8Array(walls.length);
    for (const cell of shut) if (area.slotOf[cell] >= 0) walls[area.slotOf[cell]] = SOLID;
    for (const cell of route) if (area.slotOf[cell] >= 0) keepClear[area.slotOf[cell]] = 1;
    return new Board(area, floors, robots.group, robots.crowd, walls, keepClear);
  }

  /** Sets the robots down on `places`, after one of the group has gone on along `heading` if `mover` is not −1. */
  load(places: Int32Array, mover: number, heading: number): void {
    const { holds, area, group } = this;
    this.places = places.slice();
    this.moves = [];
    if (mover >= 0) this.move(mover, area.beside[places[mover] * 4 + heading]);
    holds.set(this.walls);
    for (let robot = 0; robot < group.length; robot++) {
      const corner = area.cells[this.places[robot]];
      for (const offset of this.floors[group[robot]].footprint.cells) holds[area.slotOf[corner + offset]] = SOLID;
    }
    for (let robot = group.length; robot < places.length; robot++) holds[places[robot]] = robot;
  }

  /** The slots that a robot on `slot` enters along `heading`; undefined if it could not go there even with nobody about. */
  ahead(robot: number, slot: number, heading: number): number[] | undefined {
    const { cells, slotOf } = this.area;
    const { exits, nodeOf, footprint } = this.floors[this.robots[robot]];
    if (!(exits[nodeOf[cells[slot]] * 4 + heading] >= 0)) return undefined;
    const slots: number[] = [];
    for (const offset of footprint.leading[heading]) {
      const entered = slotOf[cells[slot] + offset];
      if (entered < 0 || this.walls[entered] === SOLID) return undefined;
      slots.push(entered);
    }
    return slots;
  }

  /** Pushes the crowd off `slots`. Returns whether they are then all empty. */
  clear(slots: readonly number[]): boolean {
    const { holds } = this;
    if (slots.some((slot) => holds[slot] === SOLID)) return false;
    return slots.every((slot) => holds[slot] === EMPTY || this.push(slot, (hole) => !slots.includes(hole)));
  }

  /** Empties `start` and fills a slot that `accepts`, by having each robot between them move up. */
  push(start: number, accepts: (hole: number) => boolean): boolean {
    const { holds, cameFrom, queue, keepClear } = this;
    const { beside, cells } = this.area;
    const { exits, nodeOf } = this.floors[this.robots[holds[start]]];
    cameFrom.fill(-1);
    queue[0] = cameFrom[start] = start;
    let hole = -1;
    for (let next = 0, end = 1; next < end; next++) {
      const slot = queue[next];
      if (holds[slot] === EMPTY && (hole < 0 || keepClear[slot] === 0) && accepts(slot)) {
        hole = slot;
        if (keepClear[slot] === 0) break;
      }
      for (let heading = 0; heading < 4; heading++) {
        const other = beside[slot * 4 + heading];
        if (other < 0 || cameFrom[other] >= 0 || holds[other] === SOLID) continue;
        if (exits[nodeOf[cells[slot]] * 4 + heading] < 0) continue;
        cameFrom[other] = slot;
        queue[end++] = other;
      }
    }
    if (hole < 0) return false;
    for (let slot = hole, way: number[] = []; slot !== start; ) {
      way.push(slot);
      slot = cameFrom[slot];
      const robot = holds[slot];
      if (robot === EMPTY) continue;
      [holds[way[0]], holds[slot]] = [robot, EMPTY];
      for (const onward of way.reverse()) this.move(robot, onward);
      way = [];
    }
    return true;
  }

  /** The pieces that are left between the group and the empty `cleared` slots, in an order that the crowd does not change. */
  split(cleared: readonly number[]): Piece[] {
    const { holds, pieceOf, queue } = this;
    const { beside } = this.area;
    const pieces: Piece[] = [];
    const flood = (first: number, touches: boolean): void => {
      if (first < 0 || pieceOf[first] !== EMPTY || holds[first] === SOLID) return;
      const piece = { slots: 1, crowd: 0, nearest: -1, touches };
      queue[0] = first;
      pieceOf[first] = pieces.length;
      for (let next = 0; next < piece.slots; next++) {
        const slot = queue[next];
        if (holds[slot] >= 0 && piece.crowd++ === 0 && touches) piece.nearest = slot;
        for (let edge = slot * 4; edge < slot * 4 + 4; edge++) {
          const other = beside[edge];
          if (other < 0 || pieceOf[other] !== EMPTY || holds[other] === SOLID) continue;
          pieceOf[other] = pieces.length;
          queue[piece.slots++] = other;
        }
      }
      pieces.push(piece);
    };
    pieceOf.fill(EMPTY);
    for (const slot of cleared) pieceOf[slot] = SOLID;
    for (const slot of cleared) for (let edge = slot * 4; edge < slot * 4 + 4; edge++) flood(beside[edge], true);
    for (let slot = 0; slot < holds.length; slot++) flood(slot, false);
    return pieces;
  }

  /** Slot → the moves from it to `target` for one of the group, with nobody about; −1 where there is no way. */
  movesTo(robot: number, target: number): Int32Array {
    const { beside } = this.area;
    const moves = new Int32Array(this.holds.length).fill(-1);
    moves[target] = 0;
    const reached = [target];
    for (const slot of reached) {
      for (let heading = 0; heading < 4; heading++) {
        const before = beside[slot * 4 + heading];
        if (before < 0 || moves[before] >= 0 || !this.ahead(robot, before, heading ^ 2)) continue;
        moves[before] = moves[slot] + 1;
        reached.push(before);
      }
    }
    return moves;
  }

  private move(robot: number, slot: number): void {
    const { cells } = this.area;
    this.moves.push({ robot: this.robots[robot], from: cells[this.places[robot]], to: cells[slot] });
    this.places[robot] = slot;
  }
}
