import type { Executor } from "../../../adg/executor/executor.js";
import type { Timer } from "../../../adg/executor/scheduler.js";
import { TURNING } from "../../../adg/graph/robot.js";
import type { StopModel } from "../../scenario/stop-models.js";
import { Random } from "../../site/random.js";
/** Halts robots at random. The planner is not told: those behind wait, as the gates make them. */
export function stopAtRandom(executor: Executor, model: StopModel): void {
  for (const robot of executor.robots) {
    const random = new Random(model.seed, model.purpose, robot.id);
    let stopped = false;
    const timer: Timer = executor.scheduler.timer(() => {
      const now = executor.time;
      stopped = !stopped;
      if (stopped) {
        // A turn is finished first, and must not use up the stop.
        const start = robot.activity === TURNING ? Math.max(now, executor.drive.motion(robot.id).end) : now;
        executor.halt(robot.id);
        timer(start + model.duration(random));
      } else {
        executor.resume(robot.id);
        timer(now + model.interval(random));
      }
    }, model.interval(random));
  }
}
