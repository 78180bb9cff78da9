import type { CollisionMonitor } from "../../metrics/monitor.js";
import type { Execution } from "../../simulation/execution.js";
import { physicsResult } from "../../simulation/physics-result.js";
import type { CheckFinding, CheckResult } from "./result.js";

/** What rigid bodies add to a check: how near they came, and a verdict of their own if they touched. */
export function contactResult(execution: Execution, monitor: CollisionMonitor): Partial<CheckResult> {
  const { collisions } = monitor;
  const measured = {
    collisions,
    leastClearance: Number(monitor.leastClearance.toFixed(6)) + 0,
    ...physicsResult(execution, monitor),
  };
  if (collisions === 0) return measured;
  const findings = monitor.findings.map(({ time, robots, cells, message }): CheckFinding => {
    const robot = execution.executor.robots[robots[0]];
    return { kind: "collision", robots, step: robot.stepOf(robot.at) + 1, ...cells[0], time, message };
  });
  return {
    ...measured,
    verdict: "collision",
    largestDiameter: null,
    findings,
    findingCounts: { collision: collisions },
  };
}
