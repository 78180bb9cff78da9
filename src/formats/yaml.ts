import { Composer, type CST, type Document, isNode, isScalar, Lexer, Parser, visit } from "yaml";
import { fileError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import { givenTwice, nestedTooDeep } from "./json.js";
import { lineAt, type TextFile } from "./text.js";

/** Parses one YAML document, within the limits on size, nesting and aliases. */
export function parseYaml({ name, text }: TextFile): { document: Document.Parsed; value: unknown } {
  if (text.length > LIMITS.yamlLength) {
    const cause = `the file is too large for YAML: the limit is ${LIMITS.yamlLength / 1e6} MB`;
    throw fileError(name, undefined, cause, "Save it as JSON");
  }
  // The library's own search for repeated keys compares every pair.
  const composer = new Composer({ uniqueKeys: false, logLevel: "error", merge: true });
  const [document, ...others] = composer.compose(tokensOf({ name, text }), true, text.length);
  const [error] = document.errors;
  if (error) throw fileError(name, lineAt(text, error.pos[0]), error.message, "Mend the YAML or JSON there");
  const second = others.find(({ contents }) => contents && !(isScalar(contents) && contents.value === null));
  if (second) throw fileError(name, lineAt(text, second.range[0]), "a second document starts here", "Keep one");

  const aliases: number[] = [];
  visit(document, {
    Alias: (_, { range }) => void aliases.push(range?.[0] ?? 0),
    Map: (_, { items }) => {
      const seen = new Set<string>();
      for (const { key } of items) {
        const line = (): number => lineAt(text, (isNode(key) && key.range?.[0]) || 0);
        if (!isScalar(key)) throw fileError(name, line(), "this key is not a word", "Write `key: value`");
        if (seen.has(String(key.value))) throw givenTwice(name, line(), key.value);
        seen.add(String(key.value));
      }
    },
  });
  if (aliases.length === 0) return { document, value: toValue({ name, text }, document, undefined) };
  const line = lineAt(text, aliases[0]);
  if (aliases.length > LIMITS.aliases) throw tooManyAliases(name, line);
  const value = toValue({ name, text }, document, line);
  requireFinite(name, line, value);
  return { document, value };
}

/** The composer calls itself for each level, so depth is checked before it is given anything. */
function* tokensOf({ name, text }: TextFile): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar in hand.
    if (parser.stack.length > LIMITS.nesting + 2) throw nestedTooDeep(name, lineAt(text, parser.offset));
  }
  yield* parser.end();
}

function toValue({ name }: TextFile, document: Document.Parsed, line: number | undefined): unknown {
  try {
    return document.toJS({ maxAliasCount: LIMITS.aliases });
  } catch (cause) {
    const { message } = cause as Error;
    throw /alias count/.test(message)
      ? tooManyAliases(name, line)
      : fileError(name, line, message, "Write the value out");
  }
}

/** An alias can make a value hold itself, or repeat a large one until no reader could walk it. */
function requireFinite(name: string, line: number, root: unknown): void {
  let budget: number = LIMITS.yamlLength;
  const walk = (value: unknown, depth: number): void => {
    if (--budget < 0) throw tooManyAliases(name, line);
    if (typeof value !== "object" || value === null) return;
    if (depth > LIMITS.nesting) throw nestedTooDeep(name, line);
    for (const inner of Object.values(value)) walk(inner, depth + 1);
  };
  walk(root, 1);
}

function tooManyAliases(name: string, line: number | undefined): Error {
  const cause = `aliases repeat too much: the limit is ${LIMITS.aliases} uses`;
  return fileError(name, line, cause, "Write the values out");
}
