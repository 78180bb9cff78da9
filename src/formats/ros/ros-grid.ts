import { BLOCKED, FREE, type Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { requireMapSize } from "../maps/map-rows.js";
import type { Warn } from "../text.js";
import { lostAisleWarning } from "./lost-aisles.js";
import { highestValues, OCCUPIED, type Occupancy, type Overlay, SLACK } from "./occupancy.js";

export interface RosFile extends Occupancy {
  readonly name: string;
}

export interface RosOptions {
  readonly cellSize: number;
  /** Metres from the image's bottom-left corner to the grid's. */
  readonly offset: readonly number[];
  readonly keepout?: RosFile;
  readonly speedMask?: RosFile;
  /** The speed of which the speed mask allows a share. */
  readonly topSpeed: number;
  readonly warn?: Warn;
}

/** Lays cells over a ROS map and its Nav2 masks. */
export function rosGrid(map: RosFile, options: RosOptions): Grid {
  const { cellSize, offset, keepout, speedMask, topSpeed } = options;
  const { name, origin, resolution } = map;
  for (const mask of [keepout, speedMask]) {
    if (!mask || mask.origin.every((value, i) => value === origin[i]) || !(mask.origin[2] || origin[2])) continue;
    const cause = `its origin differs from that of ${name}, and one of them is turned`;
    throw fileError(mask.name, undefined, cause, "Give both the same origin, or a yaw of 0");
  }
  const sides = [map.width, map.height].map((pixels) => pixels * resolution);
  const overlayAt = ([x, y]: readonly number[]): Overlay => {
    const [width, height] = [x, y].map((from, axis) =>
      Math.max(0, Math.floor((sides[axis] - from) / cellSize + SLACK)),
    );
    return { x, y, cellSize, width, height };
  };
  // Nav2's filters pass over the pixels of a mask that are unknown.
  const masked = (mask: RosFile | undefined, overlay: Overlay): Uint8Array | undefined => {
    if (!mask) return undefined;
    const [x, y] = [overlay.x + origin[0] - mask.origin[0], overlay.y + origin[1] - mask.origin[1]];
    return highestValues(mask, { ...overlay, x, y }, 0);
  };
  const gridAt = (from: readonly number[]): Grid => {
    const overlay = overlayAt(from);
    const { width, height } = overlay;
    const [keptOut, slowed] = [masked(keepout, overlay), masked(speedMask, overlay)];
    // A negative offset puts cells beyond the image, where nothing is known.
    const [left, below] = from.map((metres) => Math.ceil((-metres - resolution / 2) / cellSize - SLACK));
    const kinds = highestValues(map, overlay, OCCUPIED).map((value, cell) => {
      const isOutside = cell % width < left || cell >= (height - below) * width;
      return value > 0 || isOutside || keptOut?.[cell] === OCCUPIED || slowed?.[cell] === OCCUPIED ? BLOCKED : FREE;
    });
    return { name, width, height, kinds, corner: { x: origin[0] + from[0], y: origin[1] + from[1], yaw: origin[2] } };
  };

  const overlay = overlayAt(offset);
  const size = `the map is ${sides.map((metres) => Number(metres.toFixed(2))).join(" × ")} m`;
  if (overlay.width * overlay.height === 0) {
    throw fileError(name, undefined, `${size}, and holds no whole cell`, "Lower cellSize or gridOffset");
  }
  requireMapSize(`${name}, in cells of ${cellSize} m`, undefined, overlay.height, overlay.width);
  const grid = gridAt(offset);
  if (!grid.kinds.includes(FREE)) {
    const mend = "Lower cellSize, or check negate and free_thresh";
    throw fileError(name, undefined, `${size}, and no cell of ${cellSize} m is wholly free`, mend);
  }
  const isOnFloor = (values: Uint8Array | undefined): boolean =>
    values?.some((value, cell) => value > 0 && grid.kinds[cell] !== BLOCKED) ?? false;
  const slowed = masked(speedMask, overlay);
  const speedLimit =
    slowed && isOnFloor(slowed)
      ? Float64Array.from(slowed, (value, cell) =>
          value === 0 || grid.kinds[cell] === BLOCKED ? Infinity : (topSpeed * (100 - value)) / 100,
        )
      : undefined;
  const work = [map, keepout, speedMask].reduce((sum, file) => sum + (file?.runs.length ?? 0), 0);
  const warnings = [
    lostAisleWarning(grid, { cellSize, resolution, origin, work, gridAt }),
    isOnFloor(masked(keepout, overlay)) &&
      `${keepout?.name}: its grey zones only raise a cost in Nav2, so robots drive through them. Make a zone black to close it.`,
    speedMask &&
      !speedLimit &&
      `${speedMask.name}: it slows no free cell. Check its origin, and that its mode is scale.`,
  ];
  for (const warning of warnings) if (warning) options.warn?.(warning);
  return { ...grid, speedLimit };
}
