const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const BARE = new RegExp(`^${NUMBER}$`, "i");
const WITH_UNIT = new RegExp(`^(${NUMBER})\\s*([a-z/%].*)$`, "i");
/** Times such as `1h30min`. */
const COMPOUND = /^(?:\d+(?:\.\d+)?\s*[a-z]+\s*){2,}$/i;

/** Spellings that people use and mathjs does not. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/°/g, "deg"],
  [/²/g, "^2"],
  [/\/s2$/, "/s^2"],
  [/\/s\/s$/, "/s^2"],
  [/metre/g, "meter"],
  [/hrs\b/g, "h"],
  [/\bkph\b/g, "km/h"],
  [/\bmph\b/g, "mi/h"],
];

/** Reads a quantity in the unit `target`, which is also the unit of a bare number. NaN if it is not one. */
export async function readQuantity(given: string, target: string): Promise<number> {
  const text = given.trim().replace(/\s+/g, " ");
  if (text.length > 60) return NaN;
  if (BARE.test(text)) return Number(text);
  if (target === "s" && COMPOUND.test(text) && !/\de\d/i.test(text)) {
    const parts = await Promise.all(text.split(/(?<=[a-z])\s*(?=\d)/i).map((part) => readOne(part, target)));
    return parts.reduce((sum, part) => sum + part);
  }
  return readOne(text, target);
}

async function readOne(text: string, target: string): Promise<number> {
  const spelt = SPELLINGS.reduce((soFar, [from, to]) => soFar.replace(from, to), text.toLowerCase());
  const [, number, unit] = WITH_UNIT.exec(spelt) ?? [];
  if (unit === undefined) return NaN;
  if (unit === target) return Number(number);
  // mathjs is slow to load, and most runs never need it.
  const { convert } = await import("./units.js");
  // Case tells mN from MN, but `8 H` can only be meant as hours.
  for (const name of [WITH_UNIT.exec(text)?.[2] ?? unit, unit]) {
    try {
      return convert(`${number} ${name.replace(/^\/(\w+)$/, "$1^-1")}`, target);
    } catch {}
  }
  return NaN;
}
