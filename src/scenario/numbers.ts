/** Says that a text has two readings. Its message completes `"3.600/h" …`, and says how to write each. */
export class Ambiguous extends Error {}

/** A number as people write it, with either decimal mark and any separator of thousands. */
export const NUMBER = String.raw`[+-]?(?:\d{1,3}(?:[ '’_]\d{3})+(?!\d)(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?`;

/** One kind of space, and the plain minus sign. */
export function tidy(text: string): string {
  return text.trim().replace(/\s+/g, " ").replaceAll("−", "-");
}

/** Whether a number's one mark, as in 3,600 or 3.600, could separate either thousands or decimals. */
export function hasDoubtfulMark(text: string, mark: "," | "."): boolean {
  return new RegExp(`^[+-]?[1-9]\\d{0,2}[${mark}]\\d{3}(?![\\d.,e])`, "i").test(text.trim());
}

/**
 * The value of a number, or NaN. Where a lone mark is in doubt it is read as ddrsim prints it: a comma separates
 * thousands, and a point decimals.
 */
export function readNumber(given: unknown): number {
  if (typeof given !== "string") return typeof given === "number" ? given : NaN;
  const text = tidy(given);
  if (!new RegExp(`^${NUMBER}$`, "i").test(text)) return NaN;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) return Number(text.replaceAll(",", ""));
  const ungrouped = /^[+-]?[1-9]\d{0,2}\.\d{3}((\.\d{3})+(,\d+)?|,\d+)$/.test(text) ? text.replaceAll(".", "") : text;
  return Number(ungrouped.replace(/[ '’_]/g, "").replace(",", "."));
}

/** The refusal of a text whose first mark is in doubt. */
export function twoReadings(text: string): Ambiguous {
  const decimal = text.replace(/[\d.,]+/, (number) => {
    const value = Number(number.replace(",", "."));
    // A fourth decimal leaves no doubt.
    return hasDoubtfulMark(String(value), ".") ? value.toFixed(4) : String(value);
  });
  const cause = "is ambiguous, as its mark may separate thousands or decimals";
  return new Ambiguous(`${cause}. Write ${text.replace(/[.,]/, "")} or ${decimal}`);
}
