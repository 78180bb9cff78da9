/** Each robot's next event, earliest first. Of two at the same time, the lower-numbered robot's comes first. */
export class EventQueue {
  /** Robot → the time of its event; Infinity if it has none. */
  private readonly times: Float64Array;
  /** A tournament tree: slot i holds the winner of slots 2i and 2i + 1, and the leaves are the robots. */
  private readonly winners: Int32Array;
  private readonly leaves: number;

  constructor(robots: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(2, robots)));
    this.times = new Float64Array(this.leaves).fill(Infinity);
    this.winners = new Int32Array(2 * this.leaves);
    for (let slot = 2 * this.leaves - 1; slot > 0; slot--) {
      this.winners[slot] = slot >= this.leaves ? slot - this.leaves : this.winners[2 * slot];
    }
  }

  get firstRobot(): number {
    return this.winners[1];
  }

  get firstTime(): number {
    return this.times[this.winners[1]];
  }

  set(robot: number, time: number): void {
    const { times, winners } = this;
    if (times[robot] === time) return;
    times[robot] = time;
    for (let slot = (this.leaves + robot) >> 1; slot > 0; slot >>= 1) {
      const left = winners[2 * slot];
      const right = winners[2 * slot + 1];
      const winner = times[right] < times[left] ? right : left;
      if (winner === winners[slot] && winner !== robot) return;
      winners[slot] = winner;
    }
  }
}
