import { type Flags, flagName } from "./flags.js";

/** Flags that have no bearing on a result. One of them can hold a password, and others the paths of a user's files. */
const LEFT_OUT = ["json", "out", "trace", "traceInterval", "replayWindow", "junit", "stats", "jobs", "queue", "shard"];

/** The command that gives a result again, for a POSIX shell. `subject` is its argument, if it had one. */
export function commandLine(command: string, subject: string | undefined, flags: Flags): string {
  const words = Object.entries(flags).flatMap(([key, value]) => {
    if (value === undefined || LEFT_OUT.includes(key)) return [];
    if (typeof value === "boolean") return flagName(key).replace("--", value ? "--" : "--no-");
    return [flagName(key), String(value)];
  });
  // A file whose name starts with a dash would be taken for a flag.
  return ["ddrsim", command, ...(subject === undefined ? [] : [subject.replace(/^-/, "./-")]), ...words]
    .map(quoted)
    .join(" ");
}

function quoted(word: string): string {
  return /^[\w./:,%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
