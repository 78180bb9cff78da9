import { fileError } from "../../site/input-error.js";
import { eachLine, type Line, quoted, type TextFile } from "../text.js";
import { countEntries, Entries } from "./entries.js";
import { headingCalled, NO_HEADING, requirePlanSize, type WrittenPlan } from "./written-plan.js";

/** Reads what LaCAM and pibt2 write: `key=value` lines, and then one line a step. */
export function readLacam(file: TextFile): WrittenPlan {
  const { name } = file;
  const header = new Map<string, Line>();
  const lines: Line[] = [];
  for (const line of eachLine(file)) {
    const key = lines.length === 0 ? /^([a-z][\w -]{0,80})=/i.exec(line.text) : null;
    if (key) header.set(key[1].trim().toLowerCase(), { ...line, text: line.text.slice(key[0].length).trim() });
    else if (Number(/^(\d+)\s*:/.exec(line.text)?.[1]) === lines.length) lines.push(line);
    else {
      const mend = `Write one line for each step, in order, such as \`${lines.length}:(0,0),(3,1),\``;
      throw fileError(name, line.number, `${quoted(line.text)} is not step ${lines.length}`, mend);
    }
    requirePlanSize(name, line.number, 1, lines.length - 1);
  }
  const robots = lines.length === 0 ? 0 : countEntries(lines[0]);
  const steps = lines.length - 1;
  requirePlanSize(name, (lines[0] ?? header.get("solution"))?.number ?? 1, robots, steps);
  const [agents, makespan] = [header.get("agents"), header.get("makespan")];
  if (agents && Number(agents.text) !== robots) {
    throw fileError(name, agents.number, `agents is ${quoted(agents.text)}, but step 0 has ${robots}`, IN_FULL);
  }
  if (makespan && Number(makespan.text) > steps) {
    throw fileError(name, makespan.number, `the makespan is ${makespan.text}, but the last step is ${steps}`, IN_FULL);
  }

  const points = new Int32Array((steps + 1) * robots);
  const headings = new Int8Array(robots);
  lines.forEach((line, step) => {
    const entries = new Entries(name, line);
    let robot = 0;
    for (; entries.next(); robot++) {
      const heading = entries.third === undefined ? NO_HEADING : headingCalled(entries.third);
      if (heading === undefined) throw entries.error("has no known heading", "Use X_PLUS, X_MINUS, Y_PLUS or Y_MINUS");
      points[step * robots + robot] = entries.point;
      if (step === 0) headings[robot] = heading;
    }
    if (robot !== robots) {
      throw fileError(name, line.number, `step ${step} has ${robot} robots, but step 0 has ${robots}`, IN_FULL);
    }
  });
  const warnings =
    header.get("solved")?.text === "0" ? [`${name} says that its planner did not solve the problem.`] : [];
  return { format: "lacam", axes: "x-y", robots, steps, points, headings, warnings };
}

const IN_FULL = "Check that the file was written in full";
