import { create, unitDependencies } from "mathjs";

const { unit } = create({ unitDependencies });

/** The value of a number with a unit, such as `200 cm/s`, in the unit `target`. Throws if it is of another kind. */
export function convert(text: string, target: string): number {
  // mathjs works in SI, so a way back from radians can leave 119.99999999999999.
  return Number(unit(text).toNumber(target).toPrecision(14));
}
