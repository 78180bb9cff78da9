import { Random } from "../../src/site/random.js";
import { paths } from "./check.js";
import { oneWayMap } from "./one-way.js";

const STEPS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

export interface Crowd {
  seed: number;
  side: number;
  steps: number;
  /** The sides of the robots, largest first. Those that find no place are left out. */
  sizes: number[];
  /** The shares of cells that are blocked, and that may be left only one way. */
  walls: number;
  arrows: number;
}

/** A valid plan in which robots wander, follow each other closely and often close rings, with its map and fleet. */
export function crowdedPlan({ seed, side, steps, sizes: wanted, walls, arrows }: Crowd) {
  const random = new Random(seed, "crowd");
  const draw = (mark: () => string) => Array.from({ length: side }, () => Array.from({ length: side }, mark).join(""));
  const rows = draw(() => (random.fraction() < walls ? "@" : "."));
  const ways = draw(() => (random.fraction() < arrows ? ">v<^"[random.below(4)] : "."));
  const cover = ([row, col]: number[], size: number) =>
    Array.from({ length: size * size }, (_, i) => [row + Math.floor(i / size), col + (i % size)]);
  const fits = (place: number[], size: number) => cover(place, size).every(([row, col]) => rows[row]?.[col] === ".");
  const sizes: number[] = [];
  const overlap = (a: number[], size: number, b: number[], other: number) =>
    a.every((_, axis) => a[axis] < b[axis] + other && b[axis] < a[axis] + size);
  const places: number[][][] = [[]];
  for (const size of wanted) {
    const place = random
      .shuffle([...Array(side * side).keys()])
      .map((cell) => [Math.floor(cell / side), cell % side])
      .find((own) => fits(own, size) && places[0].every((other, j) => !overlap(own, size, other, sizes[j])));
    if (place) places[0][sizes.push(size) - 1] = place;
  }
  for (let step = 0; step < steps; step++) {
    const before = places[step];
    let now: (number[] | undefined)[] = sizes.map(() => undefined);
    const meets = (i: number, place: number[], j: number, other?: number[]) =>
      j !== i && other !== undefined && overlap(place, sizes[i], other, sizes[j]);
    let tries = 0;
    // A robot pushes those in its way, as in PIBT.
    const push = (i: number): boolean =>
      random.shuffle([0, 1, 2, 3]).some((heading) => {
        const next = before[i].map((at, axis) => at + STEPS[heading][axis]);
        const allowed = cover(before[i], sizes[i]).every(([row, col]) =>
          `.${">v<^"[heading]}`.includes(ways[row][col]),
        );
        const clashes = (other: number[] | undefined, j: number) =>
          meets(i, next, j, other) || (meets(i, next, j, before[j]) && meets(i, before[i], j, other));
        if (tries++ > 60 || !allowed || !fits(next, sizes[i]) || now.some(clashes)) return false;
        const saved = now;
        now = now.with(i, next);
        if (before.every((other, j) => !meets(i, next, j, other) || now[j] || push(j))) return true;
        now = saved;
        return false;
      });
    for (const i of random.shuffle([...sizes.keys()])) {
      tries = 0;
      if (!now[i] && (random.below(4) === 0 || !push(i))) now[i] = before[i];
    }
    places.push(now as number[][]);
  }
  return {
    plan: paths(...sizes.map((_, i) => places.map((all) => all[i].join()).join(" "))),
    map: arrows > 0 ? oneWayMap(rows, ways) : rows,
    fleet: sizes.map((size) => `${size}:1`).join(),
  };
}
