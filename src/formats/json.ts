import { getNodeValue, type JSONVisitor, type Node, parseTree, visit } from "jsonc-parser";
import { fileError, type InputError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import { lineAt, quoted, type TextFile } from "./text.js";

/** Key at the top level → its offset in the text, and then that of each item of its list. */
export type KeyOffsets = ReadonlyMap<string, readonly number[]>;

/** Parses JSON that may have comments and trailing commas. A repeated key and too deep a nesting are refused. */
export function parseJson({ name, text: given }: TextFile): { value: unknown; offsets: KeyOffsets } {
  const blank = (found: string): string => (found[0] === "#" ? " ".repeat(found.length) : found);
  const text = given.includes("#")
    ? given.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[\s\S]*?\*\/|#.*/g, blank)
    : given;
  const offsets = new Map<string, number[]>();
  /** For each open bracket, its keys so far; a list has none. */
  const open: (Set<string> | undefined)[] = [];
  let items: number[] = [];
  const item = (at: number): void => void (open.length === 2 && !open[1] && items.push(at));
  const enter = (at: number, keys?: Set<string>): void => {
    item(at);
    if (open.push(keys) > LIMITS.nesting) throw nestedTooDeep(name, lineAt(text, at));
  };
  const options = { allowTrailingComma: true };
  const visitor: JSONVisitor = {
    onObjectBegin: (at) => enter(at, new Set()),
    onArrayBegin: (at) => enter(at),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onLiteralValue: (_, at) => item(at),
    onObjectProperty: (key, at) => {
      if (open.at(-1)?.has(key)) throw givenTwice(name, lineAt(text, at), key);
      open.at(-1)?.add(key);
      if (open.length > 1) return;
      items = [at];
      offsets.set(key, items);
    },
    onError: (_, at, length) => {
      const end = text.trimEnd().length;
      throw at >= end || (at + length >= end && text[end - 1] !== "}")
        ? fileError(name, lineAt(text, end), "the JSON stops before its end", "Check that the file was written in full")
        : fileError(name, lineAt(text, at), `the JSON is broken near ${quoted(text.slice(at))}`, "Mend it there");
    },
  };
  visit(text, visitor, options);
  try {
    // Far quicker and smaller than a tree, for the plain JSON that large files are.
    return { value: JSON.parse(text), offsets };
  } catch {
    return { value: structuredClone(getNodeValue(parseTree(text, [], options) as Node)), offsets };
  }
}

export function nestedTooDeep(name: string, line: number | undefined): InputError {
  return fileError(name, line, `values are nested more than ${LIMITS.nesting} deep`, "Flatten them");
}

export function givenTwice(name: string, line: number | undefined, key: unknown): InputError {
  return fileError(name, line, `the key ${quoted(key)} is given twice`, "Remove one");
}
