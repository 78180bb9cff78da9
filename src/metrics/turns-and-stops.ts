import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import type { Motion } from "../../kinematics/motion.js";

/** Counts a fleet's turns, whatever their angle, and its stops: one for each straight run from rest. */
export class TurnsAndStops implements ExecutionObserver {
  turns = 0;
  stops = 0;
  /** Robot → when it last set off. A motion is replaced at once if more authority comes in the same instant. */
  private readonly setOff: Float64Array;

  /** What starts before `from` is not counted. */
  constructor(
    robots: number,
    private readonly from = 0,
  ) {
    this.setOff = new Float64Array(robots).fill(-1);
  }

  moved({ id }: Robot, { start, spin, profile }: Motion): void {
    if (profile.startSpeed > 0 || profile.distance === 0 || start === this.setOff[id] || start < this.from) return;
    this.setOff[id] = start;
    if (spin === 0) this.stops++;
    else this.turns++;
  }
}
