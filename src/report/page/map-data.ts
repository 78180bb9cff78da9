import { ACTIVITIES } from "../../../adg/graph/robot.js";
import type { CellTime } from "../../metrics/cell-time.js";
import type { RobotTime } from "../../metrics/robot-time.js";
import type { RobotClass } from "../../scenario/fleet.js";
import type { Grid } from "../../site/grid.js";
import { ByteWriter } from "../replay/bytes.js";
import { type Closure, HEAT_LEVELS, type HeatData, type Moment, type Pack, type ViewerData } from "../replay/data.js";
import type { Stretch } from "../replay/keeper.js";
import { ACTIVITY_LABELS, isMentioned } from "../text/words.js";
import { siteData } from "./site-data.js";

/** A larger map's heat is kept for squares of several cells, so that it adds less than 1.5 MB to a page. */
const HEAT_SQUARES = 250_000;

/** What people read for each activity. One that did not happen may have no label. */
export type ActivityLabels = Partial<typeof ACTIVITY_LABELS>;

export function labelsFor(robotTime: RobotTime | undefined): ActivityLabels {
  return Object.fromEntries(Object.entries(ACTIVITY_LABELS).filter(([activity]) => isMentioned(activity, robotTime)));
}

/** A moment, with what is said of it. */
export interface Sight extends Moment {
  readonly title: string;
  readonly text: string;
  /** Whether it is a fault, and not just worth a look. */
  readonly fault?: boolean;
}

/** What happened on a map. A plan that was not executed has only findings. */
export interface Footage {
  /** Whether robots carry loads. */
  readonly loads?: boolean;
  readonly grid: Grid;
  readonly cellSize: number;
  readonly fleet: readonly Pick<RobotClass, "size" | "diameter">[];
  readonly seconds: number;
  readonly stretches: readonly Stretch[];
  /** Settled at the end of the run. */
  readonly cellTime?: CellTime;
  readonly closures?: readonly Closure[];
  readonly physics?: boolean;
  readonly labels?: ActivityLabels;
}

export function viewerData(footage: Footage, sights: readonly Sight[], pack: Pack): ViewerData {
  const { grid, cellSize, cellTime, closures = [], labels = ACTIVITY_LABELS } = footage;
  const fleet: { count: number; size: number; diameter: number }[] = [];
  for (const { size, diameter } of footage.fleet) {
    const last = fleet.at(-1);
    if (last?.size === size && last.diameter === diameter) last.count++;
    else fleet.push({ count: 1, size, diameter });
  }
  return {
    width: grid.width,
    height: grid.height,
    cellSize,
    kinds: pack(grid.kinds),
    site: siteData(grid, pack),
    fleet,
    activities: ACTIVITIES.map((name) => labels[name] ?? name),
    segments: footage.stretches
      .flatMap(({ segments }) => segments)
      .map(({ start, end, packed }) => ({ start, end, packed })),
    heat: cellTime && {
      traffic: heatData(grid, cellTime.visits, "visits", pack),
      waiting: heatData(grid, cellTime.held, "s", pack),
    },
    closures,
    moments: sights.map(({ title: _title, text: _text, fault: _fault, ...moment }) => moment),
  };
}

function heatData({ width, height }: Grid, values: Float64Array, unit: string, pack: Pack): HeatData {
  const bin = Math.ceil(Math.sqrt(values.length / HEAT_SQUARES));
  const columns = Math.ceil(width / bin);
  const squares = new Float64Array(columns * Math.ceil(height / bin));
  values.forEach((value, cell) => {
    const square = Math.floor(cell / width / bin) * columns + Math.floor((cell % width) / bin);
    squares[square] = Math.max(squares[square], value);
  });
  const highest = squares.reduce((most, value) => Math.max(most, value), 0);
  const levels = new ByteWriter();
  for (const value of squares) levels.integer(Math.round(Math.sqrt(value / (highest || 1)) * HEAT_LEVELS));
  return { bin, highest, unit, levels: pack(levels.bytes) };
}
