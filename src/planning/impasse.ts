import { cellAt, cellName, type Grid } from "../site/grid.js";

/** Proof that a robot cannot get to its goal, however it and the others move. */
export interface Impasse {
  /** That robot, and then those on its route. */
  readonly robots: readonly number[];
  /** Where each of `robots` was. */
  readonly cells: readonly number[];
  readonly goal: number;
}

const NAMED = 3;

/** A sentence for each of the first few impasses. */
export function describeImpasses(grid: Grid, impasses: readonly Impasse[] = []): string[] {
  const name = (cell: number): string => cellName(cellAt(grid, cell));
  return impasses.slice(0, NAMED).map(({ robots, cells, goal }) => {
    const [first, ...others] = robots.map((robot, i) => `${robot} on ${name(cells[i])}`);
    const more = others.length > NAMED ? ` and ${others.length - NAMED} more` : "";
    const who = `${others.length === 1 ? "robot" : "robots"} ${others.slice(0, NAMED).join(", ")}${more}`;
    const past = others.length === 0 ? "the others" : who;
    return `Robot ${first} cannot get past ${past} to ${name(goal)}, however they move. Add a passing place, or use fewer robots.`;
  });
}
