import type { Costs } from "../../planning/costs.js";
import type { FleetState } from "../../planning/distance-table.js";
import type { Cuts } from "../../site/cuts.js";
import type { FloorShape } from "../../site/floor.js";
import { Corridors } from "./corridors.js";

/** Who is planned first, whatever their distance or age. Of those that approach, the nearer go first. */
const PRECEDENCE = {
  queued: -1,
  none: 0,
  approaching: 1,
  clearing: 10,
  crossing: 11,
  leavingDeadEnd: 12,
};

// Distances are in cells, and times in cell times.
/** How far ahead a robot looks for a corridor, when no queue is longer, and at most. */
const SIGHT = 9;
const LONGEST_SIGHT = 32;
/** A robot this near a corridor keeps its direction green. */
const NEAR = 9;
/** The longest that one direction stays green while others wait, and what each cell of the corridor adds. */
const GREEN_TIME = 160;
const GREEN_TIME_PER_CELL = 4;
/** Robots that may drive up to a green corridor together. */
const ADMITTED = 5;
/** How far short of a red corridor the first robot waits. Each further robot waits one cell farther back. */
const STOP_LINE = 3;
/** How far beyond a corridor, and for how long, a robot that came through it keeps its way clear. */
const EXIT_LENGTH = 6;
const EXIT_TIME = 16;

/**
 * Reserves each corridor for one direction at a time, like a traffic light. Left to themselves, robots from both sides push each other back and forth
 * in a corridor, and those that wait pack its mouth so that none can come out. Robots at a red light
 * queue loosely, off the way out.
 */
export class CorridorReservation {
  private readonly corridors: Corridors;
  /** Corridor → its green way, and since when the other way has had robots waiting. */
  private readonly green: Int32Array;
  private readonly waitingSince: Float64Array;
  /** Robot → the way that it is bound for, the node before it, and the moves to it: 0 for a robot inside. */
  private readonly way: Int32Array;
  private readonly mouth: Int32Array;
  private readonly away: Int32Array;
  /** Robot → how far from the mouth it must wait; 0 if it may drive on. */
  private readonly standOff: Int32Array;
  private readonly precedence: Int8Array;
  private readonly clearingUntil: Float64Array;
  /** Node → when it last lay on the route of a robot with a green light. Queued robots keep off it. */
  private readonly wantedAt: Float64Array;
  private time = 0;
  private sight = SIGHT;

  /** `robots` are those of this floor, out of a fleet of `fleetSize`. */
  constructor(
    private readonly floor: FloorShape,
    private readonly articulationPoints: Cuts,
    private readonly robots: readonly number[],
    fleetSize: number,
    private readonly cellTime: number,
    /** Without congestion: a robot that gives way must not be put off by the jam that it stands in. */
    readonly costs: Costs,
  ) {
    this.corridors = new Corridors(floor);
    this.green = Int32Array.from(this.corridors.lengths, (_, corridor) => corridor * 2);
    this.waitingSince = new Float64Array(this.green.length).fill(Infinity);
    [this.way, this.mouth, this.away, this.standOff] = [0, 0, 0, 0].map(() => new Int32Array(fleetSize));
    this.way.fill(-1);
    this.precedence = new Int8Array(fleetSize);
    this.clearingUntil = new Float64Array(fleetSize);
    this.wantedAt = new Float64Array(floor.nodeCount).fill(-1);
  }

  /** Whether the robot is in a corridor, or about to enter one. */
  governs(robot: number): boolean {
    return this.way[robot] >= 0;
  }

  isQueued(robot: number): boolean {
    return this.standOff[robot] > 0;
  }

  /** What it costs a queued robot to stand on `node`: in a narrow place, in another's way, or too near the mouth. */
  costOfStanding(robot: number, node: number): number {
    const { cellOf, grid } = this.floor;
    const [here, mouth] = [cellOf[node], cellOf[this.mouth[robot]]];
    const rows = Math.abs(Math.floor(here / grid.width) - Math.floor(mouth / grid.width));
    const tooNear = Math.min(this.standOff[robot] - 1, 2) - rows - Math.abs((here % grid.width) - (mouth % grid.width));
    const narrow = this.floor.roomy[node] === 0 ? 100 : 0;
    return (narrow + (this.wantedAt[node] === this.time ? 50 : 0) + Math.max(0, tooNear) * 12) * this.costs.usualMove;
  }

  /** The robot on `node` is planned before those with a lower number. */
  precedenceOf(robot: number, node: number, goal: number): number {
    return this.leavesDeadEnd(node, goal) ? PRECEDENCE.leavingDeadEnd : this.precedence[robot];
  }

  /** Robots that are `heldBack` take no part. */
  update(time: number, fleet: FleetState, heldBack: { has(robot: number): boolean }): void {
    if (this.green.length === 0) return;
    this.time = time;
    const bound = new Map<number, number[]>();
    for (const robot of this.robots) {
      this.standOff[robot] = 0;
      this.way[robot] = -1;
      this.precedence[robot] = time < this.clearingUntil[robot] ? PRECEDENCE.clearing : PRECEDENCE.none;
      if (time < this.clearingUntil[robot]) this.claimRoute(robot, 0, fleet);
      if (heldBack.has(robot) || !this.lookAhead(robot, fleet)) continue;
      const others = bound.get(this.way[robot] >> 1);
      if (others) others.push(robot);
      else bound.set(this.way[robot] >> 1, [robot]);
    }
    for (let corridor = 0; corridor < this.green.length; corridor++) {
      if (this.waitingSince[corridor] < Infinity && !bound.has(corridor)) this.waitingSince[corridor] = Infinity;
    }
    this.sight = SIGHT;
    for (const [corridor, robots] of bound) {
      robots.sort((a, b) => this.away[a] - this.away[b]);
      const contended = robots.some((robot) => this.way[robot] !== this.way[robots[0]]);
      const open = this.setLight(corridor, robots, time, fleet);
      if (contended || robots.length > ADMITTED + 1) this.formQueues(robots, open, contended, fleet);
    }
  }

  /** A robot in a narrow place behind an articulation point must get out before any other can get in. */
  private leavesDeadEnd(node: number, goal: number): boolean {
    const pocket = this.articulationPoints.pocketOf[node];
    return pocket >= 0 && this.floor.roomy[node] === 0 && !this.articulationPoints.holds(pocket, goal);
  }

  /** Follows the robot's route to the corridor that it is in or will reach next. Returns whether there is one. */
  private lookAhead(robot: number, { cells, headings, tables }: FleetState): boolean {
    const { nodeOf, neighbour, roomy } = this.floor;
    const { corridorOf, wayOf, near } = this.corridors;
    let node = nodeOf[cells[robot]];
    const inside = corridorOf[node] >= 0;
    if (!inside && (roomy[node] === 0 || near[node] > this.sight)) return false;
    for (let moves = 1, heading: number = headings[robot]; moves <= this.sight; moves++) {
      heading = tables[robot].bestHeading(node, heading);
      if (heading < 0 || neighbour[node * 4 + heading] < 0) break;
      if (wayOf[node * 4 + heading] >= 0) {
        this.way[robot] = wayOf[node * 4 + heading];
        this.mouth[robot] = node;
        this.away[robot] = inside ? 0 : moves;
        return true;
      }
      node = neighbour[node * 4 + heading];
    }
    return false;
  }

  /** Changes the light if it is time. Returns false while green is ending, when no more robots may enter. */
  private setLight(corridor: number, robots: readonly number[], time: number, { cells, tables }: FleetState): boolean {
    const { way, away, green, waitingSince } = this;
    let [nearestGreen, nearestRed, leaver] = [Infinity, Infinity, -1];
    for (const robot of robots) {
      if (way[robot] === green[corridor]) nearestGreen = Math.min(nearestGreen, away[robot]);
      else nearestRed = Math.min(nearestRed, away[robot]);
      if (away[robot] === 0 && this.leavesDeadEnd(this.floor.nodeOf[cells[robot]], tables[robot].goal)) leaver = robot;
    }
    waitingSince[corridor] = nearestRed === Infinity ? Infinity : Math.min(time, waitingSince[corridor]);
    const greenTime = (GREEN_TIME + GREEN_TIME_PER_CELL * this.corridors.lengths[corridor]) * this.cellTime;
    const ending = time - waitingSince[corridor] > greenTime;
    const redIsDue = ending || nearestRed === 0 || (nearestGreen > NEAR && nearestRed < nearestGreen);
    if (leaver >= 0 ? way[leaver] === green[corridor] : nearestGreen === 0 || !redIsDue) return !ending;
    green[corridor] ^= 1;
    waitingSince[corridor] = nearestGreen === Infinity ? Infinity : time;
    return true;
  }

  private formQueues(robots: readonly number[], open: boolean, contended: boolean, fleet: FleetState): void {
    const { way, away, precedence } = this;
    const queued = [0, 0];
    this.sight = Math.max(this.sight, Math.min(LONGEST_SIGHT, SIGHT + robots.length));
    for (const robot of robots) {
      const isGreen = way[robot] === this.green[way[robot] >> 1];
      if (away[robot] === 0) {
        if (!isGreen) continue;
        precedence[robot] = PRECEDENCE.crossing;
        this.clearingUntil[robot] = this.time + EXIT_TIME * this.cellTime;
      } else {
        const ahead = queued[way[robot] & 1]++;
        const standOff = isGreen && open ? (ahead < ADMITTED ? 0 : 1 + ahead) : STOP_LINE + ahead;
        // A robot that meets a red light needs room to come to rest before its place.
        if (away[robot] <= standOff + (isGreen && open ? 0 : 2)) {
          this.standOff[robot] = standOff;
          precedence[robot] = PRECEDENCE.queued;
        }
        if (this.standOff[robot] > 0 || !isGreen || !open) continue;
        precedence[robot] = Math.max(precedence[robot], PRECEDENCE.approaching + Math.max(0, NEAR - away[robot]));
      }
      if (contended && away[robot] <= NEAR) this.claimRoute(robot, away[robot], fleet);
    }
  }

  /** Claims the `approach` moves up to a corridor, and the way out of it. */
  private claimRoute(robot: number, approach: number, { cells, headings, tables }: FleetState): void {
    let node = this.floor.nodeOf[cells[robot]];
    for (let left = approach + EXIT_LENGTH, heading: number = headings[robot]; left > 0; ) {
      heading = tables[robot].bestHeading(node, heading);
      if (heading < 0 || this.floor.neighbour[node * 4 + heading] < 0) return;
      node = this.floor.neighbour[node * 4 + heading];
      this.wantedAt[node] = this.time;
      if (this.corridors.corridorOf[node] !== this.way[robot] >> 1) left--;
    }
  }
}
