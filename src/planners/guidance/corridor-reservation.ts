import type { FleetState } from "../../planning/distance-table.js";
import type { Cuts } from "../../site/cuts.js";
import type { FloorShape } from "../../site/floor.js";
import { Corridors } from "./corridors.js";

/** Who is planned first, whatever their distance or age. Of those that approach, the nearer go first. */
const PRECEDENCE = {
  none: 0,
  approaching: 1,
  clearing: 10,
  crossing: 11,
  leavingDeadEnd: 12,
};

// Distances are in cells, and times in cell times.
/** How far ahead a robot looks for a corridor, when no queue is longer, and at most. */
const SIGHT = 8;
const LONGEST_SIGHT = 32;
/** How far short of a red corridor the first robot stops. Each further robot stops one cell farther back. */
const STOP_LINE = 6;
/** The longest that one direction stays green while others wait, and what each cell of the corridor adds. */
const GREEN_TIME = 200;
const GREEN_TIME_PER_CELL = 4;
/** For how long a robot that came through a corridor goes before those that wait for it. */
const EXIT_TIME = 24;
/** The age that a robot's claim to a dead end gains for each move that it is nearer. */
const NEARNESS = 30;

/**
 * Reserves each corridor for one direction at a time, like a traffic light. Left to themselves, robots from both sides push each other back and forth
 * in a corridor, and those that wait pack its mouth so that none can come out. Robots at a red light
 * wait aside.
 */
export class CorridorReservation {
  /** The robots that have a red light. */
  stopped = new Set<number>();
  private sight = SIGHT;
  private wasStopped = new Set<number>();
  private readonly corridors: Corridors;
  /** Corridor → its green way, and since when the other way has had robots waiting. */
  private readonly green: Int32Array;
  private readonly waitingSince: Float64Array;
  /** Robot → the way that it is bound for or −1, and the moves to it: 0 for a robot inside. */
  private readonly way: Int32Array;
  private readonly away: Int32Array;
  private readonly precedence: Int8Array;
  private readonly clearingUntil: Float64Array;

  /** `robots` are those of this floor, out of a fleet of `fleetSize`. */
  constructor(
    private readonly floor: FloorShape,
    private readonly articulationPoints: Cuts,
    private readonly robots: readonly number[],
    fleetSize: number,
    private readonly cellTime: number,
  ) {
    this.corridors = new Corridors(floor);
    this.green = Int32Array.from(this.corridors.lengths, (_, corridor) => corridor * 2);
    this.waitingSince = new Float64Array(this.green.length).fill(Infinity);
    this.way = new Int32Array(fleetSize).fill(-1);
    this.away = new Int32Array(fleetSize);
    this.precedence = new Int8Array(fleetSize);
    this.clearingUntil = new Float64Array(fleetSize);
  }

  /** Whether the robot on `node` is in a corridor, or about to enter one. */
  governs(robot: number, node: number): boolean {
    return this.way[robot] >= 0 || this.corridors.corridorOf[node] >= 0;
  }

  /** The robot on `node` is planned before those with a lower number. */
  precedenceOf(robot: number, node: number, goal: number): number {
    return this.leavesDeadEnd(node, goal) ? PRECEDENCE.leavingDeadEnd : this.precedence[robot];
  }

  /** Robots that are `heldBack` take no part. */
  update(time: number, fleet: FleetState, heldBack: { has(robot: number): boolean }): void {
    if (this.green.length === 0) return;
    [this.stopped, this.wasStopped] = [this.wasStopped, this.stopped];
    this.stopped.clear();
    const bound = new Map<number, number[]>();
    for (const robot of this.robots) {
      this.way[robot] = -1;
      this.precedence[robot] = time < this.clearingUntil[robot] ? PRECEDENCE.clearing : PRECEDENCE.none;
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
      if (robots.length > 2) this.sight = Math.max(this.sight, Math.min(LONGEST_SIGHT, SIGHT + robots.length));
      const contended = robots.some((robot) => this.way[robot] !== this.way[robots[0]]);
      const open = this.setLight(corridor, robots, time, fleet);
      const barred = this.barredFromDeadEnd(corridor, robots, fleet);
      if (contended || barred.length > 0) this.applyLight(robots, open, barred, time);
    }
  }

  /** A robot in a narrow place behind an articulation point must get out before any other can get in. */
  private leavesDeadEnd(node: number, goal: number): boolean {
    const pocket = this.articulationPoints.pocketOf[node];
    if (pocket < 0 || this.floor.roomy[node] === 1 || this.articulationPoints.holds(pocket, goal)) return false;
    // Where a corridor leads to room for a whole queue, those that come in trap nobody.
    const corridor = this.corridors.corridorOf[node];
    return corridor < 0 || this.articulationPoints.sizeOf(pocket) <= this.corridors.lengths[corridor] + LONGEST_SIGHT;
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
    const redIsDue = ending || nearestRed === 0 || (nearestGreen > SIGHT && nearestRed < nearestGreen);
    if (leaver >= 0 ? way[leaver] === green[corridor] : nearestGreen === 0 || !redIsDue) return !ending;
    green[corridor] ^= 1;
    waitingSince[corridor] = nearestGreen === Infinity ? Infinity : time;
    return true;
  }

  /**
   * A robot that turns round in a dead end drives out all behind it. So they enter one by one, the oldest first, and only
   * for a goal short of those of the robots inside. Returns those that must wait.
   */
  private barredFromDeadEnd(corridor: number, robots: readonly number[], { tables, ages }: FleetState): number[] {
    const { away } = this;
    const { corridorOf, fromEnd } = this.corridors;
    const placeOf = (robot: number): number => fromEnd[tables[robot].goal];
    const bound = robots.filter((robot) => corridorOf[tables[robot].goal] === corridor && placeOf(robot) >= 0);
    if (bound.length < 2) return [];
    const taken = Math.max(...bound.map((robot) => (away[robot] === 0 ? placeOf(robot) : -1)));
    const claim = (robot: number): number => ages[robot] / this.cellTime - NEARNESS * away[robot];
    const outside = bound.filter((robot) => away[robot] > 0).sort((a, b) => claim(b) - claim(a));
    const next = outside.find((robot) => placeOf(robot) > taken);
    return outside.filter((robot) => robot !== next);
  }

  private applyLight(robots: number[], open: boolean, barred: readonly number[], time: number): void {
    const { way, away, precedence } = this;
    let stopLine = STOP_LINE;
    for (const robot of robots.sort((a, b) => away[a] - away[b])) {
      const isGreen = way[robot] === this.green[way[robot] >> 1];
      if (away[robot] > 0 && (!(isGreen && open) || barred.includes(robot))) {
        if (away[robot] <= stopLine++ || this.wasStopped.has(robot)) this.stopped.add(robot);
      } else if (away[robot] > 0)
        precedence[robot] = Math.max(precedence[robot], PRECEDENCE.approaching, PRECEDENCE.clearing - away[robot]);
      else if (isGreen) {
        precedence[robot] = PRECEDENCE.crossing;
        this.clearingUntil[robot] = time + EXIT_TIME * this.cellTime;
      }
    }
  }
}
