import type { Pose } from "../../../../kinematics/motion.js";
import { splitParts } from "../bytes.js";
import { TrackReader } from "../track.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A segment, unpacked. */
interface Reel {
  readonly start: number;
  readonly end: number;
  readonly bytes: Uint8Array;
}

/** The most corners of a path that are looked for. */
const PATH_CORNERS = 400;

/** The recorded fleet at any time that was kept. Going forward costs only the records that are passed. */
export class Recording {
  time = 0;
  /** By robot, at `time`. Empty if nothing was recorded. */
  tracks: TrackReader[] = [];
  /** Seconds kept in all. */
  readonly length: number;
  private reel = -1;
  private readonly parts: Uint8Array[][] = [];

  constructor(private readonly reels: readonly Reel[]) {
    this.length = reels.reduce((sum, { start, end }) => sum + end - start, 0);
    this.seek(0);
  }

  holds(time: number): boolean {
    return this.reels.some(({ start, end }) => start <= time && time <= end);
  }

  /** Goes to `time` or, if that was not kept, to the next time that was, or else to the last. */
  seek(time: number): void {
    const { reels } = this;
    if (reels.length === 0) return;
    const found = reels.findIndex(({ end }) => time <= end);
    const reel = found < 0 ? reels.length - 1 : found;
    const kept = Math.min(reels[reel].end, Math.max(reels[reel].start, time));
    if (reel !== this.reel || kept < this.time) this.tracks = this.partsOf(reel).map((part) => new TrackReader(part));
    for (const track of this.tracks) track.advance(kept);
    [this.reel, this.time] = [reel, kept];
  }

  /** Kept seconds before `time`: the place of the slider, which leaves out the gaps. */
  get position(): number {
    return this.reels.reduce((sum, { start, end }) => sum + Math.max(0, Math.min(end, this.time) - start), 0);
  }

  timeAt(position: number): number {
    let rest = Math.max(0, position);
    for (const { start, end } of this.reels) {
      if (rest < end - start) return start + rest;
      rest -= end - start;
    }
    return this.reels.at(-1)?.end ?? 0;
  }

  poseOf(robot: number, pose: Pose = { x: 0, y: 0, heading: 0 }): Pose {
    return this.tracks[robot].motion.poseAt(this.time, pose);
  }

  /** The corners of the way that the robot goes on to drive, from where it is to its goal or the recording's end. */
  pathOf(robot: number): Point[] {
    const { reels } = this;
    const path: Point[] = [this.poseOf(robot)];
    let reel = this.reel;
    let track = new TrackReader(this.partsOf(reel)[robot]).advance(this.time);
    const { goal } = track;
    let { motion } = track;
    while (track.goal === goal && path.length < PATH_CORNERS) {
      if (track.motion !== motion && track.motion.spin !== 0) path.push(track.motion);
      motion = track.motion;
      if (track.nextTime < Infinity) track.step();
      else if (reels[reel + 1]?.start === reels[reel].end) track = new TrackReader(this.partsOf(++reel)[robot]);
      else break;
    }
    return [...path, motion.poseAt(Infinity, { x: 0, y: 0, heading: 0 })];
  }

  /** The robot, the one that it waits for, and so on. If they close a ring, its first robot comes twice. */
  waitsOf(robot: number): number[] {
    const chain = new Set([robot]);
    for (const member of chain) {
      const { blocker, motion } = this.tracks[member];
      // A robot that is still moving holds nobody up for long, so the chain ends with it.
      if (blocker < 0 || (member !== robot && this.time < motion.end)) break;
      if (chain.has(blocker)) return [...chain, blocker];
      chain.add(blocker);
    }
    return [...chain];
  }

  private partsOf(reel: number): Uint8Array[] {
    this.parts[reel] ??= splitParts(this.reels[reel].bytes);
    return this.parts[reel];
  }
}
