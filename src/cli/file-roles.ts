// Every file is read and written through files.ts, which tells this module. So no command can overwrite what it reads.
import { realpathSync, statSync } from "node:fs";
import { InputError } from "../site/input-error.js";

/** What a file is → the path by which it was named. */
const inputs = new Map<string, string>();
const outputs = new Map<string, string>();

/** The same for every path that leads to one file, through any link. Nothing for a pipe, a device or a missing file. */
function identity(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isFile()) return undefined;
    // Some network drives give every file the number 0.
    return stats.ino === 0n ? realpathSync.native(path) : `${stats.dev}:${stats.ino}`;
  } catch {
    return undefined;
  }
}

function give(role: Map<string, string>, path: string): void {
  const file = identity(path);
  if (file === undefined) return;
  role.set(file, path);
  const [input, output] = [inputs.get(file), outputs.get(file)];
  // The number of a file that has been removed is given out again.
  if (input === undefined || output === undefined || identity(input) !== identity(output)) return;
  role.delete(file);
  const which = input === output ? "it is an input" : `it is the input ${input}`;
  throw new InputError(`${output}: ${which}, and would be overwritten. Write the output elsewhere.`);
}

export function markInput(path: string): void {
  give(inputs, path);
}

export function markOutput(path: string): void {
  give(outputs, path);
}

export function isInput(path: string): boolean {
  const file = identity(path);
  const input = inputs.get(file ?? "");
  return input !== undefined && identity(input) === file;
}
