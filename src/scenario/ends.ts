import { quoted } from "../formats/text.js";
import type { Floor } from "../site/floor.js";
import type { Grid, Place } from "../site/grid.js";
import { BLOCKED, cellAt, cellName, ENDPOINT, WORKSTATION } from "../site/grid.js";
import type { InputError } from "../site/input-error.js";
import { nearestWord } from "../site/input-error.js";
import { nameKey, placesNamed } from "../site/places.js";
import { standFor } from "../site/stand.js";
import type { End } from "../work/orders/order-list.js";

type Refuse = (cause: string, mend: string) => InputError;

const CELL = /^[([]?\s*(\d+)\s*[,;]\s*(\d+)\s*[)\]]?$/;
/** Without a place of that name, these are all the cells of a kind. */
const STATION_KINDS = new Map([
  ["w", WORKSTATION],
  ["e", ENDPOINT],
]);

/** Finds the places and cells that orders name, and makes sure that the fleet can serve them. */
export class EndFinder {
  readonly grid: Grid;
  private readonly bySpelling = new Map<string, End>();
  private readonly byKey = new Map<string, End>();
  private readonly places: Map<string, Place>;
  /** One robot of each size and part of the map: the others get where one of these does. */
  private readonly crews: { floor: Floor; start: number }[];
  /** End → for each crew, whether it can serve every order there. */
  private readonly served = new Map<End, boolean[]>();

  constructor(floors: readonly Floor[], starts: Int32Array) {
    this.grid = floors[0].grid;
    this.places = new Map(this.grid.places?.map((place) => [nameKey(place.name), place]));
    const crews = floors.map((floor, robot) => ({ floor, start: starts[robot] }));
    this.crews = [
      ...new Map(crews.map((crew) => [`${crew.floor.size} ${crew.floor.partFrom(crew.start)}`, crew])).values(),
    ];
  }

  called(name: string, refuse: Refuse): End {
    let end = this.bySpelling.get(name);
    if (!end) {
      const found = this.find(name, refuse);
      end = this.byKey.get(found.name) ?? found;
      this.byKey.set(end.name, end);
      this.bySpelling.set(name, end);
    }
    return end;
  }

  /** Whether a name is that of a place, or has the form of a cell. */
  knows(name: string): boolean {
    if (this.bySpelling.has(name)) return true;
    const key = nameKey(name);
    const kind = STATION_KINDS.get(key);
    return this.places.has(key) || CELL.test(name) || (kind !== undefined && this.grid.kinds.includes(kind));
  }

  /** The names of the places that an order may have. */
  placeNames(): string[] {
    return [...this.places.values()].flatMap(({ blocked, name }) => (blocked ? [] : name));
  }

  /** As `called`, but a `*` stands for any text. They come in the order of their cells, however the places are listed. */
  allCalled(pattern: string, refuse: Refuse): End[] {
    const places = placesNamed(this.grid, pattern).filter(({ blocked }) => !blocked);
    const names = places.sort((a, b) => a.cells[0] - b.cells[0]).map(({ name }) => name);
    return (names.length > 0 ? names : [pattern]).map((name) => this.called(name, refuse));
  }

  requireRoute(from: End, to: End, refuse: Refuse): void {
    const [atPickup, atDelivery] = [this.crewsOf(from), this.crewsOf(to)];
    if (atPickup.some((serves, crew) => serves && atDelivery[crew])) return;
    const mend = "Open a way there and back: ddrsim show draws the site";
    const lost = [from, to].find((end) => !this.crewsOf(end).includes(true));
    if (!lost) throw refuse(`no robot can get from ${from.name} to ${to.name}`, mend);
    const [{ floor, start }] = this.crews;
    const cell = lost.cells.find((own) => standFor(floor, start, own) < 0) ?? lost.cells[0];
    const where = cellName(cellAt(this.grid, cell));
    throw refuse(`no robot can get to ${where === lost.name ? where : `${where} of ${lost.name}`}`, mend);
  }

  private crewsOf(end: End): boolean[] {
    let served = this.served.get(end);
    if (!served) {
      served = this.crews.map(({ floor, start }) =>
        end.cells[end.pooled ? "some" : "every"]((cell) => standFor(floor, start, cell) >= 0),
      );
      this.served.set(end, served);
    }
    return served;
  }

  private find(name: string, refuse: Refuse): End {
    const { grid } = this;
    const key = nameKey(name);
    const place = this.places.get(key);
    if (place?.blocked) throw refuse(`${place.name} is blocked`, "Name a place that robots can stand on");
    if (place) return { name: place.name, cells: place.cells, pooled: place.pooled ?? false };
    const kind = STATION_KINDS.get(key);
    if (kind !== undefined && grid.kinds.includes(kind)) {
      return {
        name: key,
        cells: Int32Array.from(grid.kinds.keys()).filter((cell) => grid.kinds[cell] === kind),
        pooled: false,
      };
    }
    const [row, col] = CELL.exec(name)?.slice(1).map(Number) ?? [];
    if (row === undefined) {
      const known = this.placeNames();
      const nearest = nearestWord(name, known);
      const mend = `Add it to places, ${otherEnds(known)}`;
      throw refuse(
        `${quoted(name)} is not a known place`,
        nearest ? `The nearest name is "${nearest}". ${mend}` : mend,
      );
    }
    const cell = row * grid.width + col;
    if (row >= grid.height || col >= grid.width || grid.kinds[cell] === BLOCKED) {
      const problem = row >= grid.height || col >= grid.width ? "off the map" : "blocked";
      throw refuse(`${cellName({ row, col })} is ${problem}`, "Give a free cell as (row,col), counted from 0");
    }
    return { name: cellName({ row, col }), cells: Int32Array.of(cell), pooled: false };
  }
}

/** What to write in place of a name that is not known. */
export function otherEnds(known: readonly string[]): string {
  const listed = `${known.slice(0, 12).join(", ")}${known.length > 12 ? ", …" : ""}`;
  return `${known.length > 0 ? `use one of ${listed}, ` : ""}or give a cell as (row,col)`;
}
