import { type Grid, HEADING_NAMES } from "../../site/grid.js";
import { isStop, type Place } from "../../site/places.js";
import { formatDuration, formatShare } from "./words.js";

/** The places of one entry of `places`, which share a line of a legend. */
export interface PlaceGroup {
  readonly places: readonly Place[];
  readonly title: string;
  readonly traits: string;
  readonly cells: number;
  /** What it looks like on a map. A lane or a slow zone shows by its arrows or its hatching alone. */
  readonly look: "wall" | "passage" | "area";
}

const NAMES_LISTED = 6;

/** By the bits of a cell's one-way headings. */
export const ARROWS: Readonly<Record<number, string>> = {
  1: "→",
  2: "↓",
  4: "←",
  8: "↑",
  3: "↘",
  6: "↙",
  12: "↖",
  9: "↗",
};

export function placeGroups({ places = [] }: Grid): PlaceGroup[] {
  const byEntry = new Map<string, Place[]>();
  for (const place of places) {
    const entry = place.pattern ?? place.name;
    if (!byEntry.get(entry)?.push(place)) byEntry.set(entry, [place]);
  }
  return [...byEntry].map(([entry, members]) => {
    const [first] = members;
    const names = members.map(({ name }) => name);
    const isPassage = !isStop(first) && (first.oneWay ?? first.maxSpeed) !== undefined;
    return {
      places: members,
      title: names.length > NAMES_LISTED ? `${entry} (${names.length} places)` : names.join(", "),
      traits: traitsOf(first),
      cells: members.reduce((sum, { cells }) => sum + cells.length, 0),
      look: first.blocked ? "wall" : isPassage ? "passage" : "area",
    };
  });
}

function traitsOf({ blocked, oneWay, maxSpeed, service, pooled, parking, charger }: Place): string {
  const traits = [
    blocked && "blocked",
    service && `service ${formatDuration(service.mean)}${service.spread ? ` ± ${formatShare(service.spread)}` : ""}`,
    pooled && "pooled",
    parking && "parking",
    charger && "charger",
    oneWay !== undefined && `one-way ${HEADING_NAMES[oneWay]}`,
    maxSpeed !== undefined && `at most ${formatSpeed(maxSpeed)}`,
  ];
  return traits.filter(Boolean).join(", ") || "floor";
}

export function formatSpeed(speed: number): string {
  return `${Number(speed.toPrecision(3))} m/s`;
}

/** The speed limits that the site has, lowest first. */
export function speedLimitsOf({ speedLimit }: Grid): number[] {
  return [...new Set(speedLimit)].filter(Number.isFinite).sort((a, b) => a - b);
}

/** `at most 0.5 m/s`, `at most 0.5 m/s to 1.5 m/s`. */
export function describeLimits(limits: readonly number[]): string {
  return `at most ${[...new Set([limits[0], limits[limits.length - 1]])].map(formatSpeed).join(" to ")}`;
}
