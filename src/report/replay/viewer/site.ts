import { type Cell, cellName, type Grid } from "../../../site/grid.js";
import { oneWayCells } from "../../../site/one-way.js";
import { formatSpeed } from "../../text/place-words.js";
import { ByteReader } from "../bytes.js";
import type { ViewerData } from "../data.js";
import { decodeBytes } from "./dom.js";

const KINDS = ["blocked", "", "workstation", "endpoint"];

/** The map with its places, lanes and speed limits, unpacked. */
export class Site {
  /** Cell → a bit for each heading along which it is one-way. */
  readonly ways: Uint8Array;

  private constructor(
    readonly data: ViewerData,
    readonly grid: Grid,
    /** Cell → the number of its place, and of its speed limit, or −1. */
    readonly placeOf: Int32Array | undefined,
    readonly limitOf: Int32Array | undefined,
  ) {
    this.ways = oneWayCells(grid);
  }

  static async load(data: ViewerData): Promise<Site> {
    const { width, height, site } = data;
    const numbers = async (packed: string | undefined): Promise<Int32Array | undefined> => {
      const reader = packed && new ByteReader(await decodeBytes(packed));
      return reader ? new Int32Array(width * height).map(() => reader.integer()) : undefined;
    };
    const forbidden = site.forbidden ? await decodeBytes(site.forbidden) : undefined;
    const grid = { name: "", width, height, kinds: await decodeBytes(data.kinds), forbidden };
    return new Site(data, grid, await numbers(site.placeOf), await numbers(site.limitOf));
  }

  holds({ row, col }: Cell): boolean {
    return row >= 0 && col >= 0 && row < this.grid.height && col < this.grid.width;
  }

  /** `P1 (6,1)`, as in messages. */
  name(cell: Cell): string {
    return cellName({ ...cell, place: this.placeAt(cell)?.name });
  }

  /** A cell's name, and all that is known of it. */
  describe(cell: Cell): string {
    const { site, cellSize, width, height } = this.data;
    const index = cell.row * width + cell.col;
    const [traits, limit] = [
      site.groups[this.placeAt(cell)?.group ?? -1]?.traits,
      site.limits[this.limitOf?.[index] ?? -1],
    ];
    const metres = (from: number, cells: number): number => Number((from + (cells + 0.5) * cellSize).toFixed(2));
    const facts = new Set([
      KINDS[this.grid.kinds[index]],
      ...(traits?.split(", ").filter((trait) => !trait.startsWith("at most")) ?? []),
      limit !== undefined && `at most ${formatSpeed(limit)}`,
      site.corner && `x ${metres(site.corner.x, cell.col)} m, y ${metres(site.corner.y, height - 1 - cell.row)} m`,
    ]);
    return `${this.name(cell)}: ${[...facts].filter(Boolean).join(", ") || "free"}`;
  }

  private placeAt(cell: Cell): ViewerData["site"]["places"][number] | undefined {
    return this.holds(cell)
      ? this.data.site.places[this.placeOf?.[cell.row * this.grid.width + cell.col] ?? -1]
      : undefined;
  }
}
