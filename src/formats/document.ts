import { isMap, isScalar, LineCounter, parseDocument } from "yaml";
import { fileError } from "../world/input-error.js";
import type { TextFile } from "./text.js";

/** A YAML or JSON file whose top level is keys and values. */
export interface KeyedDocument {
  readonly values: Record<string, unknown>;
  /** The line of a key at the top level. */
  lineOf(key: string): number | undefined;
}

export function readDocument({ name, text }: TextFile): KeyedDocument {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    throw fileError(name, lineCounter.linePos(error.pos[0]).line, error.message, "Mend the YAML or JSON there");
  }
  const { contents } = document;
  if (!isMap(contents)) throw fileError(name, 1, "this is not a list of keys", "Write one `key: value` on each line");
  const lineOf = (key: string): number | undefined => {
    const range = contents.items.find((pair) => isScalar(pair.key) && pair.key.value === key)?.key.range;
    return range && lineCounter.linePos(range[0]).line;
  };
  try {
    return { values: document.toJS(), lineOf };
  } catch (cause) {
    throw fileError(name, undefined, (cause as Error).message, "Write the values out");
  }
}
