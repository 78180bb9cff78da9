import { type Link, NoAnswer } from "../../planners/external/link.js";
import type { PlannerRequest, PlannerWorld } from "../../planners/external/own-planner.js";
import { plannerName } from "../../scenario/own-planner-setup.js";
import type { Settings } from "../../scenario/schema.js";
import { PROGRAM_PATIENCE } from "../../scenario/settings/own-planner.js";
import { atMost, Calls, HANG_ADVICE, LAST_WORDS } from "./calls.js";
import { ProcessGroup } from "./process-group.js";

const STDERR_KEPT = 2000;
const LINES_SHOWN = 10;
const LETTERS_QUOTED = 80;
const LONGEST_ANSWER = 2 ** 28;
/** Milliseconds for which a program that has failed is listened to, as what it writes next may show why. */
const POSTMORTEM = 1000;
const FLUSH = "Flush stdout after each answer, as Python's print(…, flush=True) does";
const LOG_ELSEWHERE = "Only answers may go to stdout, each on one line: log to stderr";

/** A planner in a process of its own. It reads the world and then each request as a line of JSON, and answers likewise. */
export class ProgramLink implements Link {
  private readonly group: ProcessGroup;
  private readonly calls: Calls;
  /** Resolves when the program has ended, and all that it wrote has been read. */
  private readonly drained: Promise<unknown>;
  /** What it has written that is not yet taken as an answer. */
  private output = "";
  private stderr = "";
  private isFailing = false;

  constructor(settings: Settings, world: PlannerWorld) {
    const { plannerCommand = [], plannerFolder, plannerPatience = PROGRAM_PATIENCE } = settings;
    const hint = " A program must flush stdout after each answer.";
    this.calls = new Calls(plannerName(settings), plannerPatience, (cause) => this.explainSilence(cause), hint);
    this.group = new ProcessGroup(plannerCommand, plannerFolder);
    const { child } = this.group;
    this.drained = new Promise((resume) => child.on("close", resume));
    child.on("error", ({ message }) => this.calls.fail(new NoAnswer(`It cannot be started: ${message}.`, true)));
    // What it wrote before it ended may still be on its way, and may be its answer.
    child.on("exit", () => atMost(POSTMORTEM, this.drained).then(() => this.explainEnd()));
    // A write fails if the program has ended, and its end says more.
    child.stdin.on("error", () => {});
    child.stdout.setEncoding("utf8").on("data", (text: string) => this.read(text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      process.stderr.write(text);
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    this.send(world);
  }

  plan(request: PlannerRequest): Promise<unknown> {
    return this.calls.make(() => this.send(request));
  }

  async close(): Promise<void> {
    if (this.calls.close()) {
      this.group.child.stdin.end();
      await atMost(LAST_WORDS, this.group.ended);
      await atMost(POSTMORTEM, this.drained);
    }
    await this.group.kill();
  }

  private send(message: PlannerWorld | PlannerRequest): void {
    this.group.child.stdin.write(`${JSON.stringify(message)}\n`);
  }

  private read(text: string): void {
    if (this.calls.hasFailed) return;
    if (this.output.length <= LONGEST_ANSWER) this.output += text;
    else this.fail(() => `It wrote more than ${LONGEST_ANSWER / 2 ** 20} MB without ending a line. ${LOG_ELSEWHERE}`);
    if (this.isFailing || !text.includes("\n")) return;
    const lines = this.output.split("\n");
    this.output = lines.pop() ?? "";
    for (const line of lines) if (!this.isFailing && line.trim() !== "") this.take(line.trim());
  }

  private take(line: string): void {
    let answer: unknown;
    try {
      answer = JSON.parse(line);
    } catch {
      this.fail(() => `It printed ${quote(line)}, which is not JSON. ${LOG_ELSEWHERE}`);
      return;
    }
    if (!Array.isArray(answer))
      this.fail(() => `It printed ${quote(line)}, which is no list of paths. ${LOG_ELSEWHERE}`);
    else if (this.calls.isWaiting) this.calls.answer(answer);
    else this.fail(() => `It printed a second line for one request: ${quote(line)}. ${LOG_ELSEWHERE}`);
  }

  /** The end of its input makes a program that is only waiting exit, and so give up what it has held back. */
  private explainSilence(cause: string): void {
    const unended = this.output.trim();
    this.fail(() => {
      if (unended)
        return `${cause}: it wrote ${quote(unended)}, and did not end the line. End each answer with a newline. ${FLUSH}`;
      if (this.output.trim())
        return `${cause}, and wrote one only when its input ended. ${FLUSH}, and read one line at a time`;
      if (this.group.child.exitCode !== null)
        return `${cause}, and was waiting for more input. Answer each line but the first. ${FLUSH}`;
      return `${cause}, and seems to hang. ${HANG_ADVICE}`;
    });
  }

  private explainEnd(): void {
    const { exitCode, signalCode } = this.group.child;
    if (this.isFailing) return;
    const how = signalCode ? `was killed by ${signalCode}` : `exited with status ${exitCode}`;
    const unended = this.output.trim() && `, having written ${quote(this.output.trim())} with no end of line`;
    const mend = exitCode === 0 ? ". It must answer every request until its input ends" : "";
    this.calls.fail(new NoAnswer(`It ${how} before it answered${unended}${mend}.${this.stderrEnd()}`, true));
  }

  /** Ends the program's input and hears it out, and then fails the call with `cause`. */
  private fail(cause: () => string): void {
    if (this.isFailing) return;
    this.isFailing = true;
    this.group.child.stdin.end();
    atMost(POSTMORTEM, this.drained).then(() => this.calls.fail(new NoAnswer(`${cause()}.${this.stderrEnd()}`)));
  }

  private stderrEnd(): string {
    const lines = this.stderr.split(/[\r\n]+/).filter((line) => line.trim() !== "");
    const shown = lines.slice(-LINES_SHOWN).map((line) => `\n  ${printable(line)}`);
    return shown.length === 0 ? "" : ` Its stderr ends:${shown.join("")}`;
  }
}

function quote(text: string): string {
  return `"${printable(text.slice(0, LETTERS_QUOTED))}${text.length > LETTERS_QUOTED ? "…" : ""}"`;
}

/** Without the codes that colour a terminal's text. */
function printable(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, "").replace(/\p{Cc}/gu, " ");
}
