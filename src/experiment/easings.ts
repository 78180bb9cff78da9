import type { PlaceResult } from "../metrics/place-log.js";
import type { Settings } from "../scenario/schema.js";
import { BATTERY_DEFAULTS } from "../scenario/settings/orders.js";
import type { Setup } from "../scenario/setup.js";
import type { Cell, Place } from "../site/grid.js";
import { cellAt } from "../site/grid.js";
import { cellsFor } from "../site/places.js";

/** One way to ease a site. */
export interface Easing {
  readonly kind: "fleet" | "place" | "chargers" | "traffic";
  readonly name: string;
  /** What is changed, such as `33 robots in place of 30`. */
  readonly eased: string;
  /** Where the constraint is. For traffic, that is where robots stood longest. */
  readonly cells: Cell[];
  readonly settings: Partial<Settings>;
}

const PLACES_EASED = 3;
const QUICKER = 0.9;

/** An easing for each likely constraint. `places` and `heldCells` are from runs at capacity. */
export function easingsOf(setup: Setup, places: readonly PlaceResult[], heldCells: readonly Cell[]): Easing[] {
  return [
    moreRobots(setup),
    ...quickerPlaces(setup, places),
    ...quickerCharging(setup),
    ...lessTraffic(setup, heldCells),
  ];
}

function moreRobots({ settings, fleet }: Setup): Easing {
  const more = (count: number): number => count + Math.max(1, Math.round(count / 10));
  const classes = settings.fleet?.map((own) => ({ ...own, count: more(own.count) }));
  const robots = classes?.reduce((sum, { count }) => sum + count, 0) ?? more(fleet.length);
  const eased = `${robots} robots in place of ${fleet.length}`;
  return { kind: "fleet", name: "fleet", eased, cells: [], settings: { robots, ...(classes && { fleet: classes }) } };
}

/** The busiest places singly. Those that are about as busy as the busiest would hold it back, so they are also eased together. */
function quickerPlaces({ settings, world: { grid } }: Setup, uses: readonly PlaceResult[]): Easing[] {
  const serviceOf = (place: Place): number => place.service?.mean ?? settings.dwell;
  const busy = uses
    .toSorted((a, b) => b.utilisation - a.utilisation)
    .flatMap(({ name, utilisation }) => {
      const place = grid.places?.find((own) => own.name === name);
      return place && utilisation > 0 && !place.parking && !place.charger && serviceOf(place) > 0
        ? { place, utilisation }
        : [];
    });
  const alike = busy.filter(({ utilisation }) => utilisation > Math.max(0.5, QUICKER * busy[0].utilisation));
  const groups = [...busy.slice(0, PLACES_EASED).map((one) => [one]), ...(alike.length > 1 ? [alike] : [])];
  return groups.map((group): Easing => {
    const places = group.map(({ place }) => place).sort((a, b) => a.cells[0] - b.cells[0]);
    const name = places.map((place) => place.name).join(", ");
    const [from, to] = [1, QUICKER].map((share) => Number((share * serviceOf(places[0])).toFixed(2)));
    const isUniform = places.every((place) => serviceOf(place) === serviceOf(places[0]));
    // An entry with * stands for several places, so each of those gets an entry of its own.
    const entries = { ...settings.places };
    for (const own of grid.places ?? []) {
      if (own.pattern === undefined || !places.some(({ pattern }) => pattern === own.pattern)) continue;
      entries[own.name] = settings.places?.[own.pattern] ?? {};
      delete entries[own.pattern];
    }
    for (const place of places) {
      entries[place.name] = {
        ...entries[place.name],
        service: { mean: QUICKER * serviceOf(place), spread: place.service?.spread ?? 0 },
      };
    }
    const eased = isUniform ? `${to} s of service at ${name} in place of ${from} s` : `a tenth less service at ${name}`;
    const cells = places.flatMap((place) => Array.from(place.cells, (cell) => cellAt(grid, cell)));
    return { kind: "place", name, eased, cells, settings: { places: entries } };
  });
}

function quickerCharging({ settings, world: { grid } }: Setup): Easing[] {
  const cells = cellsFor(grid, "charger").map((cell) => cellAt(grid, cell));
  if (settings.batteryRuntime === undefined || cells.length === 0) return [];
  const chargeTime = QUICKER * (settings.chargeTime ?? BATTERY_DEFAULTS.chargeTime);
  return [{ kind: "chargers", name: "chargers", eased: "charging a tenth quicker", cells, settings: { chargeTime } }];
}

/** Robots of half a cell follow each other most closely, so they show what is lost to being in each other's way. */
function lessTraffic({ settings, fleet }: Setup, heldCells: readonly Cell[]): Easing[] {
  const diameter = settings.cellSize / 2;
  if (!fleet.some((robot) => robot.size === 1 && robot.diameter > diameter)) return [];
  const slim = { diameter, length: undefined, width: undefined };
  const classes = settings.fleet?.map((own) => (own.size === 1 ? { ...own, ...slim } : own));
  const cells = heldCells.slice(0, 3).map(({ row, col }) => ({ row, col }));
  const eased = "robots slim enough to follow each other at half a cell";
  return [{ kind: "traffic", name: "traffic", eased, cells, settings: classes ? { fleet: classes } : slim }];
}
