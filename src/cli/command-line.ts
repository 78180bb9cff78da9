import { type Flags, flagName } from "./flags.js";

/** Flags that have no bearing on a result. One of them can hold a password, and others the paths of a user's files. */
const LEFT_OUT = [
  "json",
  "out",
  "paths",
  "trace",
  "traceInterval",
  "replayWindow",
  "junit",
  "stats",
  "jobs",
  "queue",
  "shard",
];

/** The command that gives a result again. `subject` is its argument, if it had one. */
export function commandLine(command: string, subject: string | undefined, flags: Flags): string {
  const words = Object.entries(flags).flatMap(([key, value]) => {
    if (value === undefined || LEFT_OUT.includes(key)) return [];
    if (typeof value === "boolean") return flagName(key).replace("--", value ? "--" : "--no-");
    return [flagName(key), String(value)];
  });
  // A file whose name starts with a dash would be taken for a flag.
  return ["ddrsim", command, ...(subject === undefined ? [] : [subject.replace(/^-/, "./-")]), ...words]
    .map((word) => shellWord(word))
    .join(" ");
}

/**
 * A word as a shell takes it. Double quotes mean the same to sh, cmd and PowerShell. No spelling of a few signs suits
 * all three, so those are written for this machine's.
 */
export function shellWord(word: string, windows: boolean = process.platform === "win32"): string {
  // PowerShell makes a list of words that commas join.
  if (/^[\w./:%+-]+$/.test(word)) return word;
  if (windows) return `"${word.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;
  if (/[$`!]|\\(["\\\n]|$)/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  return `"${word.replaceAll('"', '\\"')}"`;
}
