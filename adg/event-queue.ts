/** Each robot's next event, earliest first. Of two at the same time, the lower-numbered robot's comes first. */
export class EventQueue {
  /**
   * A tournament tree: slot i holds the winner of slots 2i and 2i + 1, and its time. The leaves are the robots, with
   * Infinity for one that has no event.
   */
  private readonly winners: Int32Array;
  private readonly times: Float64Array;
  private readonly leaves: number;

  constructor(robots: number) {
    this.leaves = (2 ** Math.ceil(Math.log2(Math.max(2, robots)))) | 0;
    this.times = new Float64Array(2 * this.leaves).fill(Infinity);
    this.winners = new Int32Array(2 * this.leaves);
    for (let slot = 2 * this.leaves - 1; slot > 0; slot--) {
      this.winners[slot] = slot >= this.leaves ? slot - this.leaves : this.winners[2 * slot];
    }
  }

  get firstRobot(): number {
    return this.winners[1];
  }

  get firstTime(): number {
    return this.times[1];
  }

  set(robot: number, time: number): void {
    const { times, winners } = this;
    let winner = robot;
    let earliest = time;
    for (let slot = this.leaves + robot; times[slot] !== earliest || winners[slot] !== winner; slot >>= 1) {
      times[slot] = earliest;
      winners[slot] = winner;
      if (slot === 1) return;
      const rival = slot ^ 1;
      if (times[rival] > earliest || (times[rival] === earliest && rival > slot)) continue;
      earliest = times[rival];
      winner = winners[rival];
    }
  }
}
