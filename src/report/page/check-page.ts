import type { RobotTime } from "../../metrics/robot-time.js";
import type { ChainWait, CheckFinding, CheckResult, RingWait } from "../../modes/check/result.js";
import type { CheckSetup } from "../../modes/check/setup.js";
import { cellName } from "../../site/grid.js";
import { whereIs } from "../../site/points.js";
import { checkVerdict, serviceRows, spreadRows, stepWord } from "../text/check-summary.js";
import { mendingAdvice, mendingRows } from "../text/mending-words.js";
import { physicsRows } from "../text/physics-rows.js";
import { formatCount, formatDuration, formatNumber } from "../text/words.js";
import { lineChart } from "./chart.js";
import { fittedChart, timeUnit } from "./fitted-chart.js";
import {
  alsoMeasured,
  capitalised,
  card,
  cards,
  type Figure,
  type PageKit,
  renderPage,
  shortName,
  table,
} from "./frame.js";
import type { Content, Html } from "./html.js";
import { type Footage, labelsFor, type Sight } from "./map-data.js";
import { faultLinks, mapSections } from "./map-sections.js";
import { robotTimeCard } from "./robot-time-card.js";
import { costlyCell, queueSights } from "./sights.js";
import { spreadCard } from "./time-cards.js";

const WAITS_SHOWN = 20;
const CELLS_SHOWN = 3;
const CURVE_POINTS = 200;
const HELD_NOTE =
  " It runs until the last one arrives. Held is only standing still, so it is less than what waits cost, with braking and starting again.";
const FAULT_TITLES: Readonly<Record<CheckFinding["kind"], string>> = {
  vertex: "Two robots on a cell",
  swap: "Swap",
  obstacle: "On a blocked cell",
  jump: "Jump",
  forbidden: "Forbidden move",
  ring: "Ring",
  start: "Wrong start",
  goal: "Missed goal",
  collision: "Collision",
};

export interface CheckRecord {
  readonly result: CheckResult;
  readonly setup: CheckSetup;
  readonly footage: Footage;
  /** None for an invalid plan, which is not driven. */
  readonly robotTime?: RobotTime;
  /** The keys of the settings that bear on a check. */
  readonly bearing: readonly string[];
}

/** The report of a check. */
export function checkPage({ result, setup, robotTime, footage, bearing }: CheckRecord, kit: PageKit): string {
  const { verdict, arrivals, waitChain, bottlenecks } = result;
  // A robot with no more of a given plan to drive has arrived.
  const labels = { ...labelsFor(robotTime), unplanned: "arrived", dwelling: undefined };
  const sights = [
    ...(verdict === "invalid" || verdict === "collision"
      ? result.findings.map((finding) => faultSight(finding, setup))
      : []),
    ...result.deadlocks.map((ring) => ringSight(ring, footage.seconds)),
    // The chain runs back from the last wait, and a reader goes forward in time.
    ...waitChain
      .slice(0, WAITS_SHOWN)
      .map((wait, i) => waitSight(wait, i, waitChain.length))
      .reverse(),
    ...(verdict === "executable" ? queueSights(footage) : []),
    ...bottlenecks
      .slice(0, CELLS_SHOWN)
      .map((cell) =>
        costlyCell(
          "Waiting to enter",
          cell,
          cell.lostSeconds,
          "lost on the way to it. The Waiting map marks the cells before it, where robots stood",
        ),
      ),
  ];
  const delays = arrivals.map(({ seconds, aloneSeconds }) => Math.max(0, seconds - aloneSeconds));
  const driven = verdict === "executable";
  const charts = cards(
    mendingCard(result),
    driven && arrivalsCard(result),
    robotTime && robotTimeCard(robotTime, labels, HELD_NOTE),
    driven && spreadCard("Delays", "How much later each robot arrives than it would alone.", delays, "Delay", "Robots"),
  );
  const results = robotTime && {
    id: "results",
    title: "Results",
    body: [
      charts,
      alsoMeasured([
        ...serviceRows(result, formatDuration),
        ...spreadRows(result, formatDuration),
        ...physicsRows(result),
      ]),
    ],
  };
  const [heat, replay] = mapSections({ ...footage, labels }, sights, kit);
  return renderPage(
    {
      kind: "check",
      subject: result.plan.file,
      tone: driven ? "good" : "bad",
      status: capitalised(verdict),
      verdict: checkVerdict(result, shortName(setup.grid.name), setup.transposed, formatDuration),
      figures: figuresOf(result),
      faults: faultLinks(sights),
      warnings: result.warnings,
      // A deadlock is best seen on the map.
      sections: verdict === "deadlock" ? [replay, results, heat] : [results, heat, replay],
      settings: {
        plan: result.plan.file,
        format: result.plan.format,
        axes: result.plan.axes,
        ...Object.fromEntries(Object.entries(result.scenario).filter(([key]) => bearing.includes(key))),
      },
    },
    kit,
  );
}

function figuresOf(result: CheckResult): Figure[] {
  const { makespan, arrivals, largestDiameter, findingCounts, scenario } = result;
  const counts = Object.entries(findingCounts);
  const steps = formatCount(result.steps, stepWord(result));
  const figures: Figure[] = [{ label: "Robots", value: formatNumber(result.robots), note: `${steps} on the grid` }];
  if (largestDiameter === null) {
    const value = formatNumber(counts.reduce((sum, [, count]) => sum + count, 0));
    const note = counts.map(([kind, count]) => `${formatNumber(count)} ${kind}`).join(", ");
    return [{ label: "Faults", value, note }, ...figures];
  }
  const size = {
    label: "Largest diameter",
    value: `${largestDiameter} m`,
    note: `that passes; ${scenario.diameter} m was used`,
  };
  const rings = { label: "Rings", value: formatNumber(result.rings), note: "closed chains that move in one step" };
  if (makespan === null) return [rings, size, ...figures];
  const alone = arrivals.reduce((last, { aloneSeconds }) => Math.max(last, aloneSeconds), 0);
  const mean = (key: "seconds" | "aloneSeconds"): string =>
    formatDuration(arrivals.reduce((sum, arrival) => sum + arrival[key], 0) / arrivals.length);
  return [
    { label: "Makespan", value: formatDuration(makespan), note: `${formatDuration(alone)} if each drove alone` },
    { label: "Mean arrival", value: mean("seconds"), note: `${mean("aloneSeconds")} alone` },
    ...figures,
    size,
  ];
}

function mendingCard(result: CheckResult): Content {
  const [rows, advice] = [mendingRows(result, formatDuration), mendingAdvice(result).join(" ")];
  if (rows.length === 0) return advice !== "" && card("Mending", advice, "");
  const note = `The plan given, and the plan that this page shows. ${advice}`;
  return card("Mending", note, table(["Measure", ">Before", ">After"], rows));
}

function arrivalsCard({ arrivals, makespan }: CheckResult): Html {
  const end = makespan || 1;
  const unit = timeUnit(end);
  const curve = (label: string, key: "seconds" | "aloneSeconds") => ({
    label,
    points: Array.from({ length: CURVE_POINTS + 1 }, (_, i) => {
      const time = end * (i / CURVE_POINTS);
      return { x: time / unit.seconds, y: arrivals.filter((arrival) => arrival[key] <= time + 1e-6).length };
    }),
  });
  const title = "Arrivals over time";
  const series = [curve("together", "seconds"), curve("each alone", "aloneSeconds")];
  const chart = { title, xLabel: `Time (${unit.name})`, yLabel: "Robots arrived", series, plain: true };
  return card(
    title,
    "Robots at rest on their last cell.",
    fittedChart((size) => lineChart(chart, size)),
  );
}

function faultSight({ kind, message, robots, step, row, col, time }: CheckFinding, { grid, plan }: CheckSetup): Sight {
  const places = robots.map((robot) => whereIs(grid, plan.cells[step * plan.robots + robot]));
  const waits = kind === "swap" ? "ring" : undefined;
  const cells = [...places, { row, col }];
  return { title: FAULT_TITLES[kind], text: message, fault: true, time, robots, cells, waits };
}

function ringSight(ring: readonly RingWait[], time: number): Sight {
  const [first] = ring;
  return {
    title: `Ring at step ${first.step}`,
    text: `${ring.length} robots each wait for the next, from robot ${first.robot} on ${cellName(first)}.`,
    fault: true,
    time,
    robots: ring.map(({ robot }) => robot),
    cells: ring.map(({ row, col }) => ({ row, col })),
    waits: "ring",
    lasts: true,
  };
}

function waitSight(
  { robot, waitsFor, row, col, place, until, lostSeconds }: ChainWait,
  index: number,
  count: number,
): Sight {
  return {
    title: `Critical wait ${count - index} of ${count}`,
    text: `Robot ${robot} loses ${formatDuration(lostSeconds)} until robot ${waitsFor} clears ${cellName({ row, col, place })}.`,
    // Just before the wait ends, while it can still be seen.
    time: Math.max(0, until - 0.01),
    robots: [robot, waitsFor],
    cells: [0, 1, 2].map(() => ({ row, col })),
    waits: "chain",
  };
}
