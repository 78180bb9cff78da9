import type { Cell } from "../../site/grid.js";

/** Deflates bytes, in the zlib format, and writes them in base 64. */
export type Pack = (bytes: Uint8Array) => string;

/** Something in the replay that a click goes to. */
export interface Moment {
  /** Seconds; none for what has only a place. */
  readonly time?: number;
  readonly robots: readonly number[];
  /** Where each of `robots` is, and then any other cells that matter. */
  readonly cells: readonly Cell[];
  /** Whether each of `robots` waits for the next, and whether the last waits for the first. */
  readonly waits?: "chain" | "ring";
  /** Whether it stays so to the end, so that any later time shows it too. */
  readonly lasts?: boolean;
  /** Whether the place is best seen on the heat map of waiting. */
  readonly heat?: boolean;
}

/** A number for each square of `bin` × `bin` cells: that of its highest cell. */
export interface HeatData {
  readonly bin: number;
  readonly highest: number;
  readonly unit: string;
  /** For each square, √(value / highest) × `HEAT_LEVELS`, as packed `ByteWriter` integers. */
  readonly levels: string;
}

export const HEAT_LEVELS = 8191;

/** A rectangle of cells that is shut from `start` to `end`, or for good. */
export interface Closure {
  readonly rows: readonly [first: number, last: number];
  readonly cols: readonly [first: number, last: number];
  readonly start: number;
  readonly end?: number;
}

/** The stylesheet has so many colours for places. */
export const PLACE_TINTS = 7;

/** Where a place's name is written. The row and the column may be halves. */
export interface Caption {
  /** Its number in `SiteData.places`. */
  readonly place: number;
  readonly row: number;
  readonly col: number;
  readonly upright: boolean;
}

/** What is on the floor besides walls and stations. */
export interface SiteData {
  /** One for each entry of `places`. A tint is a CSS colour. */
  readonly groups: readonly { readonly traits: string; readonly tint?: string }[];
  readonly places: readonly { readonly name: string; readonly group: number }[];
  /** Cell → the number of its place, or −1, as packed `ByteWriter` integers. */
  readonly placeOf?: string;
  readonly captions: readonly Caption[];
  /** The grid's `forbidden`, packed. */
  readonly forbidden?: string;
  /** The speed limits, lowest first, and in the form of `placeOf` which of them each cell has. */
  readonly limits: readonly number[];
  readonly limitOf?: string;
  /** The bottom-left corner in a ROS map's frame. */
  readonly corner?: { readonly x: number; readonly y: number };
}

/** All that the page's script is given. Lengths are metres and times seconds. */
export interface ViewerData {
  readonly width: number;
  readonly height: number;
  readonly cellSize: number;
  /** The grid's `kinds`, packed. */
  readonly kinds: string;
  readonly site: SiteData;
  /** The fleet in order, as runs of like robots. */
  readonly fleet: readonly { readonly count: number; readonly size: number; readonly diameter: number }[];
  /** What people read for each activity, by its number. */
  readonly activities: readonly string[];
  readonly segments: readonly { readonly start: number; readonly end: number; readonly packed: string }[];
  readonly heat?: { readonly traffic: HeatData; readonly waiting: HeatData };
  readonly closures: readonly Closure[];
  readonly moments: readonly Moment[];
}
