import { HELD, type Robot } from "../../../adg/graph/robot.js";

/** Robots that stand, each waiting for the next, and their cells. */
export interface Queue {
  readonly time: number;
  readonly robots: readonly number[];
  readonly cells: readonly number[];
}

/** What is most worth seeing in a segment, from a look at the fleet once a second. */
export class Highlights {
  /** Over all robots. */
  heldSeconds = 0;
  longestQueue: Queue | undefined = undefined;
  /** The robot that had been held longest, at the last look that found it so. */
  longestWait: (Queue & { readonly seconds: number }) | undefined = undefined;

  /** `since` is, for each robot, when its present activity began. */
  look(time: number, robots: readonly Robot[], since: Float64Array): void {
    const waitedFor = new Set<Robot | undefined>();
    for (const robot of robots) {
      if (robot.activity !== HELD) continue;
      this.heldSeconds++;
      waitedFor.add(robot.blocker);
      const seconds = time - since[robot.id];
      if (seconds > (this.longestWait?.seconds ?? 0)) this.longestWait = { ...queueOf(time, [robot]), seconds };
    }
    for (const last of robots) {
      if (last.activity !== HELD || !last.blocker || waitedFor.has(last)) continue;
      const chain = new Set([last]);
      // A set's iterator reaches what is added on the way, and a ring adds nothing new.
      for (const { activity, blocker } of chain) if (activity === HELD && blocker) chain.add(blocker);
      if (chain.size > (this.longestQueue?.robots.length ?? 2)) this.longestQueue = queueOf(time, [...chain]);
    }
  }
}

function queueOf(time: number, robots: readonly Robot[]): Queue {
  return { time, robots: robots.map(({ id }) => id), cells: robots.map(({ cell }) => cell) };
}
