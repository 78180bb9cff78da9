import { InputError } from "../site/input-error.js";
import type { BatteryModel } from "../work/battery.js";
import { BATTERY_DEFAULTS } from "./settings/orders.js";
import type { Setup } from "./setup.js";

/** The fleet's batteries and each robot's level at the start, if robots have any. */
export function batteriesOf({ settings, fleet }: Setup): { model: BatteryModel; starts: number[] } | undefined {
  const given = (key: keyof typeof BATTERY_DEFAULTS): number => settings[key] ?? BATTERY_DEFAULTS[key];
  if (settings.batteryRuntime === undefined) return undefined;
  const [chargeBelow, chargeTo] = [given("chargeBelow"), given("chargeTo")];
  if (chargeBelow >= chargeTo) {
    const [below, to] = [chargeBelow, chargeTo].map((level) => `${Number((level * 100).toFixed(4))}%`);
    throw new InputError(`chargeBelow: ${below} is not below chargeTo, which is ${to}. Lower it, or raise chargeTo.`);
  }
  // A fleet that has worked without a pause for long has robots at every level.
  const isSpread = settings.demand === "inf" && settings.startCharge === undefined;
  const spread = (robot: number): number => chargeBelow + ((chargeTo - chargeBelow) * (robot + 0.5)) / fleet.length;
  return {
    model: {
      runtime: settings.batteryRuntime,
      chargeTime: given("chargeTime"),
      idleDrain: given("idleDrain"),
      chargeBelow,
      chargeTo,
    },
    starts: fleet.map((_, robot) => (isSpread ? spread(robot) : given("startCharge"))),
  };
}
