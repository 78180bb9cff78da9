import type { Batteries } from "./battery.js";
import { cheapest } from "./cheapest.js";
import type { FleetAtCut, Travel } from "./travel.js";
import type { Stop, Work } from "./work.js";

/** An idle robot goes to top up once it is this far below `chargeTo`. With less, it would go to and fro. */
const TOP_UP_MARGIN = 0.05;

/** Cells that each hold one robot. */
class Spots {
  /** Robot → its cell, or −1. */
  readonly of: Int32Array;
  readonly free: Set<number>;

  constructor(cells: readonly number[], robots: number) {
    this.of = new Int32Array(robots).fill(-1);
    this.free = new Set(cells);
  }

  give(robot: number, cell: number): void {
    this.of[robot] = cell;
    this.free.delete(cell);
  }

  leave(robot: number): void {
    if (this.of[robot] >= 0) this.free.add(this.of[robot]);
    this.of[robot] = -1;
  }
}

/** Sends robots that have no work to chargers and parking cells, and keeps those that need a charge from work. */
export class Errands {
  private readonly parking: Spots;
  private readonly chargers: Spots;
  /** Robot → since when it must charge, until it has reached `chargeTo`; NaN if it need not. */
  readonly inNeedSince: Float64Array;
  /** Robot → the errand on its list, and that stop's number. */
  private readonly listed: ({ stop: Stop; index: number } | undefined)[];
  private readonly batteries: Batteries | undefined;

  constructor(
    robots: number,
    cells: { readonly parking: readonly number[]; readonly chargers: readonly number[] },
    private readonly work: Work,
    private readonly travel: Travel,
    batteries: Batteries | undefined,
  ) {
    // With nowhere to charge, robots work until they are flat.
    this.batteries = cells.chargers.length > 0 ? batteries : undefined;
    this.parking = new Spots(cells.parking, robots);
    this.chargers = new Spots(cells.chargers, robots);
    this.inNeedSince = new Float64Array(robots).fill(NaN);
    this.listed = new Array(robots).fill(undefined);
  }

  mayWork(robot: number): boolean {
    return Number.isNaN(this.inNeedSince[robot]);
  }

  /** The charger that the robot has been given, or −1. */
  chargerOf(robot: number): number {
    return this.chargers.of[robot];
  }

  /** Finds who needs a charge, and who has had enough. It comes before work is given out. */
  readBatteries(time: number): void {
    const { batteries, inNeedSince } = this;
    for (let robot = 0; batteries && robot < inNeedSince.length; robot++) {
      const level = batteries.level(robot);
      if (level < batteries.model.chargeBelow && this.mayWork(robot)) inNeedSince[robot] = time;
      if (level < batteries.model.chargeTo) continue;
      inNeedSince[robot] = NaN;
      this.chargers.leave(robot);
    }
  }

  /** Gives a spot to each robot that has no work, and lists the way there. `isOpen` says which cells can be reached. */
  update(cut: FleetAtCut, hasWork: (robot: number) => boolean, isOpen: (cell: number) => boolean): void {
    const { parking, chargers } = this;
    const idle: number[] = [];
    for (let robot = 0; robot < cut.cells.length; robot++) {
      const isIdle = !hasWork(robot) && !cut.frozen?.[robot];
      if (isIdle) idle.push(robot);
      else this.list(robot, -1, cut);
      for (const spots of [parking, chargers])
        if (spots.of[robot] >= 0 && !(isIdle && isOpen(spots.of[robot]))) spots.leave(robot);
    }
    const timeTo = (robot: number, cell: number): number =>
      isOpen(cell) ? this.travel.timeTo(robot, cut.cells[robot], cell) : Infinity;
    this.shareOutChargers(idle, timeTo);
    for (const robot of idle) {
      if (chargers.of[robot] >= 0) parking.leave(robot);
      else if (parking.of[robot] < 0) {
        for (const cell of cheapest([...parking.free], 1, (cell) => timeTo(robot, cell))) parking.give(robot, cell);
      }
      this.list(robot, Math.max(chargers.of[robot], parking.of[robot]), cut);
    }
  }

  /** The emptiest robots choose first. One in need takes the charger of one that only tops up. */
  private shareOutChargers(idle: readonly number[], timeTo: (robot: number, cell: number) => number): void {
    const { batteries, chargers } = this;
    if (!batteries) return;
    const wanting = idle.filter((robot) => {
      if (chargers.of[robot] >= 0) return false;
      return (
        !this.mayWork(robot) ||
        (chargers.free.size > 0 && batteries.level(robot) < batteries.model.chargeTo - TOP_UP_MARGIN)
      );
    });
    const urgency = (robot: number): number => batteries.level(robot) + (this.mayWork(robot) ? 1 : 0);
    for (const robot of wanting.sort((a, b) => urgency(a) - urgency(b))) {
      let [cell] = cheapest([...chargers.free], 1, (cell) => timeTo(robot, cell));
      if (cell === undefined && !this.mayWork(robot)) {
        const mayYield = (other: number): boolean =>
          chargers.of[other] >= 0 && this.mayWork(other) && timeTo(robot, chargers.of[other]) < Infinity;
        for (const fullest of cheapest(idle.filter(mayYield), 1, (other) => -batteries.level(other))) {
          cell = chargers.of[fullest];
          chargers.leave(fullest);
        }
      }
      if (cell !== undefined) chargers.give(robot, cell);
    }
  }

  /** Makes the robot's open stop the way to `spot`, or takes it off the list for −1. A robot that is pushed off returns. */
  private list(robot: number, spot: number, { cells, goalIndex }: FleetAtCut): void {
    const index = goalIndex[robot];
    const stand = spot < 0 ? -1 : this.travel.standOn(robot, spot);
    const wanted = stand === cells[robot] ? -1 : stand;
    const listed = this.listed[robot];
    const isListed =
      listed !== undefined && listed.index >= index && this.work.stop(robot, listed.index) === listed.stop;
    if (isListed ? listed.stop.cell === wanted : wanted < 0) return;
    const stop = { cell: wanted, endsTask: false, service: 0, isErrand: true };
    this.work.replace(robot, isListed && wanted < 0 ? listed.index : index, wanted < 0 ? [] : [stop]);
    this.listed[robot] = wanted < 0 ? undefined : { stop, index };
  }
}
