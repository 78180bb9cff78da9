import type { Robot } from "../graph/robot.js";
import type { Scheduler, Timer } from "./scheduler.js";
/** Grants on their way to robots. All take equally long, so they arrive in the order in which they were sent. */
export class Messages {
  private queue: { readonly time: number; readonly robot: Robot; readonly authority: number }[] = [];
  private delivered = 0;
  private readonly timer: Timer;

  constructor(scheduler: Scheduler, deliver: (robot: Robot, authority: number) => void) {
    this.timer = scheduler.timer(() => {
      const { robot, authority } = this.queue[this.delivered++];
      if (this.delivered * 2 > this.queue.length) this.keep(this.queue.slice(this.delivered));
      else this.timer(this.queue[this.delivered].time);
      deliver(robot, authority);
    });
  }

  /** `time` is when it arrives. */
  send(time: number, robot: Robot, authority: number): void {
    if (this.queue.push({ time, robot, authority }) === this.delivered + 1) this.timer(time);
  }

  cancel(robot: Robot): void {
    this.keep(this.queue.slice(this.delivered).filter((message) => message.robot !== robot));
  }

  private keep(queue: Messages["queue"]): void {
    this.queue = queue;
    this.delivered = 0;
    this.timer(queue[0]?.time ?? Infinity);
  }
}
