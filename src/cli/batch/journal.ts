import { appendFileSync, closeSync, fsyncSync, mkdirSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Outcome } from "../../experiment/outcome.js";
import { formatCount } from "../../report/text/words.js";
import { markOutput } from "../file-roles.js";
import { onFile } from "../files.js";
import { buildName } from "./fingerprint.js";

const JOURNAL_VERSION = 1;

/**
 * Finished runs by their keys, in a folder of files with one JSON object on each line. A process reads every file and
 * appends to one, so shards merge by lying in the same folder.
 */
export class Journal {
  private readonly outcomes = new Map<string, Outcome>();
  /** Key → the build that made the run, for those of other builds. The first release did not write its name. */
  private readonly foreign = new Map<string, string>();
  private unread = 0;
  private readonly path: string;
  private readonly descriptor: number;
  /** A kill can leave half a line, which must not swallow the next. */
  private separator = "";

  constructor(
    readonly folder: string,
    ownName: string,
  ) {
    this.path = join(folder, `${ownName}.jsonl`);
    this.descriptor = onFile(this.path, "write", () => {
      mkdirSync(folder, { recursive: true });
      markOutput(this.path);
      return openSync(this.path, "a");
    });
    for (const name of readdirSync(folder).sort()) {
      if (!name.endsWith(".jsonl")) continue;
      const path = join(folder, name);
      const lines = onFile(path, "read", () => readFileSync(path, "utf8")).split("\n");
      for (const line of lines) this.take(line);
      if (path === this.path && lines.at(-1) !== "") this.separator = "\n";
    }
  }

  get(key: string): Outcome | undefined {
    return this.outcomes.get(key);
  }

  /** Sentences on the runs that are kept here, but that this build cannot reuse. */
  get unusable(): string[] {
    const { foreign, unread, folder } = this;
    const builds = [...new Set(foreign.values())].join(", ");
    const other = `another build of ddrsim made them (${builds}), and this one (${buildName()}) may give other results`;
    const reasons: [number, string][] = [
      [foreign.size, other],
      [unread, "their lines are damaged, or of a later format"],
    ];
    return reasons
      .filter(([count]) => count > 0)
      .map(([count, why]) => `${formatCount(count, "run")} in ${folder} cannot be reused: ${why}. The lines are kept.`);
  }

  add(key: string, outcome: Outcome): void {
    const line = JSON.stringify({ formatVersion: JOURNAL_VERSION, key, build: buildName(), ...outcome });
    onFile(this.path, "write", () => {
      appendFileSync(this.descriptor, `${this.separator}${line}\n`);
      fsyncSync(this.descriptor);
    });
    this.separator = "";
    this.outcomes.set(key, outcome);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /** A line that is damaged, or of another version, costs only its run, which is made again. */
  private take(line: string): void {
    if (line.trim() === "") return;
    try {
      const { formatVersion, key, build = "0.1.0", ...outcome } = JSON.parse(line);
      const { record, wallSeconds } = outcome;
      const whole = typeof record.status === "string" && Number.isFinite(record.throughput + wallSeconds);
      if (formatVersion !== JOURNAL_VERSION || !whole) throw new Error("The line is not a run.");
      this.outcomes.set(key, outcome);
      if (build !== buildName()) this.foreign.set(key, build);
    } catch {
      this.unread++;
    }
  }
}
