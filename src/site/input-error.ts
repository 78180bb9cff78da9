import { closest, distance } from "fastest-levenshtein";

/** Bad input or usage. The message names the place, the cause and the mend; the command exits 2 with it. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** `file:line: cause. Mend.` Lines count from 1. */
export function fileError(file: string, line: number | undefined, cause: string, mend: string): InputError {
  return new InputError(`${file}${line === undefined ? "" : `:${line}`}: ${cause}. ${mend}.`);
}

/** The known word that `word` is most likely a misspelling of, if any is close. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || word.length > 100) return undefined;
  const lower = known.map((name) => name.toLowerCase());
  const best = closest(word.toLowerCase(), lower);
  return distance(word.toLowerCase(), best) <= Math.max(2, word.length / 2) ? known[lower.indexOf(best)] : undefined;
}
