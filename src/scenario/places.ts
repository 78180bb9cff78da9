import type { Drawing, Legend } from "../formats/maps/drawing.js";
import { SLACK } from "../formats/ros/occupancy.js";
import { quoted } from "../formats/text.js";
import { ENDPOINT, type Grid, HEADING_NAMES, WORKSTATION } from "../site/grid.js";
import { InputError } from "../site/input-error.js";
import { fitsPattern, nameKey, type Place, withPlaces } from "../site/places.js";
import { spanOf } from "./settings/faults.js";
import type { PlaceEntry } from "./settings/site.js";

interface NamedEntry extends PlaceEntry {
  readonly name: string;
  readonly key: string;
}

type Range = readonly [first: number, last: number];

/** On a map that is not a drawing, the stations' letters serve as labels. */
const STATION_LETTERS = new Map([
  ["w", WORKSTATION],
  ["e", ENDPOINT],
]);

/** The `places` setting: it says what a drawing's labels mean, and lays its places over a map. */
export class PlaceEntries implements Legend {
  readonly names: readonly string[];
  private readonly byKey: Map<string, NamedEntry>;
  /** Those that say the most come first. */
  private readonly patterns: NamedEntry[];

  constructor(
    given: Readonly<Record<string, PlaceEntry>>,
    private readonly cellSize: number,
    readonly ordered: Legend["ordered"],
  ) {
    this.names = Object.keys(given);
    this.byKey = new Map(this.names.map((name) => [nameKey(name), { ...given[name], name, key: nameKey(name) }]));
    const letters = ({ key }: NamedEntry): number => key.replaceAll("*", "").length;
    this.patterns = [...this.byKey.values()]
      .filter(({ key }) => key.includes("*"))
      .sort((a, b) => letters(b) - letters(a) || (a.key < b.key ? -1 : 1));
  }

  entryFor(label: string, exactly: boolean): NamedEntry | undefined {
    const key = nameKey(label);
    // In YAML a # starts a comment, so a colour may be named without it.
    const own = this.byKey.get(key) ?? (/^#[\da-f]{6}$/.test(key) ? this.byKey.get(key.slice(1)) : undefined);
    return own ?? (exactly ? undefined : this.patterns.find((pattern) => fitsPattern(key, pattern.key)));
  }

  layOver({ grid, labels }: Drawing): Grid {
    if (this.names.length === 0) return grid;
    const labelled = new Map<NamedEntry | undefined, [label: string, cells: readonly number[]][]>();
    for (const label of labels ?? []) {
      const entry = this.entryFor(label[0], false);
      if (!labelled.get(entry)?.push(label)) labelled.set(entry, [label]);
    }
    const places = [...this.byKey.values()].flatMap((entry) => {
      const drawn = labelled.get(entry) ?? [];
      const placed = this.cellsOf(entry, grid);
      if (!placed && entry.key.includes("*") && drawn.length > 0) {
        return drawn.map(([label, cells]) => ({ ...placeOf(entry, label, cells), pattern: entry.name }));
      }
      const station = labels || placed ? undefined : STATION_LETTERS.get(entry.key);
      const stations = station ? [...grid.kinds.keys()].filter((cell) => grid.kinds[cell] === station) : [];
      const cells = new Set([...(placed ?? stations), ...drawn.flatMap(([, own]) => own)]);
      if (cells.size > 0) return [placeOf(entry, entry.name, cells)];
      const where = `Give it a row and a col${grid.corner ? ", or x and y" : ""}`;
      const mend = labels ? `Check its spelling, or remove it. Or ${where.toLowerCase()}` : where;
      throw refusal(entry.name, `no cell of ${grid.name} has this label`, mend);
    });
    const site = withPlaces(grid, places);
    const walled = site.places?.find(({ cells }) => cells.length === 0);
    if (walled)
      throw refusal(walled.name, "all its cells are blocked", "Move it: ddrsim show numbers the cells from 0");
    return site;
  }

  /** The cells of an entry that says where it is. An axis that it leaves out is taken whole. */
  private cellsOf({ name, row, col, x, y }: NamedEntry, grid: Grid): number[] | undefined {
    if ((row ?? col ?? x ?? y) === undefined) return undefined;
    const { width, height, corner } = grid;
    if ((x ?? y) !== undefined && corner?.yaw !== 0) {
      const cause = corner ? `the origin of ${grid.name} is turned` : `${grid.name} is not a ROS map`;
      throw refusal(name, `x and y are metres along a ROS map's axes, and ${cause}`, "Give row and col");
    }
    const inCells = (axis: string, given: number | string | undefined, count: number): Range => {
      const range: Range = given === undefined ? [0, count - 1] : spanOf(given);
      if (range[1] < count) return range;
      throw refusal(name, `${axis} ${given} is off the map`, `Keep it from 0 to ${count - 1}`);
    };
    const inMetres = (axis: "x" | "y", given: number | number[], count: number): Range => {
      const start = corner?.[axis] ?? 0;
      const ends = [given].flat().map((metres) => (metres - start) / this.cellSize);
      const [from, to] = [Math.min(...ends), Math.max(...ends)];
      // The cells whose centres it covers or, if it is too narrow for that, the one that it lies in.
      const [first, last] = [Math.ceil(from - 0.5 - SLACK), Math.floor(to - 0.5 + SLACK)];
      const middle = Math.floor((from + to) / 2 + SLACK);
      const range: Range = first <= last ? [first, last] : [middle, middle];
      if (range[1] >= 0 && range[0] < count) return [Math.max(0, range[0]), Math.min(count - 1, range[1])];
      const [least, most] = [start, start + count * this.cellSize].map((metres) => Number(metres.toFixed(3)));
      throw refusal(name, `${axis} ${quoted(given)} is off the grid`, `Keep it from ${least} to ${most} m`);
    };
    const [left, right] = x === undefined ? inCells("col", col, width) : inMetres("x", x, width);
    const [top, bottom] =
      y === undefined
        ? inCells("row", row, height)
        : inMetres("y", y, height)
            .map((up) => height - 1 - up)
            .reverse();
    const across = right - left + 1;
    const length = (bottom - top + 1) * across;
    return Array.from({ length }, (_, i) => (top + Math.floor(i / across)) * width + left + (i % across));
  }
}

function placeOf(entry: PlaceEntry, name: string, cells: Iterable<number>): Place {
  const { blocked, oneWay, maxSpeed, service, pooled, parking, charger } = entry;
  return {
    name,
    cells: Int32Array.from(cells).sort(),
    blocked,
    oneWay: oneWay && HEADING_NAMES.indexOf(oneWay),
    maxSpeed,
    service: typeof service === "number" ? { mean: service, spread: 0 } : service,
    pooled,
    parking,
    charger,
  };
}

function refusal(name: string, cause: string, mend: string): InputError {
  return new InputError(`places.${name}: ${cause}. ${mend}.`);
}
