import { HELD, type Robot } from "./robot.js";

/** One robot of a deadlock: it stands on `cell` and cannot enter `wants`, which `waitsFor` has not released. */
export interface DeadlockWait {
  robot: number;
  cell: number;
  wants: number;
  waitsFor: number;
  /** The step of the plan at which its move starts. */
  step: number;
}

/** Every closed chain of robots at rest in which each waits for the next. None of them will ever move again. */
export function findDeadlocks(robots: readonly Robot[]): DeadlockWait[][] {
  const waitedFor = (robot: Robot): Robot | undefined =>
    // A robot at rest may still have authority on its way to it, so it must have used all that was granted.
    robot.activity === HELD && robot.at === robot.granted && (!robot.creeps || robot.target > robot.at)
      ? robot.blocker
      : undefined;
  const walkOf = new Int32Array(robots.length).fill(-1);
  const rings: DeadlockWait[][] = [];
  for (const start of robots) {
    const chain: Robot[] = [];
    let robot: Robot | undefined = start;
    for (; robot && walkOf[robot.id] < 0; robot = waitedFor(robot)) {
      walkOf[robot.id] = start.id;
      chain.push(robot);
    }
    if (!robot || walkOf[robot.id] !== start.id) continue;
    const ring = chain.slice(chain.indexOf(robot));
    rings.push(
      ring.map((member, i) => ({
        robot: member.id,
        cell: member.cell,
        wants: member.blockedCell,
        waitsFor: ring[(i + 1) % ring.length].id,
        step: member.stepOf(Math.min(member.at + 1, member.last)),
      })),
    );
  }
  return rings;
}
