import { firstOf, secondOf } from "../../site/points.js";
import type { KeyedDocument } from "../document.js";
import type { WrittenPlan } from "./written-plan.js";

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/**
 * Whether a pebble's `U` must lead to the next row. It is the row before in PlanViz's example, and the next in PlanViz's
 * code. `plan` has been read the first way; the file's events say where robots really were when they met their goals.
 */
export function eventsTurnRowsOver(
  document: KeyedDocument,
  { robots, steps, points }: Pick<WrittenPlan, "robots" | "steps" | "points">,
): boolean {
  /** Task → row and col of each of its goals. 2023 writes [id, row, col], and 2024 [id, release, [row, col, …]]. */
  const goalsOf = new Map(
    listOf(document.get("tasks"))
      .map(listOf)
      .map(([id, ...rest]) => [id, Array.isArray(rest[1]) ? rest[1] : rest]),
  );
  let lead = 0;
  const vote = (robot: unknown, step: unknown, task: unknown, goal: unknown): void => {
    if (typeof robot !== "number" || typeof step !== "number" || robot >= robots || step > steps) return;
    const [row, col] = goalsOf.get(task)?.slice(2 * Number(goal) - 2) ?? [];
    const point = points[step * robots + robot];
    if (secondOf(point) !== col) return;
    if (row === firstOf(point)) lead--;
    if (row === 2 * firstOf(points[robot]) - firstOf(point)) lead++;
  };
  // 2023 lists [task, step, what] for each robot, and 2024 [step, robot, task, goal] for all.
  listOf(document.get("events")).forEach((entry, robot) => {
    const fields = listOf(entry);
    if (!Array.isArray(fields[0])) vote(fields[1], fields[0], fields[2], fields[3]);
    else
      for (const [task, step, what] of fields.map(listOf))
        if (/^finished$/i.test(String(what))) vote(robot, step, task, 1);
  });
  return lead > 0;
}
