import { Cuts } from "./cuts.js";
import type { Floor } from "./floor.js";
import { type Cell, cellAt, cellName, ENDPOINT, WORKSTATION } from "./grid.js";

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
      const cells = places.slice(0, CELLS_KEPT).map(({ cell }) => cellAt(grid, cell));
      const named = cells.slice(0, CELLS_NAMED).map((cell, i) => `${cellName(cell)}${places[i].note ?? ""}`);
      const whom = size === 1 ? "" : ` for robots of ${size} × ${size} cells`;
      const list = `${named.join(", ")}${count > CELLS_NAMED ? ", …" : "."}`;
      return count === 0
        ? []
        : [{ kind, size, count, cells, message: `${count} ${count === 1 ? one : many}${whom}: ${list}` }];
    };
    const { cuts, deadEnds } = new Cuts(floor);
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

/** The stations that a robot covers from no place in the largest part. They are never given as goals. */
function unreachableStations({ grid, mainPart, footprint }: Floor): number[] {
  const covered = new Uint8Array(grid.kinds.length);
  for (const cell of mainPart) for (const offset of footprint.cells) covered[cell + offset] = 1;
  const stations: number[] = [];
  grid.kinds.forEach((kind, cell) => {
    if ((kind === WORKSTATION || kind === ENDPOINT) && !covered[cell]) stations.push(cell);
  });
  return stations;
}

/** The first cell and the size of each connected part but the largest, largest first. */
function smallerParts({ partOf, cellOf, nodeOf, mainPart }: Floor): { cell: number; cells: number }[] {
  const parts: { cell: number; cells: number }[] = [];
  partOf.forEach((part, node) => {
    parts[part] ??= { cell: cellOf[node], cells: 0 };
    parts[part].cells++;
  });
  return parts.filter((_, part) => part !== partOf[nodeOf[mainPart[0]]]).sort((a, b) => b.cells - a.cells);
}
