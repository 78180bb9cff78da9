import { fileError } from "../../site/input-error.js";
import { quoted } from "../text.js";
import { DAY, readDate } from "./dates.js";

const UNITS: readonly [RegExp, number][] = [
  [/^(?:ms|millis\w*)$/i, 0.001],
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:m|mins?|minutes?)$/i, 60],
  [/^(?:h|hrs?|hours?)$/i, 3600],
  [/^(?:d|days?)$/i, DAY],
];
const PLAIN_NUMBER = /^\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const SPAN_PART = /(\d[\d.,' ]*?) ?([a-z]+|$) ?/giy;
const CLOCK =
  /^(?:(.*?)(?:,? at |,? +|T|_))??(\d{1,3}):([0-5]\d)(?::([0-5]\d))?([.,]\d+)? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const COMPACT = /^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(z?)$/i;
/** A bare number from this on is seconds since 1970, and from a thousand times this, milliseconds. */
const EPOCH = 1e9;
/** The years 2000 to 2100 as a spreadsheet counts days. */
const SERIAL_DAYS = [36_526, 73_051];

type Kind = "a time from the start" | "a clock time" | "a date and time";

/** The seconds in the unit that a word names. */
export function unitSeconds(word: string): number | undefined {
  return UNITS.find(([pattern]) => pattern.test(word))?.[1];
}

/** A column of times as they are written. What they mean is known only once all have been seen. */
export class TimeColumn {
  kind: Kind | undefined;
  /** Row → seconds from the start or from midnight; NaN for an empty cell. */
  readonly seconds: number[] = [];
  /** Row → its date, for those that have one. */
  readonly dates: (WrittenDate | undefined)[] = [];
  readonly distinctDates = new Map<string, WrittenDate>();
  /** The first number, such as 1,200, whose comma may be either mark; and which mark other numbers show it to be. */
  private doubt: { line: number; text: string; rows: number[] } | undefined;
  private comma: "decimal" | "thousands" | undefined;
  private allBare = true;

  /** `unit` is the seconds in a bare number, if the header says. */
  constructor(
    private readonly file: string,
    private readonly unit?: number,
  ) {}

  add(text: string, line: number): void {
    const kind = text === "" ? undefined : this.read(text.replace(/\s+/g, " "), line);
    if (kind === undefined) this.seconds.push(NaN);
    else if (kind !== (this.kind ?? kind)) {
      throw fileError(
        this.file,
        line,
        `${quoted(text)} is ${kind}, but the rows above have ${this.kind}`,
        "Write all in one way",
      );
    }
    this.kind ??= kind;
  }

  /** Refuses numbers that can be read in two ways, and mends those that the rest of the column settles. */
  settleNumbers(): void {
    const { doubt, seconds, file } = this;
    if (doubt && !this.comma) {
      const mend = `Write ${doubt.text.replace(",", "")} or ${doubt.text.replace(",", ".")}`;
      throw fileError(
        file,
        doubt.line,
        `${quoted(doubt.text)} is ambiguous, as its comma may mark thousands or decimals`,
        mend,
      );
    }
    if (doubt && this.comma === "thousands")
      for (const row of doubt.rows) seconds[row] = Math.round(seconds[row] * 1e6) / 1e3;
    const [first, last] = SERIAL_DAYS;
    const isSerial = seconds.every((time) => time > first && time < last && Math.abs(time - seconds[0]) < 366);
    const isDayShare = seconds.length > 2 && seconds.every((time) => time < 1);
    if (this.allBare && !this.unit && (isSerial || isDayShare) && !seconds.every(Number.isInteger)) {
      const mend = 'Format the column as a date or time before saving it or, if they are seconds, call it "time (s)"';
      throw fileError(
        file,
        undefined,
        `times such as ${seconds[0]} may be seconds, or days as a spreadsheet counts them`,
        mend,
      );
    }
  }

  private read(text: string, line: number): Kind {
    if (PLAIN_NUMBER.test(text) && !COMPACT.test(text)) {
      const number = Number(text);
      if (text.includes(".")) this.comma ??= "thousands";
      this.seconds.push(number >= 1000 * EPOCH ? number / 1000 : number * (this.unit ?? 1));
      return number >= EPOCH ? "a date and time" : "a time from the start";
    }
    this.allBare &&= /^[\d.,]+$/.test(text);
    const clock = CLOCK.exec(text.length > 60 ? "" : text.replace(COMPACT, "$1 $2:$3:$4$5"));
    const span = clock ? NaN : this.readSpan(text, line);
    if (span >= 0) {
      this.seconds.push(span);
      return "a time from the start";
    }
    const [, date, hours = 0, minutes = 0, seconds, fraction = "", half, , sign, zoneHours = 0, zoneMinutes = 0] =
      clock ?? ["", text];
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
    const zone = (sign === "-" ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
    const written = date ? this.dateCalled(date, line) : undefined;
    if (
      written?.days.every(Number.isNaN) ||
      (fraction && !seconds) ||
      Number(hours) > (half ? 12 : date ? 24 : Infinity)
    ) {
      throw fileError(
        this.file,
        line,
        `${quoted(text)} is not a time`,
        "Write it as 90s, 06:30:15 or 2026-03-01 06:30:15",
      );
    }
    if (written) this.dates[this.seconds.length] = written;
    this.seconds.push(
      3600 * hour + 60 * Number(minutes) + Number(seconds ?? 0) + Number(fraction.replace(",", ".")) - zone,
    );
    return written ? "a date and time" : "a clock time";
  }

  private dateCalled(text: string, line: number): WrittenDate {
    const date = this.distinctDates.get(text) ?? { text, line, days: readDate(text) };
    this.distinctDates.set(text, date);
    return date;
  }

  /** Such as `90 s`, `1,5 min` or `1h30m`; NaN if it is none. */
  private readSpan(text: string, line: number): number {
    let [total, length] = [0, 0];
    for (const [whole, digits, word] of text.matchAll(SPAN_PART)) {
      const unit = word ? unitSeconds(word) : length === 0 ? (this.unit ?? 1) : undefined;
      total += this.readNumber(digits.trim(), line) * (unit ?? NaN);
      length += whole.length;
    }
    return length === text.length ? total : NaN;
  }

  private readNumber(text: string, line: number): number {
    if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
      this.doubt ??= { line, text, rows: [] };
      this.doubt.rows.push(this.seconds.length);
    } else if (/^[1-9]\d{0,2}(?:[,' ]\d{3})+(?:\.\d+)?$/.test(text)) {
      if (text.includes(",")) this.comma = "thousands";
      return Number(text.replace(/[,' ]/g, ""));
    } else if (/^[1-9]\d{0,2}(?:[.' ]\d{3})+,\d+$/.test(text)) return this.readNumber(text.replace(/[.' ]/g, ""), line);
    else if (/^\d+,\d+$/.test(text)) this.comma = "decimal";
    return Number(text.replace(",", "."));
  }
}

export interface WrittenDate {
  readonly text: string;
  readonly line: number;
  /** Days since 1970, with the day before the month and after it. */
  readonly days: readonly [number, number];
}
