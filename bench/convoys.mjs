// A plan of any size for `check` to be timed on.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./measure.mjs";

/** Convoys of ten robots that circle blocks of 7 × 7 cells, so that every robot turns, follows and is held up. Returns the arguments of `check`. */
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
  const side = blocks * 7;
  const folder = scratchFolder();
  const [map, plan] = [join(folder, "blocks.map"), join(folder, "plan.json")];
  writeFileSync(map, `type octile\nheight ${side}\nwidth ${side}\nmap\n${`${".".repeat(side)}\n`.repeat(side)}`);
  writeFileSync(plan, JSON.stringify({ actionModel: "MAPF_T", start, actualPaths }));
  return [plan, "--map", map];
}
