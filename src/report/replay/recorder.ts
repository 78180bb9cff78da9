import type { Executor } from "../../../adg/executor/executor.js";
import type { ExecutionObserver } from "../../../adg/executor/observer.js";
import { poseOn } from "../../../adg/executor/start.js";
import type { Robot } from "../../../adg/graph/robot.js";
import type { Motion } from "../../../kinematics/motion.js";
import type { Execution } from "../../simulation/execution.js";
import { joinParts } from "./bytes.js";
import type { Pack } from "./data.js";
import { Highlights } from "./highlights.js";
import { SegmentKeeper, type Stretch } from "./keeper.js";
import { TrackWriter } from "./track-writer.js";

export interface RecorderOptions {
  readonly pack: Pack;
  /** The most bytes that the recording may add to a page. */
  readonly budget: number;
  /** The seconds to record; all, if not given. */
  readonly window?: { readonly from: number; readonly to: number };
  /** The cell that a robot is bound for, or −1. */
  goalOf(robot: Robot): number;
  isLoaded?(robot: Robot): boolean;
  /** How many there have been so far. */
  collisions?(): number;
}

/** Bytes. With the heat maps and the rest, a page stays under 10 MB. */
export const REPLAY_BUDGET = 8e6;

/** Records what robots do, for the replay. Make it before the execution starts. */
export class Recorder implements ExecutionObserver {
  private readonly executor: Executor;
  private readonly keeper: SegmentKeeper;
  /** Bytes of tracks at which a segment is closed. Each opens by stating every robot in full, so a large fleet has long ones. */
  private readonly segmentBytes: number;
  /** Robot → when its present activity began. */
  private readonly since: Float64Array;
  /** Of the open segment, by robot; empty outside the window. */
  private tracks: TrackWriter[] = [];
  private open = { start: 0, goalsServed: 0, highlights: new Highlights() };
  private earlierCollisions = 0;

  constructor(
    execution: Execution,
    private readonly options: RecorderOptions,
  ) {
    this.executor = execution.executor;
    const robots = this.executor.robots.length;
    this.keeper = new SegmentKeeper(options.budget);
    this.segmentBytes = Math.max(Math.min(options.budget / 12, 100_000), Math.min(options.budget / 2, robots * 200));
    this.since = new Float64Array(robots);
    this.executor.observe(this);
    execution.sampleEvery(1, (time) => this.everySecond(time));
  }

  moved(robot: Robot, motion: Motion): void {
    this.note(robot)?.move(motion.copy(), this.odometerAtStart(robot, motion));
  }

  changed(robot: Robot, time: number): void {
    this.since[robot.id] = time;
    this.note(robot);
  }

  authorised(robot: Robot): void {
    this.note(robot);
  }

  served(robot: Robot): void {
    this.noteWork(robot);
    if (this.tracks.length > 0) this.open.goalsServed++;
  }

  /** Ends the recording at the executor's present time. */
  finish(): Stretch[] {
    this.closeSegment();
    return this.keeper.stretches();
  }

  /** Segments open and close only here, between events, where every robot's state is whole. */
  private everySecond(time: number): void {
    const { from = 0, to = Infinity } = this.options.window ?? {};
    const bytes = this.tracks.reduce((sum, track) => sum + track.length, 0);
    if (time >= to || bytes >= this.segmentBytes) this.closeSegment();
    if (time + 1 <= from || time >= to) return;
    if (this.tracks.length === 0) this.openSegment(time);
    // A breakdown withdraws authority, and dispatch changes goals, without a word to observers.
    for (const robot of this.executor.robots) this.noteWork(robot);
    this.open.highlights.look(time, this.executor.robots, this.since);
  }

  private openSegment(start: number): void {
    const { robots, drive } = this.executor;
    this.open = { start, goalsServed: 0, highlights: new Highlights() };
    this.earlierCollisions = this.options.collisions?.() ?? 0;
    this.tracks = robots.map(() => new TrackWriter(start));
    for (const robot of robots) this.moved(robot, drive.motion(robot.id));
  }

  private closeSegment(): void {
    if (this.tracks.length === 0) return;
    const packed = this.options.pack(joinParts(this.tracks.map((track) => track.finish())));
    const collisions = (this.options.collisions?.() ?? 0) - this.earlierCollisions;
    const { start } = this.open;
    if (this.executor.time > start || start === 0) {
      this.keeper.add({ ...this.open, end: this.executor.time, packed, collisions });
    }
    this.tracks = [];
  }

  private noteWork(robot: Robot): void {
    const track = this.note(robot);
    if (!track) return;
    track.goal = this.options.goalOf(robot);
    track.loaded = this.options.isLoaded?.(robot) ?? false;
  }

  private note(robot: Robot): TrackWriter | undefined {
    if (this.tracks.length === 0) return undefined;
    const track = this.tracks[robot.id].at(this.executor.time);
    track.activity = robot.activity;
    track.authority = robot.authority * this.executor.rules.cellSize;
    track.blocker = robot.blocker?.id ?? -1;
    return track;
  }

  /** Metres along its route at which the robot's present motion started. */
  private odometerAtStart({ at, cell, footprint }: Robot, { x, y, heading, backward }: Motion): number {
    const { cellSize } = this.executor.rules;
    const centre = poseOn(this.executor.grid, cellSize, { cell, heading: 0, footprint });
    const ahead = (x - centre.x) * Math.cos(heading) + (y - centre.y) * Math.sin(heading);
    return at * cellSize + (backward ? -ahead : ahead);
  }
}
