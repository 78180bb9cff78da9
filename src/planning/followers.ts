const UNSEEN = -1;
const DONE = -2;

/** The graph of one step in which each robot points to those whose cells it moves into. */
export class Followers {
  /** Robot → its latest edge that has not been walked, or −1. Edge → its leader, and the robot's edge before it. */
  private readonly edgeOf: Int32Array;
  private readonly leader: number[] = [];
  private readonly earlier: number[] = [];
  private edges = 0;
  /** The robots that have edges. */
  private readonly members: Int32Array;
  private memberCount = 0;
  /** The robots on the walk, and robot → its place among them, UNSEEN or DONE. */
  private readonly trail: Int32Array;
  private readonly depthOf: Int32Array;

  constructor(robots: number) {
    this.edgeOf = new Int32Array(robots).fill(-1);
    this.members = new Int32Array(robots);
    this.trail = new Int32Array(robots);
    this.depthOf = new Int32Array(robots).fill(DONE);
  }

  add(robot: number, leader: number): void {
    const latest = this.edgeOf[robot];
    for (let edge = latest; edge >= 0; edge = this.earlier[edge]) if (this.leader[edge] === leader) return;
    if (latest < 0) this.members[this.memberCount++] = robot;
    this.depthOf[robot] = UNSEEN;
    this.leader[this.edges] = leader;
    this.earlier[this.edges] = latest;
    this.edgeOf[robot] = this.edges++;
  }

  /** The cycles that a depth-first walk closes, each starting at its lowest robot. It leaves the graph empty. */
  takeCycles(): number[][] {
    const { edgeOf, trail, depthOf } = this;
    const cycles: number[][] = [];
    for (let member = 0; member < this.memberCount; member++) {
      if (depthOf[this.members[member]] !== UNSEEN) continue;
      trail[0] = this.members[member];
      depthOf[trail[0]] = 0;
      for (let depth = 0; depth >= 0; ) {
        const robot = trail[depth];
        const edge = edgeOf[robot];
        if (edge < 0) {
          depthOf[robot] = DONE;
          depth--;
          continue;
        }
        edgeOf[robot] = this.earlier[edge];
        const next = this.leader[edge];
        if (depthOf[next] >= 0) cycles.push(fromLowest([...trail.subarray(depthOf[next], depth + 1)]));
        else if (depthOf[next] === UNSEEN) {
          trail[++depth] = next;
          depthOf[next] = depth;
        }
      }
    }
    this.edges = this.memberCount = 0;
    return cycles;
  }
}

function fromLowest(cycle: number[]): number[] {
  const lowest = cycle.indexOf(cycle.reduce((a, b) => Math.min(a, b)));
  return [...cycle.slice(lowest), ...cycle.slice(0, lowest)];
}
