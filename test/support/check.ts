import { readFileSync } from "node:fs";
import type { Axes } from "../../src/formats/plans/written-plan.js";
import { Check } from "../../src/modes/check/check.js";
import { buildCheckSetup } from "../../src/modes/check/setup.js";
import { settingsOf } from "./scene.js";

export const fixture = (name: string) => readFileSync(`test/formats/fixtures/${name}`, "utf8");

/** `paths("0,0 0,1", "2,2")` is a paths.txt of two robots. */
export const paths = (...robots: string[]) =>
  robots.map((cells, robot) => `Agent ${robot}: (${cells.split(" ").join(")->(")})->\n`).join("");

/** `map` is rows, or the text of a file. So is `scen`, among the settings. */
export async function setUpCheck(plan: string, map: string[] | string, { axes, scen, ...values }: Options = {}) {
  const files = { "site.map": String(map), "site.scen": scen ?? "" };
  const settings = await settingsOf({
    ...values,
    map: Array.isArray(map) ? map : "site.map",
    scen: scen === undefined ? undefined : "site.scen",
  });
  return buildCheckSetup({ settings, files }, { name: "plan", text: plan }, axes);
}

export const checked = async (...args: Parameters<typeof setUpCheck>) => new Check(await setUpCheck(...args)).run();

type Options = { axes?: Axes; scen?: string; [setting: string]: unknown };
