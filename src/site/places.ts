import { cellStep } from "../../adg/graph/lattice.js";
import type { Cell } from "./grid.js";
import { BLOCKED, cellAt, cellName, ENDPOINT, type Grid, type Place, stepFrom, WORKSTATION } from "./grid.js";

export type { Place };

/** Cell → the index of the place that it goes by, or −1. */
const namesakes = new WeakMap<readonly Place[], Int32Array>();

/** Whether robots go there to stop, and do not only pass through. */
export function isStop({ service, pooled, parking, charger }: Place): boolean {
  return Boolean(service || pooled || parking || charger);
}

/** The place that a cell goes by. Where several overlap, that is a stop before any other, and then the smallest. */
export function placeAt({ places, kinds }: Grid, cell: number): Place | undefined {
  if (!places) return undefined;
  let indices = namesakes.get(places);
  if (!indices) {
    indices = new Int32Array(kinds.length).fill(-1);
    const rank = (place: Place): number => (place.service ? 2 : isStop(place) ? 1 : 0);
    const weakestFirst = [...places.entries()].sort(
      ([, a], [, b]) => rank(a) - rank(b) || b.cells.length - a.cells.length,
    );
    for (const [index, { cells }] of weakestFirst) for (const own of cells) indices[own] = index;
    namesakes.set(places, indices);
  }
  const index = indices[cell];
  return index >= 0 ? places[index] : undefined;
}

/** A cell as results give it: its row and column, and its place if it has one. */
export function locate(grid: Grid, cell: number): Cell {
  const place = placeAt(grid, cell);
  return place ? { ...cellAt(grid, cell), place: place.name } : cellAt(grid, cell);
}

export function describeCell(grid: Grid, cell: number): string {
  return cellName(locate(grid, cell));
}

/** A name on one line, and with no character that a terminal would act on. */
export function tidyName(name: string): string {
  return name.replace(/[\s\p{Cc}\u200b]+/gu, " ").trim();
}

/** Two names or labels are the same if their keys are. */
export function nameKey(name: string): string {
  return tidyName(name).normalize("NFC").toLowerCase();
}

/** Whether a name fits a pattern, in which `*` stands for any text. Both are keys. */
export function fitsPattern(key: string, pattern: string): boolean {
  const [first, ...parts] = pattern.split("*");
  const last = parts.pop();
  if (last === undefined) return key === first;
  let from = key.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const found = from < 0 ? -1 : key.indexOf(part, from);
    from = found < 0 ? -1 : found + part.length;
  }
  return from >= 0 && from <= key.length - last.length && key.endsWith(last);
}

/** The place with this name or, if the name has a `*`, all that fit it. */
export function placesNamed({ places = [] }: Grid, name: string): Place[] {
  const pattern = nameKey(name);
  return places.filter((place) => fitsPattern(nameKey(place.name), pattern));
}

/** Forbids every move against `heading` that starts or ends on `cell`. */
export function makeOneWay(grid: Grid, forbidden: Uint8Array, cell: number, heading: number): void {
  const against = 1 << (heading ^ 2);
  forbidden[cell] |= against;
  if (stepFrom(grid, cell, heading) >= 0) forbidden[cell + cellStep(grid, heading)] |= against;
}

/** The map with these places, and with the walls, lanes and speed limits that they bring. Walls belong to no other place. */
export function withPlaces(map: Grid, given: readonly Place[]): Grid {
  const kinds = map.kinds.slice();
  for (const { cells, blocked } of given) if (blocked) for (const cell of cells) kinds[cell] = BLOCKED;
  const places = given.map((place) =>
    place.blocked ? place : { ...place, cells: place.cells.filter((cell) => kinds[cell] !== BLOCKED) },
  );
  let [forbidden, speedLimit] = [map.forbidden?.slice(), map.speedLimit?.slice()];
  for (const { cells, oneWay, maxSpeed } of places) {
    if (oneWay !== undefined) {
      forbidden ??= new Uint8Array(kinds.length);
      for (const cell of cells) makeOneWay(map, forbidden, cell, oneWay);
    }
    if (maxSpeed !== undefined) {
      speedLimit ??= new Float64Array(kinds.length).fill(Infinity);
      for (const cell of cells) speedLimit[cell] = Math.min(speedLimit[cell], maxSpeed);
    }
  }
  return { ...map, kinds, places, forbidden, speedLimit };
}

/** The cells where robots are served, in order: workstations, endpoints, and places that have a service or a pool. */
export function stationsOf({ kinds, places = [] }: Grid): number[] {
  const serves = kinds.map((kind) => (kind === WORKSTATION || kind === ENDPOINT ? 1 : 0));
  for (const { service, pooled, cells } of places) if (service || pooled) for (const cell of cells) serves[cell] = 1;
  const stations: number[] = [];
  for (let cell = 0; cell < serves.length; cell++) if (serves[cell]) stations.push(cell);
  return stations;
}

/** The cells that have a speed limit, in order. */
export function slowCells(grid: Grid): (Cell & { maxSpeed: number })[] {
  const cells: (Cell & { maxSpeed: number })[] = [];
  grid.speedLimit?.forEach((maxSpeed, cell) => {
    if (maxSpeed < Infinity) cells.push({ ...cellAt(grid, cell), maxSpeed });
  });
  return cells;
}

/** The cells on which robots park, or those on which they charge. */
export function cellsFor({ places = [] }: Grid, use: "parking" | "charger"): number[] {
  return places.flatMap((place) => (place[use] ? [...place.cells] : []));
}
