import { appendFileSync, closeSync, fsyncSync, mkdirSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Outcome } from "../../experiment/outcome.js";
import { onFile } from "../files.js";

const JOURNAL_VERSION = 1;

/**
 * Finished runs by their keys, in a folder of files with one JSON object on each line. A process reads every file and
 * appends to one, so shards merge by lying in the same folder.
 */
export class Journal {
  private readonly outcomes = new Map<string, Outcome>();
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

  add(key: string, outcome: Outcome): void {
    const line = JSON.stringify({ formatVersion: JOURNAL_VERSION, key, ...outcome });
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
    try {
      const { formatVersion, key, record, wallSeconds } = JSON.parse(line);
      const whole = typeof record.status === "string" && Number.isFinite(record.throughput + wallSeconds);
      if (formatVersion === JOURNAL_VERSION && whole) this.outcomes.set(key, { record, wallSeconds });
    } catch {}
  }
}
