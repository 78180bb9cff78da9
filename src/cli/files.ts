import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { decodeText, requireFileSize, type TextFile } from "../formats/text.js";
import { InputError } from "../site/input-error.js";
import { markInput, markOutput } from "./file-roles.js";

const FLUSH_AT = 1 << 18;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

/** Runs a file operation, and turns its failure into a message for the user. */
export function onFile<Result>(path: string, verb: "read" | "write", operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${path}: cannot ${verb} it, as ${CAUSES[code] ?? message}. Check the path.`);
  }
}

export function readTextFile(path: string): TextFile {
  return decodeText(path, readBytes(path));
}

export function readBytes(path: string): Uint8Array {
  markInput(path);
  return onFile(path, "read", () => {
    const stats = statSync(path);
    requireFileSize(path, stats.size);
    return stats.isFile() ? readFileSync(path) : readStream(path);
  });
}

/** A pipe or a device has no size to check beforehand, and may never end. */
function readStream(path: string): Buffer {
  const descriptor = openSync(path, "r");
  const [buffer, chunks]: [Buffer, Buffer[]] = [Buffer.alloc(FLUSH_AT), []];
  try {
    for (let total = 0, count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer)) {
      total += count;
      requireFileSize(path, total);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

const written = new Set<string>();

/** A file that is written bit by bit, and that takes the place of any older one only when it is finished. */
export class AtomicFile {
  private readonly draft: string;
  private readonly descriptor: number;
  private pending = "";
  private readonly discard = (): void => rmSync(this.draft, { force: true });

  constructor(private readonly path: string) {
    const existing = onFile(path, "write", () => statSync(path, { throwIfNoEntry: false }));
    // A pipe or a device cannot be replaced, and a folder must fail now, not when the work is done.
    this.draft = existing && !existing.isFile() ? path : join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
    this.descriptor = onFile(path, "write", () => {
      mkdirSync(dirname(path), { recursive: true });
      markOutput(path);
      return openSync(this.draft, "w");
    });
    if (this.draft === path) return;
    process.once("exit", this.discard);
    const place = join(realpathSync(dirname(path)), basename(path));
    if (written.has(place)) throw new InputError(`${path}: two outputs have this name. Rename one.`);
    written.add(place);
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT) this.flush();
  }

  finish(): void {
    this.flush();
    closeSync(this.descriptor);
    if (this.draft !== this.path) onFile(this.path, "write", () => renameSync(this.draft, this.path));
    process.off("exit", this.discard);
  }

  private flush(): void {
    onFile(this.path, "write", () => writeFileSync(this.descriptor, this.pending));
    this.pending = "";
  }
}

export function writeAtomically(path: string, text: string): void {
  const file = new AtomicFile(path);
  file.write(text);
  file.finish();
}
