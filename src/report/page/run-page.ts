import type { RunResult } from "../../modes/run/result.js";
import type { RunFinding } from "../../planning/finding.js";
import { spanOf } from "../../scenario/settings/faults.js";
import type { Breakdown } from "../../simulation/faults/schedule.js";
import { cellName } from "../../site/grid.js";
import type { Closure } from "../replay/data.js";
import { runRows, runVerdict } from "../text/run-summary.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../text/words.js";
import { alsoMeasured, capitalised, cards, type Figure, type PageKit, renderPage, shortName } from "./frame.js";
import { type Footage, labelsFor, type Sight } from "./map-data.js";
import { faultLinks, mapSections } from "./map-sections.js";
import { robotTimeCard } from "./robot-time-card.js";
import { fleetCards, orderCards, placesCard } from "./shift-cards.js";
import { costlyCell, queueSights } from "./sights.js";
import { spreadCard, throughputCard } from "./time-cards.js";

const CELLS_SHOWN = 3;
const STATUSES = {
  ok: "No collision, deadlock or stall",
  stalled: "Stalled",
  deadlock: "Deadlock",
  collision: "Collision",
  invalid: "Invalid plan",
  flat: "Flat battery",
};
/** Rows of the terminal's summary that the page shows in another way, or that would keep it from repeating. */
const SHOWN_OTHERWISE = [
  "Throughput",
  "Over time",
  "Task time",
  "Robot time",
  "Free flow",
  "Held most on",
  "Places in use",
  "Wall time",
];

/** The report of a run. `taskSeconds` has how long each completed task took. */
export function runPage(result: RunResult, taskSeconds: readonly number[], footage: Footage, kit: PageKit): string {
  const { status, partial, warnings, throughput } = result;
  const labels = labelsFor(result.robotTime);
  const closures = closuresOf(result);
  const sights = [
    ...result.findings.map(sightOf),
    ...(result.faults?.breakdowns ?? []).map(breakdownSight),
    ...closures.map(closureSight),
    ...queueSights(footage),
    ...result.heldCells
      .slice(0, CELLS_SHOWN)
      .map((cell) => costlyCell("Time lost at", cell, cell.seconds, "standing there")),
  ];
  const intervals = result.shiftSeries;
  const from = result.orders
    ? "From release to the end of the delivery. Unfinished orders count with their time so far."
    : "From assignment to the end of the dwell.";
  const charts = cards(
    ...(intervals ? [...orderCards([{ label: "", intervals }]), ...fleetCards(intervals, result.robots)] : []),
    placesCard(result.places, "Use of each place"),
    throughputCard([{ label: "", intervals: result.throughputSeries }], { name: "the mean", throughput }),
    robotTimeCard(result.robotTime, labels),
    spreadCard("Task times", from, taskSeconds, "Task time", result.orders ? "Orders" : "Completed tasks"),
  );
  const rows = runRows(result).filter(([label]) => !SHOWN_OTHERWISE.includes(label));
  return renderPage(
    {
      kind: result.command,
      subject: footage.grid.name,
      tone: status !== "ok" ? "bad" : partial || warnings.length > 0 ? "mixed" : "good",
      status:
        status !== "ok"
          ? STATUSES[status]
          : partial
            ? "Stopped early"
            : warnings.length > 0
              ? formatCount(warnings.length, "warning")
              : STATUSES.ok,
      verdict: runVerdict(result, shortName(footage.grid.name)),
      figures: figuresOf(result),
      faults: faultLinks(sights),
      warnings,
      sections: [
        { id: "results", title: "Results", body: [charts, alsoMeasured(rows)] },
        ...mapSections({ ...footage, closures, labels }, sights, kit),
      ],
      settings: result.scenario,
      caveat: !result.repeatable && "This run depends on the wall clock, so its figures will differ a little.",
    },
    kit,
  );
}

function figuresOf(result: RunResult): Figure[] {
  const { medianTaskSeconds: median, p95TaskSeconds: p95, freeFlow, orders, battery } = result;
  return [
    {
      label: "Tasks per hour",
      value: formatNumber(result.throughput * 3600),
      note: `${result.throughput.toFixed(3)} per second, ${formatNumber(result.tasksCompleted)} in all`,
    },
    orders
      ? {
          label: "Orders delivered",
          value: formatNumber(orders.completed),
          note: `of ${formatNumber(orders.released)} released`,
        }
      : battery
        ? { label: "Lowest battery", value: formatShare(battery.lowest), note: formatCount(battery.charges, "charge") }
        : {
            label: "Share of free flow",
            value: freeFlow.share === null ? "–" : formatShare(freeFlow.share),
            note: `of ${formatNumber(freeFlow.throughput * 3600)} an hour if each drove alone`,
          },
    {
      label: "Median task",
      value: median === null ? "–" : formatDuration(median),
      note: p95 === null ? "none was completed" : `95% within ${formatDuration(p95)}`,
    },
    { label: "Longest task", value: formatDuration(result.longestTaskSeconds), note: "unfinished ones included" },
  ];
}

function closuresOf({ scenario, simulatedSeconds }: RunResult): Closure[] {
  return (scenario.closures ?? [])
    .filter(({ start }) => start < simulatedSeconds)
    .map(({ row, col, start, duration }) => ({
      rows: spanOf(row),
      cols: spanOf(col),
      start,
      end: duration && start + duration,
    }));
}

function lasting(start: number, end: number | null | undefined): string {
  return typeof end === "number" ? `for ${formatDuration(end - start)}` : "for good";
}

function closureSight({ rows, cols, start, end }: Closure): Sight {
  const cells = [0, 1].map((i) => ({ row: rows[i], col: cols[i] }));
  const text = `${[...new Set(cells.map(cellName))].join(" to ")} is closed ${lasting(start, end)}.`;
  return { title: "Closure", text, time: start, robots: [], cells };
}

function breakdownSight({ robot, row, col, place, start, end }: Breakdown): Sight {
  const text = `Robot ${robot} breaks down near ${cellName({ row, col, place })}, ${lasting(start, end)}.`;
  return { title: "Breakdown", text, time: start, robots: [robot], cells: [{ row, col }] };
}

function sightOf({ kind, time, robots, cells, message }: RunFinding): Sight {
  return {
    title: capitalised(kind.replaceAll("-", " ")),
    text: message,
    fault: true,
    time,
    robots,
    // A rigid body may not be where it was ordered to be, so the cells of a collision are marked as well.
    cells: kind === "collision" ? [...cells, ...cells] : cells,
    waits: kind === "deadlock" ? "ring" : undefined,
    lasts: kind !== "collision",
  };
}
