// Random networks of one-lane aisles on which every robot can get past every other.
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const STEPS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

/**
 * A tree of aisles with a junction, on up to `largest` × `largest` cells; every third has rooms. Robots take up to a quarter
 * of the cells, and leave at least three more empty than the longest corridor has.
 */
export function oneLaneNetwork(seed, largest = 15) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (least, most) => uniformInt(generator, least, most);
  for (;;) {
    const side = between(6, largest);
    const rows = Array.from({ length: side }, () => new Array(side).fill("@"));
    const cells = [];
    const isFree = ([row, col]) => rows[row]?.[col] === ".";
    const around = ([row, col]) => STEPS.map(([down, right]) => [row + down, col + right]).filter(isFree);
    const open = ([row, col]) => {
      rows[row][col] = ".";
      cells.push([row, col]);
    };
    /** Opens `block` if it lies on the map and touches the network in one place only. */
    const attach = (block) => {
      const fits = block.every(([row, col]) => rows[row]?.[col] === "@") && block.flatMap(around).length === 1;
      if (fits) block.forEach(open);
      return fits;
    };
    open([between(0, side - 1), between(0, side - 1)]);
    for (let aisles = between(side, 3 * side); aisles > 0; aisles--) {
      const [row, col] = cells[between(0, cells.length - 1)];
      const [down, right] = STEPS[between(0, 3)];
      const length = between(1, side);
      for (let step = 1; step <= length && attach([[row + step * down, col + step * right]]); ) step++;
    }
    for (let tries = seed % 3 === 0 ? 60 : 0, rooms = 0; tries > 0 && rooms < 2; tries--) {
      const [top, left, height, width] = [between(0, side - 2), between(0, side - 2), between(2, 4), between(2, 4)];
      if (attach(Array.from({ length: height * width }, (_, i) => [top + Math.floor(i / width), left + (i % width)])))
        rooms++;
    }
    // A corridor runs from one junction or dead end to the next, and is counted with both.
    const corridorFrom = (before, cell) => {
      const onward = around(cell).filter(([row, col]) => row !== before[0] || col !== before[1]);
      return onward.length === 1 ? 1 + corridorFrom(cell, onward[0]) : 2;
    };
    const junctions = cells.filter((cell) => around(cell).length > 2);
    const longest = Math.max(...junctions.flatMap((cell) => around(cell).map((next) => corridorFrom(cell, next))));
    const most = Math.min(Math.floor(cells.length / 4), cells.length - longest - 3);
    if (junctions.length > 0 && most >= 2) return { map: rows.map((row) => row.join("")), robots: between(2, most) };
  }
}
