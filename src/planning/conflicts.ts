import { forbids, headingBetween } from "../../adg/graph/lattice.js";
import type { Plan } from "../../adg/graph/plan.js";
import { BLOCKED, type Cell, cellName, type Grid, HEADING_NAMES } from "../site/grid.js";
import { passageFrom } from "../site/one-way.js";
import { whereIs } from "../site/points.js";
import { Followers } from "./followers.js";

const ROBOTS_NAMED = 12;
const NOBODY = -1;

/** A fault in a plan. `step` is when the robots are there or, for a fault in a move, when that starts. */
export interface Conflict extends Cell {
  kind: "vertex" | "swap" | "obstacle" | "jump" | "forbidden" | "ring";
  /** In a ring, each enters the cell that the next one leaves. */
  robots: number[];
  step: number;
  /** Where a forbidden move leads. */
  to?: Cell;
  /** The way that the floor runs against a forbidden move, if it is one-way, and the place that makes it so. */
  oneWay?: (typeof HEADING_NAMES)[number];
  lane?: string;
}

/**
 * Judges a plan by its cells alone, with no logic of the planner's or the executor's, and yields its faults and rings
 * in step order. `sizes` gives each robot's side in cells, 1 if left out.
 */
export function* findConflicts(grid: Grid, plan: Plan, sizes?: ArrayLike<number>): Generator<Conflict> {
  const judge = new StepJudge(grid, plan, sizes);
  for (let step = 0; step <= plan.steps; step++) yield* judge.conflictsOnReaching(step);
}

/** One sentence that names the robots, the step and the cell. */
export function describeConflict({ kind, robots, step, to, oneWay, lane, ...cell }: Conflict): string {
  const place = cellName(cell);
  const [named, last] =
    robots.length > ROBOTS_NAMED
      ? [robots.slice(0, ROBOTS_NAMED - 1), `${robots.length - ROBOTS_NAMED + 1} more`]
      : [robots.slice(0, -1), robots.at(-1)];
  const who = robots.length === 1 ? `Robot ${last}` : `Robots ${named.join(", ")} and ${last}`;
  const during = `between steps ${step} and ${step + 1}`;
  const ban = oneWay ? `${lane ?? "the floor there"} is one-way ${oneWay}` : "the site forbids that move";
  return {
    vertex: `${who} are both on ${place} at step ${step}${step === 0 ? ", a shared start" : ""}`,
    swap: `${who} swap places at ${place} ${during}`,
    obstacle: `${who} is on an obstacle or off the map at ${place} at step ${step}`,
    jump: `${who} jumps from ${place} to a cell that is not next to it ${during}`,
    forbidden: `${who} moves from ${place} to ${cellName(to ?? cell)} ${during}, but ${ban}`,
    ring: `${who} move in a ring from ${place} ${during}`,
  }[kind];
}

/** Who covers which cell at one step. */
class Cover {
  /** Cell → the robot on it. */
  readonly robotOn: Int32Array;
  private readonly used: number[] = [];
  private count = 0;

  constructor(cells: number) {
    this.robotOn = new Int32Array(cells).fill(NOBODY);
  }

  put(cell: number, robot: number): void {
    this.robotOn[cell] = robot;
    this.used[this.count++] = cell;
  }

  clear(): void {
    while (this.count > 0) this.robotOn[this.used[--this.count]] = NOBODY;
  }
}

/** Is shown a plan's steps in order. */
class StepJudge {
  private before: Cover;
  private now: Cover;
  /** Robot → 1 if it has just moved, or has just been placed. */
  private readonly moved: Uint8Array;
  private readonly followers: Followers;
  private found: Conflict[] = [];
  /** The last vertex conflict, as robot × robots + other. Large robots may share several cells. */
  private lastMet = -1;

  constructor(
    private readonly grid: Grid,
    private readonly plan: Plan,
    private readonly sizes?: ArrayLike<number>,
  ) {
    this.before = new Cover(grid.kinds.length);
    this.now = new Cover(grid.kinds.length);
    this.moved = new Uint8Array(plan.robots).fill(1);
    this.followers = new Followers(plan.robots);
  }

  conflictsOnReaching(step: number): Conflict[] {
    const { grid, moved, sizes } = this;
    const { robots, cells } = this.plan;
    const first = step * robots;
    [this.before, this.now] = [this.now, this.before];
    this.now.clear();
    this.found = [];
    this.lastMet = -1;

    for (let robot = 0; step > 0 && robot < robots; robot++) {
      const from = cells[first - robots + robot];
      const to = cells[first + robot];
      moved[robot] = from === to ? 0 : 1;
      if (from === to) continue;
      if (!this.adjacent(from, to)) this.report("jump", [robot], step - 1, from);
      else if (grid.forbidden) this.judgeWay(robot, from, to, step - 1);
    }
    for (let robot = 0; robot < robots; robot++) {
      const corner = cells[first + robot];
      const size = sizes ? sizes[robot] : 1;
      const fits =
        size === 1
          ? corner >= 0 && corner < grid.kinds.length && this.cover(robot, corner, step)
          : this.coverSquare(robot, corner, size, step);
      if (!fits && moved[robot]) this.report("obstacle", [robot], step, corner);
    }
    for (const cycle of this.followers.takeCycles()) {
      this.report(cycle.length === 2 ? "swap" : "ring", cycle, step - 1, cells[first - robots + cycle[0]]);
    }
    return this.found.sort((a, b) => a.step - b.step);
  }

  private adjacent(from: number, to: number): boolean {
    const { width } = this.grid;
    if (from >= 0 && to >= 0) {
      const apart = Math.abs(to - from);
      return apart === width || (apart === 1 && Math.max(from, to) % width !== 0);
    }
    const [a, b] = [whereIs(this.grid, from), whereIs(this.grid, to)];
    return Math.abs(a.row - b.row) + Math.abs(a.col - b.col) === 1;
  }

  /** A large robot makes the move from each cell that it covers. */
  private judgeWay(robot: number, from: number, to: number, step: number): void {
    if (from < 0 || to < 0) return;
    const { grid } = this;
    const size = this.sizes?.[robot] ?? 1;
    const heading = headingBetween(grid, from, to);
    for (let row = 0; row < size; row++) {
      for (let col = 0; col < size; col++) {
        const cell = from + row * grid.width + col;
        if (!forbids(grid, cell, heading)) continue;
        const ends = [cell, cell + to - from];
        const lane = grid.places?.find(
          ({ oneWay, cells }) => oneWay === (heading ^ 2) && ends.some((end) => cells.includes(end)),
        );
        const isOneWay = lane || passageFrom(grid, cell, heading) === "back";
        const ban = { ...(isOneWay && { oneWay: HEADING_NAMES[heading ^ 2] }), ...(lane && { lane: lane.name }) };
        this.found.push({
          kind: "forbidden",
          robots: [robot],
          step,
          ...whereIs(grid, from),
          to: whereIs(grid, to),
          ...ban,
        });
        return;
      }
    }
  }

  /** Puts a robot on one cell of the map, and returns whether that is free of obstacles. */
  private cover(robot: number, cell: number, step: number): boolean {
    const { moved } = this;
    const other = this.now.robotOn[cell];
    // Two robots that stay on top of each other are one fault, not one for each step.
    if (other !== NOBODY && (moved[robot] || moved[other]) && this.lastMet !== robot * moved.length + other) {
      this.report("vertex", [other, robot], step, cell);
      this.lastMet = robot * moved.length + other;
    }
    this.now.put(cell, robot);
    const leader = this.before.robotOn[cell];
    if (leader !== NOBODY && leader !== robot && moved[robot] && moved[leader]) this.followers.add(robot, leader);
    return this.grid.kinds[cell] !== BLOCKED;
  }

  private coverSquare(robot: number, corner: number, size: number, step: number): boolean {
    const { width, height } = this.grid;
    const top = whereIs(this.grid, corner);
    let fits = true;
    for (let row = top.row; row < top.row + size; row++) {
      for (let col = top.col; col < top.col + size; col++) {
        const onMap = row >= 0 && row < height && col >= 0 && col < width;
        if (!onMap || !this.cover(robot, row * width + col, step)) fits = false;
      }
    }
    return fits;
  }

  private report(kind: Conflict["kind"], robots: number[], step: number, cell: number): void {
    this.found.push({ kind, robots, step, ...whereIs(this.grid, cell) });
  }
}
