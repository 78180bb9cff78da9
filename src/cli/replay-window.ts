import type { RecorderOptions } from "../report/replay/recorder.js";
import { seconds } from "../scenario/fields.js";
import { InputError } from "../site/input-error.js";
import type { OutputFlags } from "./flags.js";

export type ReplayWindow = RecorderOptions["window"];

/** The seconds that `--replay-window` names, if it is given. `end` is that of the run, where it is known. */
export async function readReplayWindow({ replayWindow, out }: OutputFlags, end = Infinity): Promise<ReplayWindow> {
  if (replayWindow === undefined) return undefined;
  const refuse = (problem: string): InputError => new InputError(`--replay-window: ${problem}.`);
  if (out === undefined) throw refuse("there is no report to replay in. Add --out DIR");
  const parts = replayWindow.split(/[-–]|\.\./);
  const [from, to] = await Promise.all(parts.map(async (part) => (await seconds(0).safeParseAsync(part)).data));
  if (parts.length !== 2 || from === undefined || to === undefined || to <= from) {
    throw refuse(`"${replayWindow}" does not fit. Give a time and a later one, such as 2h-2h10min`);
  }
  if (from >= end) throw refuse(`it starts at ${from} s, and the run ends at ${end} s. Give an earlier start`);
  return { from, to };
}
