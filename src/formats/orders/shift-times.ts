import { fileError } from "../../site/input-error.js";
import type { TextFile } from "../text.js";
import { quoted } from "../text.js";
import type { DateOrder } from "./dates.js";
import { DATE_ORDERS, DAY } from "./dates.js";
import type { TimeColumn, WrittenDate } from "./times.js";

/** A pause in a day's clock times that is at least this long, and longer than the one round midnight, parts two shifts. */
const BETWEEN_SHIFTS = 6 * 3600;

/** Each row's release and deadline, in seconds from the start of the run. A row without a deadline has Infinity. */
export function timesFromStart(
  file: TextFile,
  times: TimeColumn,
  dues: TimeColumn,
  dateOrder?: DateOrder,
): { released: number[]; due: number[] } {
  times.settleNumbers();
  if (dues.kind) dues.settleNumbers();
  const written = [...times.distinctDates.values(), ...dues.distinctDates.values()];
  // One that is no date either way round has been refused with its row.
  const reading = dateReading(
    file.name,
    written.filter(({ days }) => !days.every(Number.isNaN)),
    dateOrder,
  );
  const absolute = ({ seconds, dates }: TimeColumn): number[] =>
    seconds.map((time, row) => time + (dates[row]?.days[reading] ?? 0) * DAY);
  const released = times.kind === "a clock time" ? acrossMidnight(times.seconds) : absolute(times);
  const start = times.kind === "a time from the start" ? 0 : released.reduce((a, b) => Math.min(a, b), Infinity);
  const fits =
    dues.kind === undefined ||
    dues.kind === times.kind ||
    (dues.kind === "a clock time" && times.kind === "a date and time");
  if (!fits) {
    throw fileError(
      file.name,
      undefined,
      `each order is released at ${times.kind}, but due at ${dues.kind}`,
      "Write both in one way",
    );
  }
  const due = absolute(dues).map((time, row) => {
    if (Number.isNaN(time)) return Infinity;
    // A clock time is the one nearest to the release, give or take an order that is released already late.
    const days = dues.kind === "a clock time" ? Math.ceil((released[row] - BETWEEN_SHIFTS - time) / DAY) : 0;
    return time + days * DAY - start;
  });
  // Seconds since 1970 have too few digits left for an exact fraction.
  return { released: released.map((time) => Math.round((time - start) * 1e5) / 1e5), due };
}

/** 0 if days come before months, 1 if after. It is enough that both readings put the same time between the dates. */
function dateReading(file: string, dates: readonly WrittenDate[], given?: DateOrder): number {
  const [notDayFirst, notMonthFirst] = [0, 1].map((reading) => dates.find(({ days }) => Number.isNaN(days[reading])));
  const mend = "Write dates as year-month-day, such as 2026-03-01";
  if (notDayFirst && notMonthFirst) {
    const cause = `${quoted(notDayFirst.text)} has its month first, but ${quoted(notMonthFirst.text)} on line ${notMonthFirst.line} has its day first`;
    throw fileError(file, notDayFirst.line, cause, mend);
  }
  if (given) {
    const reading = DATE_ORDERS.indexOf(given);
    const misfit = [notDayFirst, notMonthFirst][reading];
    if (!misfit) return reading;
    const cause = `${quoted(misfit.text)} is no date if it is read ${given}`;
    throw fileError(file, misfit.line, cause, `Correct it, or make dateOrder ${DATE_ORDERS[1 - reading]}`);
  }
  if (notDayFirst || notMonthFirst) return notDayFirst ? 1 : 0;
  const apart = ({ days }: WrittenDate): number => days[0] - days[1];
  const doubtful = dates.find((date) => apart(date) !== apart(dates[0]));
  if (!doubtful) return 0;
  const cause = `${quoted(dates[0].text)} and ${quoted(doubtful.text)} are ambiguous, as day and month could be either way round`;
  const choice = "Give --date-order day-first or month-first, which in a scenario is dateOrder";
  throw fileError(file, doubtful.line, cause, choice);
}

/** Clock times, with a day added for each midnight that the shift has passed. */
function acrossMidnight(times: readonly number[]): number[] {
  const steps = times.slice(1).map((time, row) => time - times[row]);
  const isInOrder = steps.every((step) => step < -DAY / 2 || (step >= 0 && step < DAY / 2));
  if (isInOrder) {
    let days = 0;
    return times.map((time, row) => {
      if (steps[row - 1] < 0) days++;
      return time + days * DAY;
    });
  }
  // In any other order, the shift begins after the longest pause round the clock.
  const sorted = Float64Array.from(times).sort();
  let begins = sorted[0];
  let longest = Math.max(BETWEEN_SHIFTS, sorted[0] + DAY - sorted[sorted.length - 1]);
  for (let row = 1; row < sorted.length; row++) {
    if (sorted[row] - sorted[row - 1] > longest) [begins, longest] = [sorted[row], sorted[row] - sorted[row - 1]];
  }
  return times.map((time) => (time < begins ? time + DAY : time));
}
