import type { RobotTime } from "../../metrics/robot-time.js";
import { formatDuration } from "../../site/duration.js";

export { formatDuration };

/** What people read for each activity. */
export const ACTIVITY_LABELS: Readonly<Record<keyof RobotTime, string>> = {
  driving: "driving",
  turning: "turning",
  held: "held by others",
  unplanned: "waiting for a plan",
  dwelling: "dwelling",
  stopped: "stopped by faults",
  idle: "idle",
  charging: "charging",
};

/** Whether an activity is worth a mention: faults, idling and charging are not, in a run that had none. */
export function isMentioned(activity: string, robotTime: Partial<RobotTime> = {}): boolean {
  return !["stopped", "idle", "charging"].includes(activity) || Boolean(robotTime[activity as keyof RobotTime]);
}

/** A number with thousands separators, the same in every locale. */
export function formatNumber(value: number, decimals = 0): string {
  return value.toFixed(decimals).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** `1 robot`, `1,000 robots`. */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatShare(share: number): string {
  return `${formatNumber(share * 100)}%`;
}

/** A value on a heat map. */
export function formatHeat(value: number, unit: string): string {
  return unit === "s" ? formatDuration(Number(value.toFixed(1))) : formatCount(Math.round(value), "visit");
}

export type TimeFormat = (seconds: number) => string;

/** `4:05`, `1:04:05.3`: a time in a run, as a stopwatch shows it. */
export function formatClock(seconds: number, decimals = 0): string {
  const rounded = Number(seconds.toFixed(decimals));
  const [hours, minutes] = [Math.floor(rounded / 3600), Math.floor(rounded / 60) % 60];
  const rest = (rounded % 60).toFixed(decimals).replace(/^\d(?!\d)/, "0$&");
  return hours > 0 ? `${hours}:${`${minutes}`.padStart(2, "0")}:${rest}` : `${minutes}:${rest}`;
}

/** The least of …, 0.5, 1, 2, 5, 10, … that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** Bars from zero to the highest value. */
export function sparkline(values: readonly number[]): string {
  const highest = Math.max(...values) || 1;
  return values.map((value) => "▁▂▃▄▅▆▇█"[Math.round((value / highest) * 7)]).join("");
}

/** Labelled lines, with the values in a column. */
export function formatRows(rows: readonly (readonly [label: string, value: string])[]): string {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}\n`).join("");
}
