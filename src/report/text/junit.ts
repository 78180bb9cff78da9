import type { ValidateResult } from "../../experiment/validation.js";
import { validationVerdict, verdictWords } from "./validate-summary.js";

/** A validation as JUnit XML, with a test case for each requirement. */
export function junitReport(result: ValidateResult, name: string): string {
  const cases = result.requirements.map((verdict) => {
    const { requirement, worst, margin } = verdictWords(verdict, result);
    const { seed, repeat } = verdict;
    const message = `${requirement}: ${worst}${seed === null ? "" : ` on seed ${seed}`}${margin && `, margin ${margin}`}`;
    const cause = verdict.passed ? undefined : result.runs.find((run) => run.seed === seed)?.message;
    const detail = [message, cause, repeat && `Repeat it with: ${repeat}`].filter(Boolean).join("\n");
    return { name: verdict.name as string, passed: verdict.passed, message, detail };
  });
  if (result.partial) {
    const message = validationVerdict(result);
    cases.push({ name: "everyRunMade", passed: false, message, detail: message });
  }
  const failures = cases.filter(({ passed }) => !passed).length;
  const counts = `tests="${cases.length}" failures="${failures}" errors="0" time="${result.timing.wallSeconds.toFixed(3)}"`;
  const notes = [validationVerdict(result), ...result.site.map(({ message }) => message)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="ddrsim validate" ${counts}>`,
    `  <testsuite name="${escaped(name)}" ${counts}>`,
    ...cases.flatMap((own) => [
      `    <testcase name="${own.name}" classname="${escaped(name)}">`,
      own.passed
        ? `      <system-out>${escaped(own.detail)}</system-out>`
        : `      <failure message="${escaped(own.message)}">${escaped(own.detail)}</failure>`,
      "    </testcase>",
    ]),
    `    <system-out>${escaped(notes.join("\n"))}</system-out>`,
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}

/** XML cannot hold most control characters, even as references. */
function escaped(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ").replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
