import { writePaths } from "../../src/formats/plans/plan-writers.js";
import { prepareCheck } from "../../src/modes/check/prepare.js";
import { setUpCheck } from "./check.js";

/** Mends a plan. `text` is the new plan as a paths.txt. */
export async function mended(...args: Parameters<typeof setUpCheck>) {
  const check = await prepareCheck(await setUpCheck(...args));
  let text = "";
  writePaths(check.setup.grid, check.setup.plan, (piece) => (text += piece));
  return { result: await check.run(), text };
}

/** Each robot's cells in a paths.txt, with its waits left out. */
export const routesIn = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => [...(line.match(/\d+,\d+/g) ?? [])].filter((cell, i, cells) => cell !== cells[i - 1]));
