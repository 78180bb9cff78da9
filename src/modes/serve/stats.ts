import type { ExecutionObserver } from "../../../adg/executor/observer.js";
import { turnsBetween } from "../../../adg/graph/lattice.js";
import type { Robot } from "../../../adg/graph/robot.js";
import type { RunResult } from "../run/result.js";
import { BackupStop } from "./distinct-goals.js";
import type { ServedSimulation } from "./served-simulation.js";

const TICKS_PER_SECOND = 10;

/** Counts what LSMART's `stats.json` holds beyond a run's result. Make it before the run starts. */
export class LsmartStats implements ExecutionObserver {
  private halfCells = 0;
  private quarterTurns = 0;
  private readonly headings: Uint8Array;
  /** When each backup goal was served. */
  private readonly backups: number[] = [];

  constructor(private readonly simulation: ServedSimulation) {
    this.headings = simulation.setup.world.headings.slice();
    simulation.execution.executor.observe(this);
  }

  arrived(): void {
    this.halfCells += 2;
  }

  moved({ id, heading }: Robot): void {
    this.quarterTurns += turnsBetween(this.headings[id], heading);
    this.headings[id] = heading;
  }

  served({ id }: Robot, goal: number, time: number): void {
    if (this.simulation.setup.world.work.stop(id, goal) instanceof BackupStop) this.backups.push(time);
  }

  /** The content of `stats.json`. As in LSMART, backup goals are among the finished tasks but not in the throughput. */
  of(result: RunResult): Record<string, unknown> {
    const { planner, log, setup } = this.simulation;
    const { robots, tasksCompleted, simulatedSeconds } = result;
    const congested = planner.client.congestedAt !== null;
    const endedByCongestion = congested && setup.settings.stopOnCongestion === true;
    return {
      ...planner.stats,
      // LSMART divides by the duration that was asked for, even where congestion cuts the run short.
      throughput: endedByCongestion ? tasksCompleted / setup.settings.duration : result.throughput,
      total_finished_tasks: tasksCompleted + this.backups.length,
      total_finished_backup_tasks: this.backups.length,
      success: result.status === "ok" && (!result.partial || endedByCongestion),
      cpu_runtime: result.timing.wallSeconds,
      congested,
      tasks_finished_timestep: countUpTo([...log.completedAt, ...this.backups], planner.invoked, simulatedSeconds),
      planner_invoke_ticks: planner.invoked.map((time) => Math.round(time * TICKS_PER_SECOND)),
      n_planner_invokes: planner.invoked.length,
      mean_avg_move: this.halfCells / robots,
      mean_avg_rotation: this.quarterTurns / robots,
      avg_total_actions: Math.floor((this.halfCells + this.quarterTurns) / robots),
    };
  }
}

/** For each mark, `[events since the mark before, its whole second]`. Events after the last mark get one at `end`. */
function countUpTo(events: number[], marks: readonly number[], end: number): [number, number][] {
  const sorted = Float64Array.from(events).sort();
  let counted = 0;
  const countTo = (mark: number): [number, number] => {
    const before = counted;
    while (sorted[counted] <= mark) counted++;
    return [counted - before, Math.floor(mark + 1e-9)];
  };
  const counts = marks.map(countTo);
  return counted < sorted.length ? [...counts, countTo(end)] : counts;
}
