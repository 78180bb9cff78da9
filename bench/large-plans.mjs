// Plans of any size for `check` to be timed on. Each function returns the arguments of `check`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { scratchFolder } from "./measure.mjs";

const CELLS_PER_ROBOT = 10;
/** A wanderer that could drive on turns at one step in this many. */
const TURNS_ONE_IN = 8;

/** Robots that wander over one floor and cross each other's ways, as a planner's do. None can be driven without the rest. */
export function traffic(robots, steps) {
  const side = Math.round(Math.sqrt(robots * CELLS_PER_ROBOT));
  const random = xoroshiro128plus(1);
  const draw = (count) => uniformInt(random, 0, count - 1);
  const taken = new Uint8Array(side * side);
  const isFree = (row, col) => row >= 0 && row < side && col >= 0 && col < side && taken[row * side + col] === 0;
  const fleet = [];
  while (fleet.length < robots) {
    const [row, col] = [draw(side), draw(side)];
    if (!isFree(row, col)) continue;
    taken[row * side + col] = 1;
    fleet.push({ row, col, heading: draw(4), actions: [] });
  }
  const start = fleet.map(({ row, col, heading }) => [row, col, "ESWN"[heading]]);
  for (let step = 0; step < steps; step++) {
    // Each moves in its turn, and only to a cell that is free by then, so there are no swaps or rings.
    for (const robot of fleet) {
      const row = robot.row + [0, 1, 0, -1][robot.heading];
      const col = robot.col + [1, 0, -1, 0][robot.heading];
      const action = isFree(row, col) && draw(TURNS_ONE_IN) > 0 ? "F" : "RC"[draw(2)];
      robot.actions.push(action);
      if (action === "F") {
        taken[robot.row * side + robot.col] = 0;
        taken[row * side + col] = 1;
        robot.row = row;
        robot.col = col;
      } else robot.heading = (robot.heading + (action === "R" ? 1 : 3)) % 4;
    }
  }
  return writePlan(
    side,
    start,
    fleet.map(({ actions }) => actions.join()),
  );
}

/** Convoys of ten robots that circle blocks of 7 × 7 cells. They share no cell, so `check` drives one convoy at a time. */
export function convoys(robots, steps) {
  const blocks = Math.ceil(Math.sqrt(robots / 10));
  const start = [];
  const actualPaths = [];
  const actions = "FFFFFFR";
  for (let robot = 0; robot < robots; robot++) {
    const block = Math.floor(robot / 10);
    // Each robot is two actions ahead of the last, which leaves room for a turn between them.
    const ahead = (robot % 10) * 2;
    const [side, along] = [Math.floor(ahead / 7), ahead % 7];
    const [row, col] = [
      [0, along],
      [along, 6],
      [6, 6 - along],
      [6 - along, 0],
    ][side];
    start.push([Math.floor(block / blocks) * 7 + row, (block % blocks) * 7 + col, "ESWN"[side]]);
    actualPaths.push(Array.from({ length: steps }, (_, step) => actions[(ahead + step) % 7]).join());
  }
  return writePlan(blocks * 7, start, actualPaths);
}

function writePlan(side, start, actualPaths) {
  const folder = scratchFolder();
  const [map, plan] = [join(folder, "open.map"), join(folder, "plan.json")];
  writeFileSync(map, `type octile\nheight ${side}\nwidth ${side}\nmap\n${`${".".repeat(side)}\n`.repeat(side)}`);
  writeFileSync(plan, JSON.stringify({ actionModel: "MAPF_T", start, actualPaths }));
  return [plan, "--map", map];
}
