import type { Executor } from "../../../adg/executor/executor.js";
import type { Timer } from "../../../adg/executor/scheduler.js";
import type { Robot } from "../../../adg/graph/robot.js";
import { spanOf } from "../../scenario/settings/faults.js";
import type { Setup } from "../../scenario/setup.js";
import { BLOCKED, type Cell, type Grid } from "../../site/grid.js";
import { InputError } from "../../site/input-error.js";
import { locate } from "../../site/places.js";

/** A breakdown that happened, and the cell that its robot had reached. `end` is null if it lasts for good. */
export interface Breakdown extends Cell {
  robot: number;
  start: number;
  end: number | null;
}

interface ScheduledEvent {
  /** How a message names it. */
  readonly name: string;
  readonly kind: "breakdowns" | "closures";
  readonly area: ReadonlySet<number> | undefined;
  readonly duration: number;
  robot: number | undefined;
  /** When it next needs attention. */
  due: number;
  /** When it began; Infinity until it does. */
  began: number;
  active: boolean;
}

/** Begins and ends the scenario's breakdowns and closures. */
export class FaultSchedule {
  nextTime = Infinity;
  /** Cell → 1 where it is closed now. It is a new array after each change, and undefined while all is open. */
  closed: Uint8Array | undefined;
  readonly breakdowns: Breakdown[] = [];
  private readonly grid: Grid;
  private readonly events: ScheduledEvent[];
  /** Seconds between looks for a robot in a breakdown's area. None crosses a cell unseen. */
  private readonly watchInterval: number;
  private readonly timer: Timer;

  constructor(
    { settings, world, fleet }: Setup,
    private readonly executor: Executor,
  ) {
    this.events = (["breakdowns", "closures"] as const).flatMap((kind) =>
      (settings[kind] ?? []).map((event, index): ScheduledEvent => {
        const { row, col, start, duration = Infinity } = event;
        const name = `${kind}[${index}]`;
        const robot = "robot" in event ? event.robot : undefined;
        if (robot !== undefined && robot >= fleet.length) {
          throw new InputError(`${name}: there is no robot ${robot}. Give a number from 0 to ${fleet.length - 1}.`);
        }
        const area = row === undefined || col === undefined ? undefined : freeCells(name, world.grid, row, col);
        return { name, kind, area, duration, robot, due: start, began: Infinity, active: false };
      }),
    );
    this.grid = world.grid;
    const topSpeed = fleet.reduce((most, { limits }) => Math.max(most, limits.drive.maxSpeed), 0);
    this.watchInterval = settings.cellSize / topSpeed / 5;
    this.timer = executor.scheduler.timer(() => this.applyDue());
    this.findNextTime();
  }

  get active(): boolean {
    return this.events.some(({ active }) => active);
  }

  /** Whether a fault is in force that has an end. */
  get passing(): boolean {
    return this.events.some(({ active, duration }) => active && duration < Infinity);
  }

  /** As `closed`, of the closures that have no end. */
  get closedForGood(): Uint8Array | undefined {
    return this.closedBy(this.events.filter(({ duration }) => duration === Infinity));
  }

  get warnings(): string[] {
    return this.events
      .filter(({ began }) => began === Infinity)
      .map(({ name, kind, area }) => {
        const orElse = kind === "breakdowns" && area ? ", or before a robot came to its cells" : "";
        return `${name} did not happen: the run ended before its start${orElse}.`;
      });
  }

  /** The seconds between two times in which some fault was in force that has an end. */
  passingSeconds(from: number, to: number): number {
    const passing = this.events.filter(({ began, duration }) => began + duration < Infinity);
    let seconds = 0;
    let counted = from;
    for (const { began, duration } of passing.sort((a, b) => a.began - b.began)) {
      const end = Math.min(to, began + duration);
      seconds += Math.max(0, end - Math.max(counted, began));
      counted = Math.max(counted, end);
    }
    return seconds;
  }

  /** Stops a robot for good, as a breakdown that no scenario lists. */
  strand(robot: number): void {
    const event = { name: "", kind: "breakdowns", area: undefined, duration: Infinity, due: Infinity } as const;
    this.events.push({ ...event, robot, began: this.executor.time, active: true });
    this.executor.breakDown(robot);
  }

  private applyDue(): void {
    for (const event of this.events) {
      if (event.due !== this.nextTime) continue;
      if (event.active) this.end(event);
      else this.begin(event);
      if (event.kind === "closures") this.closed = this.closedBy(this.events);
    }
    this.findNextTime();
  }

  private begin(event: ScheduledEvent): void {
    const { executor } = this;
    const start = event.due;
    const end = start + event.duration;
    if (event.kind === "breakdowns") {
      const victim = executor.robots.find((robot) => strikes(event, robot));
      if (!victim) {
        event.due += this.watchInterval;
        return;
      }
      event.robot = victim.id;
      executor.breakDown(victim.id);
      const cell = locate(this.grid, victim.cell);
      this.breakdowns.push({ robot: victim.id, ...cell, start, end: end < Infinity ? end : null });
    }
    event.active = true;
    event.began = start;
    event.due = end;
  }

  private end(event: ScheduledEvent): void {
    event.active = false;
    event.due = Infinity;
    if (event.robot !== undefined) this.executor.repair(event.robot);
  }

  private closedBy(events: readonly ScheduledEvent[]): Uint8Array | undefined {
    const closed = new Uint8Array(this.executor.grid.width * this.executor.grid.height);
    for (const { kind, active, area = [] } of events) {
      if (kind === "closures" && active) for (const cell of area) closed[cell] = 1;
    }
    return closed.includes(1) ? closed : undefined;
  }

  private findNextTime(): void {
    this.nextTime = this.events.reduce((first, { due }) => Math.min(first, due), Infinity);
    this.timer(this.nextTime);
  }
}

function strikes({ robot, area }: ScheduledEvent, { id, cell, footprint, breakdowns }: Robot): boolean {
  if (robot === undefined ? breakdowns > 0 : robot !== id) return false;
  return area === undefined || footprint.cells.some((offset) => area.has(cell + offset));
}

function freeCells(name: string, grid: Grid, rows: number | string, cols: number | string): Set<number> {
  const [[top, bottom], [left, right]] = [spanOf(rows), spanOf(cols)];
  if (bottom >= grid.height || right >= grid.width) {
    const mend = `Give rows from 0 to ${grid.height - 1} and columns from 0 to ${grid.width - 1}`;
    throw new InputError(`${name}: (${rows},${cols}) reaches beyond ${grid.name}. ${mend}.`);
  }
  const cells = new Set<number>();
  for (let row = top; row <= bottom; row++) {
    for (let cell = row * grid.width + left; cell <= row * grid.width + right; cell++) {
      if (grid.kinds[cell] !== BLOCKED) cells.add(cell);
    }
  }
  if (cells.size > 0) return cells;
  throw new InputError(`${name}: (${rows},${cols}) is blocked on ${grid.name}. Give free cells, as (row,col).`);
}
