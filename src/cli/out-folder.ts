import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { isInput, markOutput } from "./file-roles.js";

const RESULT = "result.json";
/** What each command may write into its `--out` folder, beside the result and the report. */
const FILES: Readonly<Record<string, RegExp>> = {
  run: /^tasks\.csv$/,
  check: /^tasks\.csv$/,
  serve: /^(tasks\.csv|stats\.json)$/,
  plan: /^(tasks\.csv|map\.map|paths\.txt|league\.json)$/,
  validate: /^runs\.csv$/,
  compare: /^(runs\.csv|summary\.(csv|tex)|((discrete-)?throughput|success-rate|sum-of-costs)(-\d+)?\.svg)$/,
};
/** Milliseconds. A file that changed longer after the result than this has been edited, and so is the user's. */
const SAME_RUN = 5000;

/**
 * Has the files that `command` will write into `folder` refused as inputs, before any work is done. Returns what removes,
 * once the command has written there, the files that are left of the earlier result.
 */
export function reserveFolder(command: string, folder: string): () => void {
  for (const path of filesOf(command, folder)) markOutput(path);
  const result = join(folder, RESULT);
  const limit = changedAt(result) + SAME_RUN;
  const earlier = filesOf(commandIn(result), folder).map((path) => ({ path, at: changedAt(path) }));
  return () => {
    const left = earlier.filter(({ path, at }) => changedAt(path) === at);
    // A command that was stopped, or that made one shard, has written nothing, and the earlier result stays whole.
    if (left.length > 0 && left.length === earlier.length) return;
    for (const { path, at } of left) if (at <= limit && !isInput(path)) rmSync(path, { force: true });
    if (changedAt(result) > 0) utimesSync(result, new Date(), new Date());
  };
}

function filesOf(command: string | undefined, folder: string): string[] {
  if (command === undefined) return [];
  const own = (name: string): boolean => name === RESULT || name === "report.html" || FILES[command]?.test(name);
  const names = orElse(() => readdirSync(join(folder, ".")), []);
  return names.filter(own).map((name) => join(folder, name));
}

/** The command that wrote a result, if one of ours did. */
function commandIn(path: string): string | undefined {
  const { formatVersion, command } = orElse(() => ({ ...JSON.parse(readFileSync(path, "utf8")) }), {});
  return typeof formatVersion === "number" && typeof command === "string" ? command : undefined;
}

function changedAt(path: string): number {
  return orElse(() => statSync(path).mtimeMs, 0);
}

function orElse<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch {
    return otherwise;
  }
}
