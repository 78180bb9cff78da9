import { COL_STEP, ROW_STEP } from "../../../adg/graph/lattice.js";
import { LIMITS } from "../../site/limits.js";
import { firstOf, secondOf } from "../../site/points.js";
import { quoted } from "../text.js";
import { TimedRoute } from "./timed-routes.js";
import { pointIfCell } from "./written-plan.js";

export type Refuse = (cause: string, mend: string) => never;

const isSeparator = (letter: string): boolean => letter === "," || letter <= " ";
const isWait = (action: string): boolean => action === "W" || action === "T";

/** A robot that is taken through the League's actions. */
export class Walker {
  /** @param moves For a pebble, its action along each heading. Without them the actions are F, R and C. */
  constructor(
    public point: number,
    public heading: number,
    private readonly moves: string | undefined,
    readonly refuse: Refuse,
  ) {}

  /** Takes one action, given as a capital letter. */
  act(action: string): void {
    if (isWait(action)) return;
    const { moves } = this;
    if (!moves && action === "R") this.heading = (this.heading + 1) & 3;
    else if (!moves && action === "C") this.heading = (this.heading + 3) & 3;
    else {
      const way = moves ? moves.indexOf(action) : action === "F" ? this.heading : -1;
      if (way < 0) {
        const known = moves ? "With actionModel MAPF, use U, D, L, R" : "With actionModel MAPF_T, use F, R, C";
        this.refuse(`has the unknown action ${quoted(action)}`, `${known}, W or T`);
      }
      this.point =
        pointIfCell(firstOf(this.point) + ROW_STEP[way], secondOf(this.point) + COL_STEP[way]) ??
        this.refuse("drives far off any map", "Check its start and its actions");
    }
  }
}

export function countActions(path: string): number {
  let count = 0;
  for (let at = 0; at < path.length; at++) if (!isSeparator(path[at])) count++;
  return count;
}

/** Follows `F,R,F,W`, and writes the point at each step into every `stride`th slot of `points`. */
export function followActions(path: string, walker: Walker, points: Int32Array, stride: number): void {
  const actions = path.toUpperCase();
  if (/^\s*,|,\s*,/.test(actions)) walker.refuse("has a comma with no action before it", "Write W for a wait");
  let slot = 0;
  for (let at = 0; at < actions.length; at++) {
    if (isSeparator(actions[at])) continue;
    points[slot] = walker.point;
    slot += stride;
    walker.act(actions[at]);
  }
  for (; slot < points.length; slot += stride) points[slot] = walker.point;
}

const SEGMENT = /\s*\[\s*\(\s*(\d+)\s*,[^()]*\)\s*:\s*\(([^()]*)\)\s*\]\s*/y;

/**
 * Follows 2026's `[(tick,row,col,heading,counter):(F 10,W 3)]…`. An action takes `ticksPerAction` ticks, between
 * which there may be waits. Only a header's tick can be trusted: its pose is that of the first segment.
 */
export function followTicks(path: string, walker: Walker, ticksPerAction: number, robots: number): TimedRoute {
  const route = new TimedRoute(walker.point);
  const mostTicks = Math.min(LIMITS.planSteps, Math.floor(LIMITS.planSize / robots));
  let [underWay, progress, tick] = ["", 0, 0];
  for (let at = 0; at < path.length; at = SEGMENT.lastIndex) {
    SEGMENT.lastIndex = at;
    const [, from, runs] =
      SEGMENT.exec(path) ?? walker.refuse(`has ${quoted(path.slice(at))}`, "Write [(0,3,12,0,0):(F 10,W 5)]");
    if (Number(from) !== tick) walker.refuse(`has a segment from tick ${from} after ${tick} ticks`, "Leave none out");
    for (const run of runs.trim() === "" ? [] : runs.toUpperCase().split(",")) {
      const [, action, count] =
        /^([A-Z])\s*(\d+)$/.exec(run.trim()) ?? walker.refuse(`has the run ${quoted(run)}`, "Write it as F 10");
      const end = tick + Number(count);
      if (end > mostTicks) {
        walker.refuse(`runs to tick ${end}: the limit for this fleet is ${mostTicks}`, "Check a shorter plan");
      }
      while (tick < end && !isWait(action)) {
        if (progress === 0) {
          const before = walker.point;
          underWay = action;
          walker.act(action);
          if (walker.point !== before) route.move(walker.point, tick, Infinity);
        } else if (action !== underWay) {
          const cause = `starts ${action} at tick ${tick}, ${progress} ticks into ${underWay}`;
          walker.refuse(cause, `Check that an action takes agentMaxCounter, ${ticksPerAction}, ticks`);
        }
        const taken = Math.min(end - tick, ticksPerAction - progress);
        tick += taken;
        progress = (progress + taken) % ticksPerAction;
        if (progress === 0 && route.arrivals.at(-1) === Infinity) route.arrivals[route.arrivals.length - 1] = tick;
      }
      tick = end;
    }
  }
  route.end = tick;
  return route;
}
