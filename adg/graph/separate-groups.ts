import type { Lattice } from "./lattice.js";
import type { Plan } from "./plan.js";
import type { Robot } from "./robot.js";

/** Splits a fleet into groups that never use a cell of another's in the plan, so that none can wait for another. */
export function separateGroups({ width, height }: Lattice, plan: Plan, robots: readonly Robot[]): Robot[][] {
  /** Robot → another of its group, nearer to the one that stands for it. */
  const joinedTo = Int32Array.from(robots.keys());
  const groupOf = (robot: number): number => {
    let first = robot;
    while (joinedTo[first] !== first) {
      joinedTo[first] = joinedTo[joinedTo[first]];
      first = joinedTo[first];
    }
    return first;
  };
  const footprints = robots.map(({ footprint }) => footprint.cells);
  const firstUser = new Int32Array(width * height).fill(-1);
  for (let step = 0, groups = robots.length; step <= plan.steps && groups > 1; step++) {
    for (let robot = 0; robot < robots.length; robot++) {
      const covered = footprints[robot];
      for (let i = 0; i < covered.length; i++) {
        const cell = plan.cells[step * robots.length + robot] + covered[i];
        if (firstUser[cell] < 0) firstUser[cell] = robot;
        const own = groupOf(robot);
        const other = groupOf(firstUser[cell]);
        if (own === other) continue;
        joinedTo[own] = other;
        groups--;
      }
    }
  }
  const members = robots.map((): Robot[] => []);
  for (const robot of robots) members[groupOf(robot.id)].push(robot);
  return members.filter((group) => group.length > 0);
}
