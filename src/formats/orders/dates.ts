import type { parse as Parse } from "date-fns/parse";

export const DAY = 86_400;
/** In the order of the readings that `readDate` gives. */
export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
/** Two-digit years are those nearest to this date. */
const REFERENCE = new Date(2030, 0, 1);

let parse: typeof Parse | undefined;

/** Must have finished before a date is read. */
export async function loadDateParser(): Promise<void> {
  parse ??= (await import("date-fns/parse")).parse;
}

/** The day since 1970 that a date means if the day comes before the month, and if after. NaN where it cannot be read so. */
export function readDate(text: string): [dayFirst: number, monthFirst: number] {
  const parts = text
    .replace(WEEKDAY, "")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, "")
    .replace(/\bsept\b/i, "Sep")
    .split(/[\s,./-]+/)
    .filter(Boolean);
  const read = (pattern: string): number => {
    if (!parse) throw new Error("The date parser is not loaded. Await loadDateParser() first.");
    const date = parse(parts.join(" "), pattern, REFERENCE);
    return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / 1000 / DAY;
  };
  const year = parts[2]?.length === 2 ? "yy" : "yyyy";
  const only = (pattern: string): [number, number] => [read(pattern), read(pattern)];
  if (parts.length === 1) return /^\d{8}$/.test(parts[0]) ? only("yyyyMMdd") : [NaN, NaN];
  if (/^\d{4}$/.test(parts[0])) return only(/^\d/.test(parts[1]) ? "yyyy M d" : "yyyy MMMM d");
  if (!/^\d/.test(parts[0])) return only(`MMMM d ${year}`);
  if (!/^\d/.test(parts[1])) return only(`d MMMM ${year}`);
  return [read(`d M ${year}`), read(`M d ${year}`)];
}
