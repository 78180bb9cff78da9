import { seconds } from "../scenario/fields.js";
import type { Execution } from "../simulation/execution.js";
import { InputError } from "../site/input-error.js";
import { AtomicFile } from "./files.js";
import type { OutputFlags } from "./flags.js";

/** Streams poses into the file that `--trace` names, if any. The caller finishes it. */
export async function startTrace(execution: Execution, flags: OutputFlags): Promise<AtomicFile | undefined> {
  const interval = await seconds(0.001).safeParseAsync(flags.traceInterval ?? 0.1);
  if (!interval.success) throw new InputError(`--trace-interval: ${interval.error.issues[0].message}.`);
  if (flags.trace === undefined) return undefined;
  const file = new AtomicFile(flags.trace);
  const short = (value: number): number => Math.round(value * 1e6) / 1e6;
  file.write("time,robot,x,y,heading\n");
  execution.sampleEvery(interval.data, (time, poses) => {
    poses.forEach(({ x, y, heading }, robot) => {
      file.write(`${short(time)},${robot},${short(x)},${short(y)},${short(heading)}\n`);
    });
  });
  return file;
}
