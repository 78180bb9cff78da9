import { BLOCKED, FREE, type Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";
import { type KeyedDocument, valueIn } from "./document.js";
import { requireMapSize } from "./maps/map-rows.js";
import { quoted } from "./text.js";

type Pair = readonly [x: number, y: number];

/** One of the `agents` of libMultiRobotPlanning's input. */
export interface ListedRobot {
  readonly name: unknown;
  readonly start: Pair;
  readonly goal: Pair | undefined;
  line(): number | undefined;
}

/** The `map` of libMultiRobotPlanning's input: `dimensions` and `obstacles`, each as [x, y]. */
export function readObstacleMap(name: string, document: KeyedDocument): Grid {
  const map = document.get("map");
  const pair = (value: unknown, ...path: (string | number)[]): Pair =>
    pairOf(name, value, () => document.lineOf("map", ...path));
  const [width, height] = pair(valueIn(map, "dimensions"), "dimensions");
  requireMapSize(name, document.lineOf("map", "dimensions"), height, width);
  const obstacles = valueIn(map, "obstacles");
  if (obstacles !== null && !Array.isArray(obstacles)) {
    throw fileError(name, document.lineOf("map", "obstacles"), "there is no list of obstacles", "Write [] for none");
  }
  const kinds = new Uint8Array(width * height).fill(FREE);
  obstacles?.forEach((obstacle, i) => {
    const [x, y] = pair(obstacle, "obstacles", i);
    if (x >= width || y >= height) {
      const cause = `the obstacle [${x}, ${y}] is off a map of dimensions [${width}, ${height}]`;
      throw fileError(name, document.lineOf("map", "obstacles", i), cause, "Give both as [x, y]");
    }
    kinds[y * width + x] = BLOCKED;
  });
  return { name, width, height, kinds };
}

export function readListedRobots(name: string, document: KeyedDocument): ListedRobot[] {
  const agents = document.get("agents");
  return (Array.isArray(agents) ? agents : []).map((agent, i) => {
    const line = (): number | undefined => document.lineOf("agents", i);
    const goal = valueIn(agent, "goal");
    return {
      name: valueIn(agent, "name"),
      start: pairOf(name, valueIn(agent, "start"), line),
      goal: goal === undefined ? undefined : pairOf(name, goal, line),
      line,
    };
  });
}

function pairOf(name: string, value: unknown, line: () => number | undefined): Pair {
  if (Array.isArray(value) && value.length === 2 && value.every((part) => Number.isInteger(part) && part >= 0)) {
    return [value[0], value[1]];
  }
  throw fileError(name, line(), `${quoted(value)} is not a pair of whole numbers`, "Write [x, y]");
}
