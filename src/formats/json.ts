import { fileError, type InputError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import { lineAt, quoted, type TextFile } from "./text.js";

/** JSON that has been looked over, but not yet parsed. */
export interface Outline {
  /** The text with its comments and trailing commas turned to spaces. */
  readonly plain: string;
  /** Where each key of the top level stands. */
  readonly keyOffsets: ReadonlyMap<string, number>;
}

/** Finds what `JSON.parse` does not tell: where keys stand, keys that are given twice, and nesting beyond the limit. */
export function outlineJson({ name, text }: TextFile): Outline {
  const keyOffsets = new Map<string, number>();
  /** For each open bracket, the keys so far. */
  const open: (Map<string, number> | undefined)[] = [];
  const blanks: [start: number, end: number][] = [];
  let [stringStart, stringEnd, comma] = [0, 0, -1];

  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter <= " ") continue;
    if (letter === "#" || (letter === "/" && (text[at + 1] === "/" || text[at + 1] === "*"))) {
      const close = letter === "/" && text[at + 1] === "*" ? /\*\//g : /[\r\n]/g;
      close.lastIndex = at + 1;
      const end = close.test(text) ? close.lastIndex : text.length;
      blanks.push([at, end]);
      at = end - 1;
      continue;
    }
    if (letter === '"') {
      stringStart = at;
      at = stringEnd = endOfString(text, at);
    } else if (letter === "{" || letter === "[") {
      open.push(letter === "[" ? undefined : open.length === 0 ? keyOffsets : new Map());
      if (open.length > LIMITS.nesting) throw nestedTooDeep(name, lineAt(text, at));
    } else if (letter === "}" || letter === "]") {
      open.pop();
      if (comma >= 0) blanks.push([comma, comma + 1]);
    } else if (letter === ":" && stringEnd > stringStart) {
      const key = text.slice(stringStart + 1, stringEnd);
      if (open.at(-1)?.has(key)) throw givenTwice(name, lineAt(text, at), key);
      open.at(-1)?.set(key, stringStart);
    }
    if (letter !== '"') stringEnd = stringStart;
    comma = letter === "," ? at : -1;
  }

  let kept = 0;
  const parts = blanks
    .sort(([a], [b]) => a - b)
    .map(([start, end]) => {
      const part = text.slice(kept, start) + " ".repeat(end - start);
      kept = end;
      return part;
    });
  return { plain: parts.join("") + text.slice(kept), keyOffsets };
}

/** Says where `JSON.parse` gave up. V8 gives a position, or the text around an unexpected character, or neither. */
export function brokenJson({ name, text }: TextFile, { plain }: Outline, { message }: Error): InputError {
  const position = /at position (\d+)/.exec(message)?.[1];
  const around = /^Unexpected token .*?"(.*)"/s.exec(message)?.[1];
  const end = plain.trimEnd().length;
  const offset = position ? Number(position) : around ? plain.indexOf(around) + around.length / 2 : end;
  return offset >= end
    ? fileError(name, lineAt(text, end), "the JSON stops before its end", "Check that the file was written in full")
    : fileError(name, lineAt(text, offset), `the JSON is broken near ${quoted(text.slice(offset))}`, "Mend it there");
}

/** Where item `index` starts, in the JSON list that is the value of the key at `keyOffset`. */
export function itemOffset(json: string, keyOffset: number, index: number): number {
  const mark = /["[\]{},]/g;
  mark.lastIndex = keyOffset;
  for (let depth = 0, item = 0, found = mark.exec(json); found; found = mark.exec(json)) {
    const [letter] = found;
    if (letter === '"') mark.lastIndex = endOfString(json, found.index) + 1;
    else depth += "[{".includes(letter) ? 1 : letter === "," ? 0 : -1;
    if (depth <= 0 && letter !== '"') break;
    if (depth === 1 && "[,".includes(letter) && item++ === index) {
      return mark.lastIndex + json.slice(mark.lastIndex).search(/\S/);
    }
  }
  return keyOffset;
}

export function nestedTooDeep(name: string, line: number | undefined): InputError {
  return fileError(name, line, `values are nested more than ${LIMITS.nesting} deep`, "Flatten them");
}

export function givenTwice(name: string, line: number | undefined, key: unknown): InputError {
  return fileError(name, line, `the key ${quoted(key)} is given twice`, "Remove one");
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text[end - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 0) return end;
  }
  return text.length;
}
