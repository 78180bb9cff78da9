import type { TextFile } from "../text.js";

export const UNKNOWN = -1;
export const OCCUPIED = 100;

/** A ROS map with its image decoded. A pixel is 0 if free, up to OCCUPIED, or UNKNOWN. */
export interface Occupancy {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Metres along the side of a pixel. */
  readonly resolution: number;
  /** The image's bottom-left corner in the map's frame: x, y and yaw. */
  readonly origin: readonly number[];
  /** The pixels that are not free. Each run of equal ones is its row from the bottom, first and last column, and value. */
  readonly runs: readonly number[];
}

/** Square cells laid over an image. `x` and `y` are the metres from the image's bottom-left corner to theirs. */
export interface Overlay {
  readonly x: number;
  readonly y: number;
  readonly cellSize: number;
  readonly width: number;
  readonly height: number;
}

/** Opens the text that a job holds for a ROS map. No user's text has a NUL. */
const DECODED = "\0occupancy ";
/** Sizes such as 0.05 m are not exact in binary, and must not fall just short of a whole number. */
export const SLACK = 1e-7;

export function occupancyText(map: Occupancy): string {
  return DECODED + JSON.stringify(map);
}

export function occupancyIn({ text }: TextFile): Occupancy | undefined {
  return text.startsWith(DECODED) ? JSON.parse(text.slice(DECODED.length)) : undefined;
}

/** Cell → the highest value among the pixels whose centres lie in it. Row 0 is the top. */
export function highestValues({ runs, resolution }: Occupancy, overlay: Overlay, unknownAs: number): Uint8Array {
  const { x, y, cellSize, width, height } = overlay;
  const values = new Uint8Array(width * height);
  // A pixel that is larger than a cell counts for each cell whose centre it covers.
  const reach = Math.max(0, resolution - cellSize) / 2;
  const cellOf = (pixel: number, from: number, side: number): number =>
    Math.floor(((pixel + 0.5) * resolution + side * reach - from) / cellSize + SLACK);
  for (let run = 0; run < runs.length; run += 4) {
    const value = runs[run + 3] === UNKNOWN ? unknownAs : runs[run + 3];
    const first = Math.max(0, cellOf(runs[run + 1], x, -1));
    const last = Math.min(width - 1, cellOf(runs[run + 2], x, 1));
    const highest = Math.min(height - 1, cellOf(runs[run], y, 1));
    for (let up = Math.max(0, cellOf(runs[run], y, -1)); up <= highest; up++) {
      const start = (height - 1 - up) * width;
      for (let cell = start + first; cell <= start + last; cell++) values[cell] = Math.max(values[cell], value);
    }
  }
  return values;
}
