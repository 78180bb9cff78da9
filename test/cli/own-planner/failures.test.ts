import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { checkPlanner, loadPlanner } from "../../../src/cli/planner.js";
import { Simulation } from "../../../src/modes/run/simulation.js";
import { ddrsim, scratch, startDdrsim } from "../../support/cli.js";
import { linesIn } from "../../support/experiments.js";
import { hasPython, isRunning, pythonPlanner } from "../../support/programs.js";
import { setupOf } from "../../support/scene.js";

const WORLD = { map: ["w...e", "w...e"], robots: 2, duration: 5 };
const ANSWER = "print(answer, flush=True)";

async function runProgram(text: string, values = {}) {
  // The test's own environment may ask Python not to buffer, and -E makes it ignore that.
  const program = { plannerCommand: "python3 -E p.py", plannerFolder: scratch({ "p.py": text }) };
  const setup = await setupOf({ ...WORLD, ...program, ...values });
  vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  return new Simulation(setup, await loadPlanner(setup.settings)).run().finally(() => vi.restoreAllMocks());
}

describe.skipIf(!hasPython)("a program", () => {
  const impatient = { plannerPatience: 2 };
  it.each([
    ["raises", "1 / 0", /exited with status 1 before it answered\. Its stderr ends:.*ZeroDivisionError/s],
    ["is killed", "os.kill(os.getpid(), signal.SIGKILL)", /was killed by SIGKILL/],
    ["answers once and exits", `${ANSWER}; break`, /at 1 s\. It exited with status 0.*until its input ends/],
    ["exits in mid-line", "sys.stdout.write(answer[:5]); break", /having written "\[\[\[\d," with no end of line/],
    ["logs to stdout", `print("thinking"); ${ANSWER}`, /printed "thinking", which is not JSON.*log to stderr/],
    ["prints an object", 'print("{}", flush=True)', /printed "{}", which is no list of paths/],
    ["answers twice", 'print(answer + "\\n" + answer, flush=True)', /a second line for one request/],
    ["leaves a robot out", 'print("[[[0, 0]]]", flush=True)', /1 paths, but one is needed for each of the 2/],
    [
      "hangs",
      'print("deep", file=sys.stderr); time.sleep(99)',
      /no answer in 2 s, and seems to hang.*deep/s,
      impatient,
    ],
    ["never flushes", "print(answer)", /only when its input ended\. Flush stdout/, impatient],
    ["ends no line", "sys.stdout.write(answer); sys.stdout.flush()", /did not end the line/, impatient],
    ["never prints", "pass", /was waiting for more input/, impatient],
  ])("that %s gets a verdict that says so", async (_, body, message, values = {}) => {
    const { status, findings } = await runProgram(pythonPlanner(body), values);
    expect([status, findings[0].message]).toEqual(["invalid", expect.stringMatching(message)]);
    expect(findings[0].message).toMatch(/^python3 -E p.py gave no valid plan/);
  });

  it("may end its lines as on Windows, and is let finish when its input ends", async () => {
    const folder = scratch();
    const text = `${pythonPlanner('print(answer + "\\r\\n", flush=True)')}time.sleep(0.2)\nopen(world["options"]["to"], "w").write("saved")`;
    const result = await runProgram(text, { plannerOptions: { to: join(folder, "end") } });
    expect([result.planning.calls, result.findings, linesIn(folder, "end")]).toEqual([5, [], ["saved"]]);
  });

  it.each([
    ["no-such-program-here p.py", /there is no program no-such-program-here on the PATH/],
    ["python3 q.py", /there is no file q.py/],
    ["p.py", /p.py cannot be started.*"python3 p.py"/],
    ["python3 p.py > log", /has >, but no shell starts it/],
    ["python3 'p.py", /quote that is not closed/],
  ])("%s is refused before any run", async (plannerCommand, message) => {
    const checked = setupOf({ ...WORLD, plannerCommand, plannerFolder: scratch({ "p.py": "" }) });
    await expect(checked.then(({ settings }) => checkPlanner(settings))).rejects.toThrow(message);
  });

  const STUBBORN = pythonPlanner(
    'signal.signal(signal.SIGINT, signal.SIG_IGN); signal.signal(signal.SIGTERM, signal.SIG_IGN); child = subprocess.Popen(["sleep", "99"]); ' +
      'pids = open("pids", "a"); print(os.getpid(), child.pid, sep="\\n", file=pids, flush=True); time.sleep(99)',
  );
  it.each([
    ["run", "SIGINT"],
    ["compare", "SIGINT"],
    ["run", "SIGKILL"],
  ] as const)("and its children do not outlive a %s that gets %s", async (command, signal) => {
    const scenario = { ...WORLD, plannerCommand: "python3 p.py" };
    const folder = scratch({
      "p.py": STUBBORN,
      "s.json": JSON.stringify(command === "run" ? scenario : { base: scenario, seeds: 1 }),
    });
    const { child, ended, output } = startDdrsim([command, "s.json"], folder);
    await vi.waitFor(() => expect(linesIn(folder, "pids")).toHaveLength(2), 30_000);
    const running = () => linesIn(folder, "pids").map(Number).filter(isRunning);
    expect(running()).toHaveLength(2);
    child.kill(signal);
    await ended;
    await vi.waitFor(() => expect(running()).toEqual([]), 5000);
    if (signal === "SIGINT") expect(output.stderr).toContain("Stopped while waiting for python3 p.py");
  });
});

describe("a module", () => {
  const FLAGS = ["run", "--robots", "2", "--planner", "./m.mjs", "--json"];
  const folderWith = (plan: string) => scratch({ "m.mjs": `export default () => ({ ${plan} });` });

  it("that loops for ever is ended by Ctrl-C, and named", async () => {
    const { child, ended, output } = startDdrsim(FLAGS, folderWith('plan() { console.log("looping"); for (;;); }'));
    await vi.waitFor(() => expect(output.stderr).toContain("looping"), 30_000);
    child.kill("SIGINT");
    await ended;
    expect(output.stderr).toContain("Stopped while waiting for ./m.mjs");
    expect(JSON.parse(output.stdout).partial).toBe(true);
  });

  it.each([
    ["plan: () => new Promise(() => {})", [], /^\.\/m.mjs gave no valid plan at 0 s\. It never answered/],
    ["plan() { for (;;); }", ["--planner-patience", "1"], /no answer in 1 s, and seems to hang/],
    ["plan() { process.stdout.write('noise'); process.exit(3); }", [], /exited with status 3/],
  ])("with %s gets a verdict", (plan, flags, message) => {
    const { status, json } = ddrsim([...FLAGS, ...flags], folderWith(plan));
    expect([status, json().findings[0].message]).toEqual([1, expect.stringMatching(message)]);
  });
});
