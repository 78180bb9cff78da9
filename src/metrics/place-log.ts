import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import { CHARGING, DWELLING, HELD, IDLE } from "../../adg/graph/robot.js";
import type { Place } from "../site/grid.js";
import type { Work } from "../work/work.js";

export interface PlaceResult {
  name: string;
  /** Services that ended there; at a charger or a parking place, stays that began. */
  visits: number;
  /** The share of its cells' time in which they served, charged or parked a robot. */
  utilisation: number;
  /** For each visit: the time that the robot stood held on its way there, or in need of a charger. */
  meanWaitSeconds: number;
}

/** Adds up each place's visits, busy time and waiting. */
export class PlaceLog implements ExecutionObserver {
  private totals: { visits: number; busy: number; wait: number }[] = [];
  /** Cell → the places that have it. */
  private readonly placesOn = new Map<number, number[]>();
  /** Robot → the places that it keeps busy, whether it waits, since when, and its waiting that no visit has yet taken. */
  private readonly states: { using: readonly number[]; waits: boolean; since: number; waited: number; stay: number }[];
  private start = 0;

  constructor(
    private readonly places: readonly Place[],
    private readonly work: Work,
    robots: number,
    private readonly needsCharge: (robot: number) => boolean,
  ) {
    for (const [index, { cells }] of places.entries()) {
      for (const cell of cells) this.placesOn.set(cell, [...(this.placesOn.get(cell) ?? []), index]);
    }
    this.states = Array.from({ length: robots }, () => ({ using: [], waits: false, since: 0, waited: 0, stay: -1 }));
    this.restart(0);
  }

  changed(robot: Robot, time: number): void {
    const { id, activity, at } = robot;
    const state = this.states[id];
    this.count(id, time);
    const rests = activity === CHARGING || activity === IDLE;
    const use = activity === CHARGING ? "charger" : "parking";
    state.using = rests
      ? this.under(robot).filter((index) => this.places[index][use])
      : activity === DWELLING
        ? this.under(robot)
        : [];
    state.waits = activity === HELD || (activity === IDLE && this.needsCharge(id));
    if (rests && state.using.length > 0 && state.stay !== at) {
      state.stay = at;
      this.visit(id, state.using);
    }
  }

  served(robot: Robot, goal: number, time: number): void {
    this.count(robot.id, time);
    if (!this.work.stop(robot.id, goal)?.isErrand) this.visit(robot.id, this.under(robot));
  }

  /** Leaves out all before `time`. */
  restart(time: number): void {
    for (const robot of this.states.keys()) this.count(robot, time);
    this.totals = this.places.map(() => ({ visits: 0, busy: 0, wait: 0 }));
    this.start = time;
  }

  results(now: number): PlaceResult[] {
    for (const robot of this.states.keys()) this.count(robot, now);
    return this.places.map(({ name, cells }, index) => {
      const { visits, busy, wait } = this.totals[index];
      const utilisation = busy > 0 ? busy / cells.length / (now - this.start) : 0;
      return { name, visits, utilisation, meanWaitSeconds: visits > 0 ? wait / visits : 0 };
    });
  }

  private under({ cell, footprint }: Robot): readonly number[] {
    if (footprint.size === 1) return this.placesOn.get(cell) ?? [];
    return [...new Set([...footprint.cells].flatMap((offset) => this.placesOn.get(cell + offset) ?? []))];
  }

  private visit(robot: number, places: readonly number[]): void {
    for (const index of places) {
      this.totals[index].visits++;
      this.totals[index].wait += this.states[robot].waited;
    }
    this.states[robot].waited = 0;
  }

  private count(robot: number, time: number): void {
    const state = this.states[robot];
    for (const index of state.using) this.totals[index].busy += time - state.since;
    if (state.waits) state.waited += time - state.since;
    state.since = time;
  }
}
