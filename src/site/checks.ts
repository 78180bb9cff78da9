import { Cuts } from "./cuts.js";
import type { Floor } from "./floor.js";
import type { Grid } from "./grid.js";
import { type Cell, cellName } from "./grid.js";
import { oneWayCuts } from "./one-way-cuts.js";
import { locate, stationsOf } from "./places.js";

const CELLS_KEPT = 1000;
const CELLS_NAMED = 5;

/** A weakness of the map itself, for robots of one size. */
export interface SiteFinding {
  kind: "unreachableStations" | "disconnectedParts" | "deadEnds" | "cuttingCells";
  /** Cells along one side of the robots that it concerns. */
  size: number;
  count: number;
  /** The first thousand. A part is given by its first cell, and cutting cells come in order of what they cut off. */
  cells: Cell[];
  message: string;
}

/** The weaknesses of a map, for each size of robot that has a floor in `floors`. */
export function checkSite(floors: readonly Floor[]): SiteFinding[] {
  return [...new Set(floors)].flatMap((floor) => {
    const { grid, size } = floor;
    const finding = (
      kind: SiteFinding["kind"],
      [one, many]: readonly [string, string],
      places: readonly { cell: number; note?: string }[],
    ): SiteFinding[] => {
      const count = places.length;
      const cells = places.slice(0, CELLS_KEPT).map(({ cell }) => locate(grid, cell));
      const named = cells.slice(0, CELLS_NAMED).map((cell, i) => `${cellName(cell)}${places[i].note ?? ""}`);
      const whom = size === 1 ? "" : ` for robots of ${size} × ${size} cells`;
      const list = `${named.join(", ")}${count > CELLS_NAMED ? ", …" : "."}`;
      return count === 0
        ? []
        : [{ kind, size, count, cells, message: `${count} ${count === 1 ? one : many}${whom}: ${list}` }];
    };
    const shape = new Cuts(floor);
    const { deadEnds } = shape;
    const cuts = grid.forbidden && floor.mainPart.length > 1 ? oneWayCuts(floor, coreNode(floor, shape)) : shape.cuts;
    return [
      ...finding(
        "unreachableStations",
        ["station cannot be reached", "stations cannot be reached"],
        unreachableStations(floor).map((cell) => ({ cell })),
      ),
      ...finding(
        "disconnectedParts",
        ["part of the floor is cut off from the largest", "parts of the floor are cut off from the largest"],
        smallerParts(floor).map(({ cell, cells }) => ({ cell, note: ` of ${cells} cell${cells === 1 ? "" : "s"}` })),
      ),
      ...finding(
        "deadEnds",
        ["dead end", "dead ends"],
        deadEnds.map((cell) => ({ cell })),
      ),
      ...finding(
        "cuttingCells",
        ["cell cuts the map if it is lost", "cells each cut the map if they are lost"],
        cuts.toSorted((a, b) => b.cutOff - a.cutOff).map(({ cell, cutOff }) => ({ cell, note: ` cuts off ${cutOff}` })),
      ),
    ];
  });
}

/** A node of the core with as many moves as any there, so that it is unlikely to lie in a one-way aisle. */
function coreNode({ mainPart, nodeOf, exits }: Floor, { pocketOf }: Cuts): number {
  const merit = (node: number): number =>
    exits.subarray(node * 4, node * 4 + 4).reduce((sum, next) => sum + (next < 0 ? 0 : 1), pocketOf[node] < 0 ? 4 : 0);
  return mainPart.map((cell) => nodeOf[cell]).reduce((best, node) => (merit(node) > merit(best) ? node : best));
}

/** The stations of `grid` that a robot covers from no place in the largest part. They are never given as goals. */
export function unreachableStations(floor: Floor, grid: Grid = floor.grid): number[] {
  const { mainPart, footprint } = floor;
  const covered = new Uint8Array(grid.kinds.length);
  for (const cell of mainPart) for (const offset of footprint.cells) covered[cell + offset] = 1;
  return stationsOf(grid).filter((cell) => !covered[cell]);
}

/** The first cell and the size of each part but the largest, largest first. */
function smallerParts({ partOf, cellOf, nodeOf, mainPart }: Floor): { cell: number; cells: number }[] {
  const parts: { cell: number; cells: number }[] = [];
  partOf.forEach((part, node) => {
    parts[part] ??= { cell: cellOf[node], cells: 0 };
    parts[part].cells++;
  });
  return parts
    .filter((_, part) => part !== partOf[nodeOf[mainPart[0]]])
    .sort((a, b) => b.cells - a.cells || a.cell - b.cell);
}
