/** One robot's way from its cell of step 0, with times. A visit is its stay on one cell of that way. */
export class Route {
  /** Visits, of which the first is the start. */
  length = 1;
  /** Visit → its cell, the heading that enters it, and when the robot claims it. */
  cells = new Int32Array(32);
  headings = new Uint8Array(32);
  claims = new Float64Array(32);
  /** Visit → the least time until the next claim, and the time from that claim until the cell is clear. */
  stays = new Float64Array(32);
  clearings = new Float64Array(32);
  /** Until when the robot holds its last cell. It must be given a way on before then. */
  until = 0;
  /** The moves that the robot had made at the start. */
  moves = 0;
  /** The cells of the goals that it was planned for, from goal number `goalIndex` on. */
  readonly goals: number[] = [];
  goalIndex = 0;

  /** Sets the number of visits. Their values are lost if there are more than before. */
  resize(length: number): void {
    this.length = length;
    if (length <= this.cells.length) return;
    this.cells = new Int32Array(2 * length);
    this.headings = new Uint8Array(2 * length);
    this.claims = new Float64Array(2 * length);
    this.stays = new Float64Array(2 * length);
    this.clearings = new Float64Array(2 * length);
  }

  /** Becomes a route that only holds the first cell of `other`, until the time `until`. */
  standAtStartOf(other: Route, until: number): void {
    this.length = 1;
    this.cells[0] = other.cells[0];
    this.headings[0] = other.headings[0];
    this.claims[0] = other.claims[0];
    this.clearings[0] = other.clearings[0];
    this.stays[0] = 0;
    this.until = until;
  }

  /** Drops the visits before `visit`, which the commit cut has taken in. */
  startAt(visit: number): void {
    if (visit === 0) return;
    const { cells, headings, claims, stays, clearings } = this;
    this.length -= visit;
    this.moves += visit;
    for (let to = 0; to < this.length; to++) {
      cells[to] = cells[to + visit];
      headings[to] = headings[to + visit];
      claims[to] = claims[to + visit];
      stays[to] = stays[to + visit];
      clearings[to] = clearings[to + visit];
    }
  }

  /** When the robot is done with its last cell, if it can then drive on. */
  get end(): number {
    return Math.max(this.until, this.claims[this.length - 1] + this.stays[this.length - 1]);
  }
}
