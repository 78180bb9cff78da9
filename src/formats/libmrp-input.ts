import { BLOCKED, FREE, type Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";
import type { ListedTrips } from "../site/listed-trips.js";
import { freeCell } from "./cells.js";
import { type KeyedDocument, valueIn } from "./document.js";
import { requireMapSize } from "./maps/map-rows.js";
import { quoted, type TextFile, warnAbout } from "./text.js";

type Pair = readonly [x: number, y: number];

/** The `map` of libMultiRobotPlanning's input, whose `dimensions` and `obstacles` are [x, y], with its `agents`. */
export function readObstacleMap(file: TextFile, document: KeyedDocument): Grid {
  const { name } = file;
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
  const grid = { name, width, height, kinds };
  // Its descendants add such keys as dynamic_obstacles, tasks and delays.
  for (const [key, value] of [...Object.entries(document.values), ...Object.entries(map as object)]) {
    const isRead = /^(map|agents|dimensions|obstacles)$/i.test(key.trim());
    const isList = typeof value === "object" && Object.keys(value ?? {}).length > 0;
    if (isList && !isRead)
      warnAbout(file, document.lineOf(key) ?? document.lineOf("map", key), `${quoted(key)} is not used`);
  }
  return { ...grid, trips: readListedRobots(file, document, grid) };
}

/** The `agents`, if there are any. Each has a `goal`, or `potentialGoals` of which any will do, or neither. */
export function readListedRobots({ name }: TextFile, document: KeyedDocument, grid: Grid): ListedTrips | undefined {
  const agents = document.get("agents") ?? [];
  if (!Array.isArray(agents)) {
    throw fileError(name, document.lineOf("agents"), "agents is not a list", "Start each entry with a dash");
  }
  if (agents.length === 0) return undefined;
  const cell = (value: unknown, robot: number): number => {
    const line = (): number | undefined => document.lineOf("agents", robot);
    return freeCell(name, grid, pairOf(name, value, line), line);
  };
  const goals = agents.map((agent, robot) => {
    const goal = valueIn(agent, "goal");
    const choices = goal === undefined ? (valueIn(agent, "potentialGoals") ?? []) : [goal];
    return (Array.isArray(choices) ? choices : [choices]).map((choice) => cell(choice, robot));
  });
  return {
    file: name,
    starts: Int32Array.from(agents, (agent, robot) => cell(valueIn(agent, "start"), robot)),
    names: agents.map((agent, robot) => String(valueIn(agent, "name") ?? `agent${robot}`)),
    ...(goals.some((cells) => cells.length > 0) && { goals }),
  };
}

function pairOf(name: string, value: unknown, line: () => number | undefined): Pair {
  if (Array.isArray(value) && value.length === 2 && value.every((part) => Number.isInteger(part) && part >= 0)) {
    return [value[0], value[1]];
  }
  throw fileError(name, line(), `${quoted(value)} is not a pair of whole numbers`, "Write [x, y]");
}
