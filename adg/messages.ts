import type { Robot } from "./robot.js";

/** A grant on its way to a robot. */
export interface Message {
  /** When it arrives. */
  readonly time: number;
  readonly robot: Robot;
  readonly authority: number;
}

/** Grants in flight. All take equally long, so they arrive in the order in which they were sent. */
export class Messages {
  private queue: Message[] = [];
  private delivered = 0;

  get nextTime(): number {
    return this.delivered < this.queue.length ? this.queue[this.delivered].time : Infinity;
  }

  send(message: Message): void {
    this.queue.push(message);
  }

  take(): Message {
    const message = this.queue[this.delivered++];
    if (this.delivered * 2 > this.queue.length) {
      this.queue = this.queue.slice(this.delivered);
      this.delivered = 0;
    }
    return message;
  }

  cancel(robot: Robot): void {
    this.queue = this.queue.slice(this.delivered).filter((message) => message.robot !== robot);
    this.delivered = 0;
  }
}
