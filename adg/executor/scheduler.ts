/** Has its action run once, at the time that was last set. Infinity cancels it. */
export type Timer = (time: number) => void;

/**
 * The one clock of a run. Each robot has one next event, and all else that happens in time has a timer. At one instant
 * robots come first, by number, and then timers in the order in which they were made.
 */
export class Scheduler {
  /** Seconds since the start. */
  time = 0;
  /** The clock goes no further than this. An event may set it, to end the run at that moment. */
  end = Infinity;
  /** A tournament tree: slot i holds the earlier of slots 2i and 2i + 1. The leaves are the robots, then the timers. */
  private winners = new Int32Array(0);
  private times = new Float64Array(0);
  private leaves = 0;
  private readonly actions: (() => void)[] = [];

  constructor(
    private readonly robots: number,
    private readonly onRobot: (robot: number) => void,
  ) {
    this.makeRoom(robots + 1);
  }

  timer(action: () => void, first = Infinity): Timer {
    const leaf = this.robots + this.actions.push(action) - 1;
    if (leaf >= this.leaves) this.makeRoom(leaf + 1);
    this.set(leaf, first);
    return (time) => this.set(leaf, time);
  }

  /** Runs `action` at time 0 and at each multiple of `interval`. */
  every(interval: number, action: () => void): void {
    let count = 0;
    const timer: Timer = this.timer(() => {
      timer(++count * interval);
      action();
    }, 0);
  }

  /** When something next happens; Infinity if nothing will. */
  get nextTime(): number {
    return this.times[1];
  }

  advance(until: number): void {
    for (let next = this.times[1]; next <= until && next <= this.end; next = this.times[1]) {
      if (next > this.time) this.time = next;
      const leaf = this.winners[1];
      if (leaf < this.robots) this.onRobot(leaf);
      else {
        this.set(leaf, Infinity);
        this.actions[leaf - this.robots]();
      }
    }
    this.time = Math.min(until, this.end);
  }

  /** Sets the time of a robot's next event. `onRobot` must set it again. */
  set(leaf: number, time: number): void {
    const { times, winners } = this;
    let slot = this.leaves + leaf;
    if (times[slot] === time) return;
    times[slot] = time;
    while (slot > 1) {
      const left = slot & ~1;
      // A sum, because the processor would guess an `if` wrong half of the time.
      const earlier = left + Number(times[left + 1] < times[left]);
      slot >>= 1;
      times[slot] = times[earlier];
      winners[slot] = winners[earlier];
    }
  }

  private makeRoom(leaves: number): void {
    const due = this.times.slice(this.leaves);
    this.leaves = (2 ** Math.ceil(Math.log2(Math.max(2, leaves)))) | 0;
    this.times = new Float64Array(2 * this.leaves).fill(Infinity);
    this.winners = new Int32Array(2 * this.leaves);
    for (let slot = 2 * this.leaves - 1; slot > 0; slot--) {
      this.winners[slot] = slot >= this.leaves ? slot - this.leaves : this.winners[2 * slot];
    }
    for (const [leaf, time] of due.entries()) this.set(leaf, time);
  }
}
