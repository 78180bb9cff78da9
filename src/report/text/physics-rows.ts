import type { RunResult } from "../../modes/run/result.js";
import { formatNumber } from "./words.js";

/** What a summary says of rigid bodies; nothing if there were none. */
export function physicsRows({
  physics,
  leastClearance = 0,
}: Partial<Pick<RunResult, "physics" | "leastClearance">>): [label: string, value: string][] {
  if (!physics) return [];
  const mm = (metres: number): string => `${formatNumber(metres * 1000, 1)} mm`;
  return [
    ["Tracking", `error up to ${mm(physics.trackingError)}, with a margin of ${mm(physics.margin)}`],
    ["Clearance", `at least ${mm(leastClearance)} between robots and ${mm(physics.leastWallClearance)} to walls`],
  ];
}
