import { stripComments } from "jsonc-parser";
import { isMap, isNode, isScalar, isSeq } from "yaml";
import { fileError } from "../site/input-error.js";
import { givenTwice, parseJson } from "./json.js";
import { firstLine, lineAt, type TextFile } from "./text.js";
import { parseYaml } from "./yaml.js";

/** JSON up to this length that is broken is tried as YAML, which allows bare keys and single quotes. */
const LENIENT_UP_TO = 100_000;

/** A YAML or JSON file whose top level is keys and values. */
export interface KeyedDocument {
  readonly values: Record<string, unknown>;
  /** The value of a key at the top level, in any letter case. */
  get(key: string): unknown;
  /** The line of a key at the top level or, as nearly as is known, of what the further keys and indices lead to. */
  lineOf(key: string, ...inside: (string | number)[]): number | undefined;
}

export function readDocument({ name, text: given }: TextFile): KeyedDocument {
  // A word processor's no-break spaces, and an old Mac's line ends, mean nothing to either parser.
  const file = {
    name,
    text: given
      .replace(/^\uFEFF/, "")
      .replace(/\r(?!\n)/g, "\n")
      .replaceAll("\u00a0", " "),
  };
  const opening = firstLine(file, "keys and values, as YAML or JSON");
  if (!/^(\{|\/\*)/.test(opening.text)) return fromYaml(file);

  try {
    const { value, offsets } = parseJson(file);
    return keyed(file, value, ([key, index]) => {
      const found = offsets.get(spellingIn([...offsets.keys()], String(key)) ?? "");
      return found?.[Number(index) + 1] ?? found?.[0];
    });
  } catch (jsonError) {
    if (file.text.length > LENIENT_UP_TO) throw jsonError;
    try {
      return fromYaml(file);
    } catch (yamlError) {
      throw /^\s*\{\s*"/.test(stripComments(file.text.replace(/^\s*#.*/gm, ""))) ? jsonError : yamlError;
    }
  }
}

/** Whether a file opens as JSON or YAML does, and not as one of the formats that are read line by line. */
export function looksLikeDocument(opening: string): boolean {
  return /^(\{|\/\*|---|%YAML|"?[a-z_$][\w-]*"?\s*:|[^:]+:\s*\|[-+]?$)/i.test(opening);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value of `key`, in any letter case, if `record` is keys and values. */
export function valueIn(record: unknown, key: string): unknown {
  if (!isRecord(record)) return undefined;
  const spelt = Object.hasOwn(record, key) ? key : spellingIn(Object.keys(record), key);
  return spelt === undefined ? undefined : record[spelt];
}

function spellingIn(keys: readonly string[], key: string): string | undefined {
  return keys.includes(key) ? key : keys.find((spelt) => spelt.trim().toLowerCase() === key.toLowerCase());
}

function fromYaml(file: TextFile): KeyedDocument {
  const { document, value } = parseYaml(file);
  return keyed(file, value, (path) => {
    let [node, offset]: [unknown, number | undefined] = [document.contents, undefined];
    for (const part of path) {
      const keys = isMap(node) ? node.items.map(({ key }) => String(isScalar(key) && key.value)) : [];
      const pair = isMap(node) ? node.items[keys.indexOf(spellingIn(keys, String(part)) ?? "")] : undefined;
      node = isSeq(node) ? node.items[Number(part)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0];
    }
    return offset;
  });
}

function keyed(
  { name, text }: TextFile,
  values: unknown,
  offsetOf: (path: (string | number)[]) => number | undefined,
): KeyedDocument {
  if (!isRecord(values)) throw fileError(name, 1, "this is not a list of keys", "Write one `key: value` on each line");
  const lineOf = (...path: (string | number)[]): number | undefined => {
    const offset = offsetOf(path);
    return offset === undefined ? undefined : lineAt(text, offset);
  };
  const get = (key: string): unknown => {
    const [first, second] = Object.keys(values).filter((spelt) => spelt.trim().toLowerCase() === key.toLowerCase());
    if (second !== undefined) throw givenTwice(name, lineOf(second), key);
    return first === undefined ? undefined : values[first];
  };
  return { values, get, lineOf };
}
