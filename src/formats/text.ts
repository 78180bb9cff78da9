import { fileError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import { decodeLegacy } from "./code-pages.js";

/** Takes a whole warning for the result. */
export type Warn = (warning: string) => void;

/** A user's file, decoded. `name` is what messages call it. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
  /** Where warnings about it go: see `warnAbout`. */
  readonly warn?: Warn;
}

/** Tells the user of something in a file that is not used as it is stated. */
export function warnAbout(
  { name, warn }: Pick<TextFile, "name" | "warn">,
  line: number | undefined,
  text: string,
): void {
  warn?.(`${name}${line === undefined ? "" : `:${line}`}: ${text}.`);
}

/** The start of a `key=value` line. */
export const KEY_AND_VALUE = /^([a-z][\w -]{0,80})=/i;

export interface Line {
  /** Counting from 1. */
  readonly number: number;
  readonly text: string;
}

/** Decodes UTF-8, UTF-16 with or without a byte-order mark, or else a code page: see `decodeLegacy` for `clues`. */
export function decodeText(name: string, bytes: Uint8Array, clues: readonly string[] = []): TextFile {
  requireFileSize(name, bytes.length);
  const opening = String.fromCharCode(...bytes.subarray(0, 4));
  if (opening.startsWith("\x1f\x8b") || opening === "PK\x03\x04") {
    throw fileError(name, undefined, "the file is compressed", "Unpack it first");
  }
  // A DOS editor ends a file with Ctrl-Z.
  const decoded = decode(bytes, clues);
  const text = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  if (text.includes("\0")) {
    throw fileError(name, lineAt(text, text.indexOf("\0")), "this is not text", "Save the file as UTF-8");
  }
  // A file that was copied from a page or a chat keeps its fence. Emptying those lines keeps the others' numbers.
  return { name, text: /^\s*```/.test(text) ? text.replace(/^[ \t]*```.*/gm, "") : text };
}

export function requireFileSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw fileError(name, undefined, `the file is too large: the limit is ${LIMITS.fileBytes / 1e6} MB`, "Shorten it");
}

function decode(bytes: Uint8Array, clues: readonly string[]): string {
  // Our formats are nearly all ASCII, which in UTF-16 has a zero for every other byte.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  const [littleEndian, bigEndian] = [zeros[1], zeros[0]].map((count) => count > sample.length / 4);
  if (littleEndian || (bytes[0] === 0xff && bytes[1] === 0xfe)) return new TextDecoder("utf-16le").decode(bytes);
  if (bigEndian || (bytes[0] === 0xfe && bytes[1] === 0xff)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return marked ? new TextDecoder().decode(bytes) : decodeLegacy(bytes, clues);
  }
}

/**
 * The lines that say something, trimmed. A comment starts with `#` or `//`, at the start of a line or after a space,
 * but not in a line for which `isContent` holds.
 */
export function* eachLine({ text }: TextFile, isContent?: (line: string) => boolean): Generator<Line> {
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = lineEnd.exec(text);
    const whole = text.slice(start, end?.index);
    const comment = whole.includes("#") || whole.includes("//") ? whole.search(/(?:^|\s)(?:#|\/\/)/) : -1;
    const kept = (comment < 0 || isContent?.(whole.trim()) ? whole : whole.slice(0, comment)).trim();
    if (kept !== "") yield { number, text: kept };
    start = end ? lineEnd.lastIndex : text.length;
  }
}

export function linesOf(file: TextFile): Line[] {
  return [...eachLine(file)];
}

/** The first line that says something. A file that has none is refused; `wanted` is what it should have been. */
export function firstLine(file: TextFile, wanted: string): Line {
  for (const line of eachLine(file)) return line;
  throw fileError(file.name, 1, "the file is empty", `Give ${wanted}`);
}

/** The number of the line that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}

/** A user's text or value as a message shows it: short, in quotes if it is text, and with no control characters. */
export function quoted(value: unknown): string {
  const shown = JSON.stringify(typeof value === "string" ? value.slice(0, 41) : value) ?? "nothing";
  return shown.length > 42 ? `${shown.slice(0, 40)}…` : shown;
}
