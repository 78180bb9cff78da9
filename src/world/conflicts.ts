import { BLOCKED, type Cell, cellAt, cellName, type Grid } from "./grid.js";
import type { Plan } from "./plan.js";

/** A fault in a plan. `step` is when the robots are there or, for a swap, jump or ring, when their move starts. */
export interface Conflict extends Cell {
  kind: "vertex" | "swap" | "obstacle" | "jump" | "ring";
  robots: number[];
  step: number;
}

/**
 * Judges a plan by its cells alone, with no logic of the planner's or the executor's, and yields its faults and rings
 * in step order. `sizes` gives each robot's side in cells, 1 if left out.
 */
export function* findConflicts(grid: Grid, plan: Plan, sizes?: ArrayLike<number>): Generator<Conflict> {
  const { robots, cells } = plan;
  const covered = (robot: number, step: number): number[] =>
    square(grid, cells[step * robots + robot], sizes?.[robot] ?? 1);
  const conflict = (kind: Conflict["kind"], who: number[], step: number, cell: number): Conflict => ({
    kind,
    robots: who,
    step,
    ...cellAt(grid, cell),
  });
  let before = new Map<number, number>();

  for (let step = 0; step <= plan.steps; step++) {
    const now = new Map<number, number>();
    /** Robot → the robots whose cells it moves into. */
    const follows = new Map<number, number[]>();
    const moved = (robot: number): boolean =>
      step > 0 && cells[step * robots + robot] !== cells[(step - 1) * robots + robot];

    for (let robot = 0; robot < robots; robot++) {
      const corner = cells[step * robots + robot];
      const body = covered(robot, step);
      if (moved(robot)) {
        const from = cells[(step - 1) * robots + robot];
        const [a, b] = [cellAt(grid, from), cellAt(grid, corner)];
        if (Math.abs(a.row - b.row) + Math.abs(a.col - b.col) > 1) yield conflict("jump", [robot], step - 1, from);
      }
      const clipped = body.length < (sizes?.[robot] ?? 1) ** 2;
      if ((step === 0 || moved(robot)) && (clipped || body.some((cell) => grid.kinds[cell] === BLOCKED))) {
        yield conflict("obstacle", [robot], step, corner);
      }
      let met = -1;
      for (const cell of body) {
        const other = now.get(cell);
        // Two robots that stay on top of each other are one fault, not one for each step.
        if (other !== undefined && other !== met && (step === 0 || moved(robot) || moved(other))) {
          yield conflict("vertex", [other, robot], step, cell);
          met = other;
        }
        now.set(cell, robot);
        const leader = before.get(cell);
        if (leader !== undefined && leader !== robot && moved(robot) && moved(leader)) {
          follows.set(robot, [...(follows.get(robot) ?? []), leader]);
        }
      }
    }
    for (const cycle of cycles(follows)) {
      yield conflict(cycle.length === 2 ? "swap" : "ring", cycle, step - 1, cells[(step - 1) * robots + cycle[0]]);
    }
    before = now;
  }
}

/** One sentence that names the robots, the step and the cell. */
export function describeConflict({ kind, robots, step, row, col }: Conflict): string {
  const place = cellName({ row, col });
  const who =
    robots.length === 1 ? `Robot ${robots[0]}` : `Robots ${robots.slice(0, -1).join(", ")} and ${robots.at(-1)}`;
  const during = `between steps ${step} and ${step + 1}`;
  return {
    vertex: `${who} are both on ${place} at step ${step}`,
    swap: `${who} swap places at ${place} ${during}`,
    obstacle: `${who} is on an obstacle or off the map at ${place} at step ${step}`,
    jump: `${who} jumps more than one cell from ${place} ${during}`,
    ring: `${who} move in a ring from ${place} ${during}`,
  }[kind];
}

/** The cells of the map that a square covers. */
function square(grid: Grid, corner: number, size: number): number[] {
  if (size === 1) return corner >= 0 && corner < grid.kinds.length ? [corner] : [];
  const top = cellAt(grid, corner);
  const cells: number[] = [];
  for (let row = Math.max(0, top.row); row < Math.min(grid.height, top.row + size); row++) {
    for (let col = top.col; col < Math.min(grid.width, top.col + size); col++) cells.push(row * grid.width + col);
  }
  return cells;
}

/** The cycles that a depth-first walk of the graph closes, each starting at its lowest robot. */
function* cycles(follows: Map<number, number[]>): Generator<number[]> {
  const seen = new Set<number>();
  for (const start of follows.keys()) {
    if (seen.has(start)) continue;
    const trail: { robot: number; ahead: number[] }[] = [];
    const onTrail = new Map<number, number>();
    const enter = (robot: number): void => {
      seen.add(robot);
      onTrail.set(robot, trail.length);
      trail.push({ robot, ahead: [...new Set(follows.get(robot))] });
    };
    enter(start);
    while (trail.length > 0) {
      const { robot, ahead } = trail[trail.length - 1];
      const next = ahead.pop();
      if (next === undefined) {
        onTrail.delete(robot);
        trail.pop();
      } else if (onTrail.has(next)) {
        const cycle = trail.slice(onTrail.get(next)).map((entry) => entry.robot);
        const lowest = cycle.indexOf(cycle.reduce((a, b) => Math.min(a, b)));
        yield [...cycle.slice(lowest), ...cycle.slice(0, lowest)];
      } else if (!seen.has(next)) enter(next);
    }
  }
}
