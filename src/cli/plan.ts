import { join, resolve } from "node:path";
import { writeMap } from "../formats/maps/map-writer.js";
import { type PlannedTask, type Write, writeLeagueOutput, writePaths } from "../formats/plans/plan-writers.js";
import type { CompletedTask } from "../metrics/task-log.js";
import { DiscreteRun } from "../modes/plan/discrete-run.js";
import type { PlanResult } from "../modes/plan/result.js";
import { StepRecord } from "../modes/plan/step-record.js";
import { summarisePlan } from "../report/text/plan-summary.js";
import type { Job } from "../scenario/job.js";
import { buildSetup } from "../scenario/setup.js";
import { FREE } from "../site/grid.js";
import { AtomicFile } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { loadJob, scenarioLayer } from "./load.js";
import { loadPlanner } from "./planner.js";
import { TaskList } from "./task-list.js";
import { note, toJson, warn, withProgress } from "./terminal.js";

interface PlanFlags extends OutputFlags {
  readonly paths?: string;
  readonly league?: string;
}

type Writer = (write: Write, result: PlanResult) => void;

export async function planCommand(scenario: string | undefined, flags: PlanFlags): Promise<void> {
  const job = await loadJob(...(scenario === undefined ? [] : [scenarioLayer(scenario)]), flagLayer(flags));
  const run = new DiscreteRun(buildSetup(job), await loadPlanner(job.settings));
  const { grid } = run.setup.world;
  const recording = (flags.paths ?? flags.league ?? flags.out) === undefined ? undefined : new StepRecord(run);
  // Opened first, so that a path which cannot be written fails before the work is done.
  const files = (recording ? wantedFiles(run, recording, flags) : []).map(([path, writer]) => ({
    file: new AtomicFile(path),
    writer,
  }));
  const result = await withProgress((control) => run.run(control, recording));
  process.stdout.write(flags.json ? toJson(result) : summarisePlan(result, grid.name));
  result.warnings.forEach(warn);
  if (recording && run.setup.fleet.some(({ size }) => size > 1)) {
    warn("The exported plan has only the top-left cell of a large robot. Give `ddrsim check` the same --fleet.");
  }
  for (const { file, writer } of files) {
    writer((text) => file.write(text), result);
    file.finish();
  }
  if ((flags.league ?? flags.out) !== undefined && grid.kinds.some((kind) => kind > FREE) && !hasLeagueLetters(job)) {
    const map = flags.out === undefined ? "the map.map that --out DIR writes" : join(flags.out, "map.map");
    note(`PlanViz cannot read a map with w or e. Give it ${map}.`);
  }
  process.exitCode = result.status === "ok" ? 0 : 1;
}

/** Whether the map is a Moving AI file whose stations are the League's E and S, which PlanViz reads. */
function hasLeagueLetters({ settings, files }: Job): boolean {
  const [, rows] = (files[String(settings.map)] ?? "").split(/^map\s*$/m);
  return rows !== undefined && !/[we]/.test(rows);
}

function wantedFiles(run: DiscreteRun, recording: StepRecord, flags: PlanFlags): [path: string, writer: Writer][] {
  const { grid } = run.setup.world;
  const paths: Writer = (write) => writePaths(grid, recording.plan(), write);
  const league: Writer = (write, { sumOfCosts, robots, steps }) => {
    const work = { tasks: recording.tasks(), sumOfCosts: sumOfCosts ?? robots * steps };
    writeLeagueOutput(grid, recording.plan(), work, write);
  };
  const inFolder: Record<string, Writer> = {
    "result.json": (write, result) => write(toJson(result)),
    "tasks.csv": (write) => writeTasks(run, recording, write),
    "map.map": (write) => write(writeMap(grid)),
    "paths.txt": paths,
    "league.json": league,
  };
  const { out } = flags;
  const named: [string | undefined, Writer][] = [
    [flags.paths, paths],
    [flags.league, league],
    ...Object.entries(inFolder).map(([name, writer]): [string | undefined, Writer] => [out && join(out, name), writer]),
  ];
  // A flag may name the very file that the folder gets anyway.
  const same = (a: string, b: string | undefined): boolean => b !== undefined && resolve(a) === resolve(b);
  return named.flatMap(([path, writer], index) =>
    path === undefined || named.slice(0, index).some(([other, its]) => its === writer && same(path, other))
      ? []
      : [[path, writer]],
  );
}

function writeTasks({ setup, orders }: DiscreteRun, recording: StepRecord, write: Write): void {
  const list = new TaskList(setup.world.grid, 0, orders !== undefined);
  write(list.header);
  for (const task of orders?.delivered ?? completedOf(recording.tasks())) write(list.line(task));
}

function completedOf(tasks: readonly PlannedTask[]): CompletedTask[] {
  return tasks
    .filter(({ goals, metAt }) => metAt.length === goals.length)
    .map(({ robot, goals, assigned, metAt }) => ({
      robot,
      cell: goals[goals.length - 1],
      assigned,
      completed: metAt[metAt.length - 1],
    }))
    .sort((a, b) => a.completed - b.completed);
}
