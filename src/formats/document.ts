import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { fileError } from "../world/input-error.js";
import type { TextFile } from "./text.js";

/** A YAML or JSON file whose top level is keys and values. */
export interface KeyedDocument {
  readonly values: Record<string, unknown>;
  /** The line of a key at the top level, or of what further keys and indices lead to inside it. */
  lineOf(key: string, ...inside: (string | number)[]): number | undefined;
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
  const lineOf = (...path: (string | number)[]): number | undefined => {
    let node: unknown = contents;
    let line: number | undefined;
    for (const part of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === part) : undefined;
      const found = isSeq(node) ? node.items[Number(part)] : pair?.key;
      if (!isNode(found) || !found.range) break;
      line = lineCounter.linePos(found.range[0]).line;
      node = pair ? pair.value : found;
    }
    return line;
  };
  try {
    return { values: document.toJS(), lineOf };
  } catch (cause) {
    throw fileError(name, undefined, (cause as Error).message, "Write the values out");
  }
}
