import { expect, it } from "vitest";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { type GroupProblem, GroupSearch } from "../../src/planning/group/group-search.js";
import { Floor } from "../../src/site/floor.js";
import { Random } from "../../src/site/random.js";

/** The cells that one move can bring each robot to, with the others standing. */
function movesFrom(floors: Floor[], cells: number[], robot: number): number[] {
  const covered = (one: number, corner: number) => [...floors[one].footprint.cells].map((offset) => corner + offset);
  const taken = cells.flatMap((cell, other) => (other === robot ? [] : covered(other, cell)));
  const { exits, nodeOf, cellOf } = floors[robot];
  const next = [...exits.subarray(nodeOf[cells[robot]] * 4, nodeOf[cells[robot]] * 4 + 4)].filter((node) => node >= 0);
  return next.map((node) => cellOf[node]).filter((to) => !covered(robot, to).some((cell) => taken.includes(cell)));
}

/** Solves, and replays the answer. */
function solve(floors: Floor[], starts: number[], problem: Omit<GroupProblem, "cells">) {
  const answer = new GroupSearch(floors).solve({ cells: starts, ...problem });
  const ends = [...starts];
  for (const { robot, from, to } of answer.moves) {
    expect(from).toBe(ends[robot]);
    expect(movesFrom(floors, ends, robot)).toContain(to);
    ends[robot] = to;
  }
  return { ...answer, ends };
}

const floorsOf = (rows: string[], ...sizes: number[]) =>
  sizes.map((size) => new Floor(gridFromRows("map", rows), size));

it("agrees with a walk through every arrangement on what can be done", () => {
  const outcomes = { solved: 0, impossible: 0, unknown: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed, "puzzle");
    const rows = [0, 1, 2].map(() => [0, 1, 2, 3].map(() => (random.below(3) === 0 ? "@" : ".")).join(""));
    const grid = gridFromRows("map", rows);
    const forbidden =
      seed % 3 === 0 ? grid.kinds.map(() => (random.below(4) === 0 ? 1 << random.below(4) : 0)) : undefined;
    const floor = new Floor({ ...grid, forbidden }, 1);
    const starts = random.shuffle([...floor.mainPart]).slice(0, Math.min(2 + random.below(3), floor.mainPart.length));
    const floors = starts.map(() => floor);
    const goals = random.shuffle([...floor.mainPart]).slice(0, Math.min(starts.length, 1 + (seed % 2)));
    const isDone = (cells: number[]) => goals.every((goal, robot) => cells[robot] === goal);
    const reached = new Map([[`${starts}`, starts]]);
    for (const cells of reached.values()) {
      for (const robot of cells.keys()) {
        for (const to of movesFrom(floors, cells, robot))
          reached.set(`${cells.with(robot, to)}`, cells.with(robot, to));
      }
    }
    const { outcome, ends } = solve(floors, starts, { targets: new Map(goals.entries()) });
    expect(outcome, `seed ${seed}`).toBe([...reached.values()].some(isDone) ? "solved" : "impossible");
    expect(isDone(ends)).toBe(outcome === "solved");
    outcomes[outcome]++;
  }
  expect(outcomes.impossible).toBeGreaterThan(20);
  expect(outcomes.solved).toBeGreaterThan(20);
});

it("turns a ring of four in six moves, and proves that a full map of 2 × 2 cannot", () => {
  const turned = (cells: number[]) => ({ targets: new Map(cells.map((_, robot) => [robot, cells[(robot + 1) % 4]])) });
  // One robot steps out and back, which adds two moves to the four.
  const open = solve(floorsOf(["...", "..."], 1, 1, 1, 1), [0, 1, 4, 3], turned([0, 1, 4, 3]));
  expect([open.ends, open.moves.length]).toEqual([[1, 4, 3, 0], 6]);
  expect(solve(floorsOf(["..", ".."], 1, 1, 1, 1), [0, 1, 3, 2], turned([0, 1, 3, 2])).outcome).toBe("impossible");
});

it("proves that a robot cannot pass nine others in a long lane", () => {
  const starts = [0, 5, 10, 15, 20, 25, 30, 35, 40, 45];
  const floors = floorsOf([".".repeat(60)], ...starts.map(() => 1));
  expect(solve(floors, starts, { targets: new Map([[0, 50]]) }).outcome).toBe("solved");
  expect(solve(floors, starts, { targets: new Map([[0, 51]]) }).outcome).toBe("impossible");
});

it("brings back those that must return, and keeps off closed cells and fixed robots", () => {
  const floors = floorsOf([".....", "@@.@@"], 1, 1);
  const targets = new Map([[0, 4]]);
  expect(solve(floors, [0, 3], { targets, returns: () => true }).ends).toEqual([4, 3]);
  expect(solve(floors, [0, 3], { targets, isFixed: () => true }).outcome).toBe("impossible");
  const closed = Uint8Array.from({ length: 10 }, (_, cell) => (cell === 7 ? 1 : 0));
  expect(solve(floors, [0, 3], { targets, closed }).outcome).toBe("impossible");
});

it("gets a large robot past another and through small ones", () => {
  const floors = floorsOf(["........", "........", "@@@..@@@", "@@@...@@"], 2, 2, 1, 1);
  expect(solve(floors, [0, 6, 3, 12], { targets: new Map([[0, 6]]) }).ends[0]).toBe(6);
});
