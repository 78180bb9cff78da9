import type { TextFile, Warn } from "../formats/text.js";
import { InputError } from "../site/input-error.js";
import { namesFile } from "./resolve.js";
import type { Settings } from "./schema.js";

/** All that one run needs. It is plain data, so it can be hashed, or sent to a worker that shares no disk. */
export interface Job {
  readonly settings: Settings;
  /** The text of each file that the settings name, by that name. */
  readonly files: Readonly<Record<string, string>>;
  /** What was found in the files that the settings came from. */
  readonly warnings?: readonly string[];
  /** The rates that were given with no unit: see `bareRatesIn`. */
  readonly bareRates?: readonly string[];
}

/** A job whose files are being read. Whatever their readers warn of gathers in `warnings`, each thing once. */
export interface Reading extends Job {
  readonly warnings: readonly string[];
  readonly warn: Warn;
}

export function startReading(job: Job): Reading {
  const warnings = [...(job.warnings ?? [])];
  return { ...job, warnings, warn: (warning) => void (warnings.includes(warning) || warnings.push(warning)) };
}

/** Each setting that names a file, with its path. */
export function namedFiles(settings: Settings): { key: string; path: string }[] {
  return Object.entries(settings).flatMap(([key, path]) => (namesFile(key, path) ? [{ key, path }] : []));
}

export function fileOf({ files, warn }: Pick<Job, "files"> & Partial<Reading>, name: string): TextFile {
  if (!Object.hasOwn(files, name)) {
    throw new InputError(`${name}: the file was not given. Pass its text in the "files" option, under this name.`);
  }
  return { name, text: files[name].replace(/^\uFEFF/, ""), warn };
}
