import type { Constraint } from "../../experiment/explain.js";
import type { ValidateResult } from "../../experiment/validation.js";
import { hasOrders } from "../../scenario/settings/orders.js";
import { cellName } from "../../site/grid.js";
import { formatTable } from "./table.js";
import { formatCount, formatNumber, formatShare } from "./words.js";

const percent = (share: number): string => `${share <= -0.0005 ? "−" : "+"}${formatNumber(Math.abs(share) * 100, 1)}%`;

/** A constraint's name, its easing, its gain and that gain's interval, as people read them. */
export function constraintWords({ kind, name, eased, gain, low, high }: Constraint): string[] {
  return [
    kind === "place" ? name : `${name[0].toUpperCase()}${name.slice(1)}`,
    eased,
    percent(gain),
    low === null || high === null ? "" : `${percent(low)} to ${percent(high)}`,
  ];
}

/** What limits a site and what to do about it, in a sentence or two. */
export function explanationVerdict({
  capacity,
  constraints = [],
  placesAtCapacity = [],
  scenario,
  robots,
  passed,
}: ValidateResult): string | undefined {
  if (capacity === undefined) return undefined;
  const hourly = (gain: number): string => formatNumber(capacity * (1 + gain) * 3600);
  const work = hasOrders(scenario) ? "orders" : "tasks";
  const opening = `With ${formatCount(robots, "robot")}, the site can do ${hourly(0)} ${work} an hour.`;
  const top = constraints.find(({ significant }) => significant);
  if (!top)
    return `${opening} No gain from easing a constraint is beyond chance, so no single one was found to limit it. More seeds would show smaller gains.`;
  const use = placesAtCapacity.find(({ name }) => name === top.name)?.utilisation;
  const [cause, mend] = {
    fleet: ["The fleet limits it", "add robots"],
    place: [
      `${top.name} ${use === undefined ? "together limit it" : `limits it, being in use ${formatShare(use)} of the time`}`,
      "shorten the service there or add a cell",
    ],
    chargers: ["Charging limits it", "add a charger or charge faster"],
    traffic: [
      "Traffic limits it",
      `make room to pass where robots stand longest, on ${top.cells.map(cellName).join(", ")}`,
    ],
  }[top.kind];
  const advice = passed ? `${cause}. It passes as it is, but should you need more, ${mend}` : `${cause}, so ${mend}`;
  return `${opening} ${advice}: with ${top.eased}, it does ${hourly(top.gain)} (${percent(top.gain)}).${closeSecond(top, constraints, robots)}`;
}

/** Names the next constraint if it cannot be told from the first, or would lead had a small fleet grown by only a tenth. */
function closeSecond(top: Constraint, constraints: readonly Constraint[], robots: number): string {
  const names = top.name.split(", ");
  const next = constraints.find(({ name }) => !names.includes(name));
  const tenth = top.kind === "fleet" ? Math.min(1, robots / 10) : 1;
  const least = top.low ?? top.gain;
  const overlaps = next?.significant && (next.high ?? 0) >= least;
  if (!next || (!overlaps && next.gain < least * tenth)) return "";
  const [name, eased, gain] = constraintWords(next);
  return ` ${name} holds it back about as much: ${gain} with ${eased}.`;
}

/** For a terminal; empty without `--explain`. */
export function summariseExplanation(result: ValidateResult): string {
  const { constraints, capacityWarnings = [] } = result;
  if (!constraints) return "";
  const table = formatTable(["Constraint", "Eased by", "Capacity", "95% interval"], constraints.map(constraintWords));
  return `\n${table}${capacityWarnings.map((warning) => `\n${warning}\n`).join("")}\n${explanationVerdict(result)}\n`;
}
