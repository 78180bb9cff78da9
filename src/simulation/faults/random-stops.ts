import { EventQueue } from "../../../adg/event-queue.js";
import type { Executor } from "../../../adg/executor.js";
import { TURNING } from "../../../adg/robot.js";
import { Random } from "../../world/random.js";
import type { Alarm } from "./alarm.js";
import type { StopModel } from "./stop-models.js";

/** Halts robots at random. The planner is not told: those behind wait, as the gates make them. */
export class RandomStops implements Alarm {
  /** When each robot's stop begins or, if it is `stopped`, ends. */
  private readonly due: EventQueue;
  private readonly stopped: Uint8Array;
  private readonly streams: Random[];

  constructor(
    private readonly executor: Executor,
    private readonly model: StopModel,
  ) {
    this.due = new EventQueue(executor.robots.length);
    this.stopped = new Uint8Array(executor.robots.length);
    this.streams = executor.robots.map(({ id }) => new Random(model.seed, model.purpose, id));
    for (const { id } of executor.robots) this.due.set(id, model.interval(this.streams[id]));
  }

  get nextTime(): number {
    return this.due.firstTime;
  }

  ring(): void {
    const { executor, model, due } = this;
    const { firstRobot: robot, firstTime: now } = due;
    this.stopped[robot] ^= 1;
    if (this.stopped[robot]) {
      // A turn is finished first, and must not use up the stop.
      const turning = executor.robots[robot].activity === TURNING;
      const start = turning ? Math.max(now, executor.drive.motion(robot).end) : now;
      executor.halt(robot);
      due.set(robot, start + model.duration(this.streams[robot]));
    } else {
      executor.resume(robot);
      due.set(robot, now + model.interval(this.streams[robot]));
    }
  }
}
