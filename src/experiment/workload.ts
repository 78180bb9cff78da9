import { pacesOf } from "../scenario/paces.js";
import { serviceOn } from "../scenario/service.js";
import type { Setup } from "../scenario/setup.js";
import { FleetTravel } from "../scenario/travel.js";

/** The most orders that are looked at. */
const SAMPLE = 500;

/**
 * About the smallest fleet that could keep up with the orders: the robots that their trips there and back and their
 * service would keep busy, were each alone on the map. It only says where a search starts.
 */
export function fleetForWorkload(setup: Setup): number {
  const { entries = [], span = 0 } = setup.orders ?? {};
  const travel = new FleetTravel(setup, pacesOf(setup));
  const sample = entries.filter((_, index) => index % Math.ceil(entries.length / SAMPLE) === 0);
  const times = sample.map(({ from, to }, index) => {
    const [pickup, delivery] = [from, to].map(({ cells }) => travel.standOn(0, cells[index % cells.length]));
    if (pickup < 0 || delivery < 0) return 0;
    return (
      2 * travel.timeTo(0, pickup, delivery) + serviceOn(setup, 0, pickup).mean + serviceOn(setup, 0, delivery).mean
    );
  });
  const seconds = (times.reduce((sum, time) => sum + time, 0) * entries.length) / times.length;
  // Orders that all come at once have no rate.
  return Math.max(1, Math.floor(seconds / Math.max(span, 3600)) || 1);
}
