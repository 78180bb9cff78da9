import { Ambiguous, hasDoubtfulMark, NUMBER, readNumber, tidy, twoReadings } from "./numbers.js";

const WITH_UNIT = new RegExp(`^(${NUMBER})\\s*([a-z/%].*)$`, "i");
/** Times such as `1h30min`, `1h 30m` and `1h30`. */
const COMPOUND = /^\d[\d.,]* ?[a-z]+(?: ?\d[\d.,]* ?[a-z]+)*(?: ?\d[\d.,]* ?[a-z]+| ?[0-5]\d)$/i;
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)? ?([a-z]*)$/i;

/** The units of nearly every duration. */
const SECONDS_IN = new Map([
  ["min", 60],
  ["h", 3600],
]);

/** Spellings that people use and mathjs does not. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/°/g, "deg"],
  [/²/g, "^2"],
  [/\/s2$/, "/s^2"],
  [/\/s\/s$/, "/s^2"],
  [/metre/g, "meter"],
  [/hrs?\b/g, "h"],
  [/(?<=\d) ?d$/, "day"],
  [/\bkph\b/g, "km/h"],
  [/\bmph\b/g, "mi/h"],
];

/** Reads a quantity in the unit `target`, which is also the unit of a bare number. NaN if it is not one. */
export async function readQuantity(given: string, target: string): Promise<number> {
  const text = tidy(given);
  if (text.length > 60) return NaN;
  const bare = readNumber(text);
  if (!Number.isNaN(bare)) return bare;
  return target === "s" ? readTime(text) : readOne(text, target);
}

/** Tasks per second, from such as `3,600/h`, `600 orders an hour` or `1.5 per second`. */
export function readRate(given: string): Promise<number> {
  const text = tidy(given).replace(/ ?(?:(?:task|order)s?)? ?(?:\/|\b(?:per|an?)\b) ?/i, "/");
  // Only a rate per second is printed with three decimals.
  if (hasDoubtfulMark(text, ".") && /\/[^s]/i.test(text)) throw twoReadings(given.trim());
  if (hasDoubtfulMark(text, ",") && !/\/[^s]/i.test(text)) throw twoReadings(given.trim());
  return readQuantity(text, "s^-1");
}

async function readTime(given: string): Promise<number> {
  const text = given.replace(/^PT(?=\d)|(?<=[a-z]),? and |(?<=[a-z]), /gi, " ").trim();
  const [, first, second, third, fraction = "", unit] = CLOCK.exec(text) ?? [];
  if (first !== undefined) {
    const sixtieths = Number(first) * 60 + Number(second);
    const rest = fraction ? readNumber(fraction) : 0;
    if (third !== undefined) return /^(h|)$/i.test(unit) ? sixtieths * 60 + Number(third) + rest : NaN;
    if (unit) return ((sixtieths + rest) * (await readOne(`1 ${unit}`, "s"))) / 60;
    if (fraction) return sixtieths + rest;
    const cause = "is ambiguous, as it may be hours and minutes, or minutes and seconds";
    throw new Ambiguous(`${cause}. Write ${first}:${second}:00 or 0:${first.padStart(2, "0")}:${second}`);
  }
  if (!COMPOUND.test(text) || /\de[+-]?\d/i.test(text)) return readOne(text, "s");
  // Beside another unit of time, m can only be minutes; a last number with no unit is of the next smaller one.
  const spelt = text.replace(/(?<=\d ?)m(?![a-z])/gi, "min").replace(/(h|min)[a-z]* ?\d\d$/i, (end, larger) => {
    return end + (larger.length === 1 ? "min" : "s");
  });
  const parts = spelt.split(/(?<=[a-z]) ?(?=\d)/i);
  return (await Promise.all(parts.map((part) => readOne(part, "s")))).reduce((sum, part) => sum + part);
}

async function readOne(text: string, target: string): Promise<number> {
  const spelt = SPELLINGS.reduce((soFar, [from, to]) => soFar.replace(from, to), text.toLowerCase());
  const [, digits, unit] = WITH_UNIT.exec(spelt) ?? [];
  const number = readNumber(digits);
  if (Number.isNaN(number) || unit === target) return number;
  // mathjs is slow to load, and most runs never need it.
  const seconds = target === "s" && SECONDS_IN.get(unit);
  if (seconds) return Number((number * seconds).toPrecision(14));
  const { convert } = await import("./units.js");
  // Case tells mN from MN, but `8 H` can only be meant as hours.
  for (const name of [WITH_UNIT.exec(text)?.[2] ?? unit, unit]) {
    try {
      return convert(`${number} ${name.replace(/^\/(\w+)$/, "$1^-1")}`, target);
    } catch {}
  }
  return NaN;
}
