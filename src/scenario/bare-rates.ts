// A rate with no unit is per second, which surprises those who count by the hour. Resolved settings no longer show it.
import { isRecord } from "../formats/document.js";
import { matchKey } from "./keys.js";
import type { Layer } from "./resolve.js";
import { structured } from "./structured.js";

export const RATE_REQUIREMENTS: readonly string[] = ["minThroughput", "minWindowThroughput"];

/** Whether a valid rate was given with no unit. */
export function isBareRate(given: unknown): boolean {
  return typeof given === "number" || (typeof given === "string" && !/[a-df-z]/i.test(given));
}

/** The names of the rates that these layers give with no unit, such as `minThroughput` and `flows[0]`. */
export function bareRatesIn(layers: readonly Layer[]): string[] {
  const last = (key: string, ...records: unknown[]): unknown =>
    records
      .flatMap((record) => (isRecord(record) ? Object.entries(record) : []))
      .findLast(([spelt, value]) => value !== undefined && matchKey(spelt, [key]))?.[1];
  const values = layers.map((layer) => layer.values);
  const flows = [structured(last("flows", ...values))].flat();
  const requirements = last("requirements", ...values);
  return [
    ...flows.flatMap((flow, index) => (isBareRate(last("rate", flow)) ? `flows[${index}]` : [])),
    ...RATE_REQUIREMENTS.filter((name) => isBareRate(last(name, requirements))),
  ];
}
