import type { Travel } from "../work/travel.js";
import { pacesOf } from "./paces.js";
import { serviceOn } from "./service.js";
import type { Setup } from "./setup.js";
import { FleetTravel } from "./travel.js";

/** The most orders that are looked at. */
const SAMPLE = 200;

/** About the seconds for which an order keeps a robot busy that is alone on the map: there and back, and its service. */
export function meanCycle(setup: Setup, travel: Travel): number {
  const { entries = [] } = setup.orders ?? {};
  const sample = entries.filter((_, index) => index % Math.ceil(entries.length / SAMPLE) === 0);
  const times = sample.flatMap(({ from, to }, index) => {
    const [pickup, delivery] = [from, to].map(({ cells }) => travel.standOn(0, cells[index % cells.length]));
    if (pickup < 0 || delivery < 0) return [];
    const service = serviceOn(setup, 0, pickup).mean + serviceOn(setup, 0, delivery).mean;
    return 2 * travel.timeTo(0, pickup, delivery) + service;
  });
  return times.reduce((sum, time) => sum + time / times.length, 0);
}

/** About the smallest fleet that could keep up with the orders. It only says where a search starts. */
export function fleetForWorkload(setup: Setup): number {
  const { entries = [], span = 0 } = setup.orders ?? {};
  const seconds = meanCycle(setup, new FleetTravel(setup, pacesOf(setup))) * entries.length;
  // Orders that all come at once have no rate.
  return Math.max(1, Math.floor(seconds / Math.max(span, 3600)));
}
