import { externalPlanner } from "../../planners/external/external-planner.js";
import type { Settings } from "../../scenario/schema.js";
import { plannerSettings } from "../../scenario/settings/planner.js";
import { SERVE_DEFAULTS } from "../../scenario/settings/serve.js";
import type { Setup } from "../../scenario/setup.js";
import type { RunControl } from "../../simulation/run-loop.js";
import { InputError } from "../../site/input-error.js";
import type { RunResult } from "../run/result.js";
import { Simulation } from "../run/simulation.js";
import { DistinctGoals } from "./distinct-goals.js";
import { type ClientCounts, RemotePlanner } from "./remote-planner.js";

const REJECTIONS_SHOWN = 3;

/** What `serve` found: the result of a run, and what the client's answers were like. */
export interface ServeResult extends RunResult {
  command: "serve";
  client: ClientCounts;
}

/** A run whose plans come from a client. It starts at the client's first call, and waits for each of its plans. */
export class ServedSimulation extends Simulation {
  readonly planner: RemotePlanner;
  /** Is called when the run is set up and starts to wait for a client. */
  onReady: (() => void) | undefined;
  protected override readonly command = "serve";
  private readonly stop: AbortController;

  constructor(given: Setup) {
    const idling = (["orders", "flows", "batteryRuntime"] as const).find((key) => given.settings[key] !== undefined);
    if (idling) {
      throw new InputError(
        `${idling}: LSMART's protocol has no robot without a goal. Use ddrsim run with --planner-command.`,
      );
    }
    const settings = { ...SERVE_DEFAULTS, ...given.settings };
    const { taskAssigner, planningWindow, stopOnCongestion, seed } = settings;
    const distinct = taskAssigner === "distinct-one-goal" ? new DistinctGoals(given.world, seed) : undefined;
    const window = taskAssigner === "windowed" ? planningWindow : undefined;
    const stop = new AbortController();
    let planner!: RemotePlanner;
    super({ ...given, settings, world: { ...given.world, work: (distinct ?? given.world).work } }, (seen, use) => {
      planner = new RemotePlanner(seen.world, { window, stopOnCongestion }, stop);
      const checked = externalPlanner(seen.world, planner, use.ringsPass);
      return {
        close: () => stop.abort(),
        plan: (request) => {
          distinct?.assign(request);
          return checked.plan(request);
        },
      };
    });
    this.planner = planner;
    this.stop = stop;
  }

  /** Ends the run where it is, because no more plans will come. */
  abandon(): void {
    this.planner.client.leftEarly ||= !this.stop.signal.aborted;
    this.stop.abort();
  }

  override async run({ signal, onProgress }: RunControl = {}): Promise<ServeResult> {
    const { planner, stop } = this;
    if (signal?.aborted) stop.abort();
    signal?.addEventListener("abort", () => stop.abort());
    this.onReady?.();
    await planner.exchange.firstCall();
    const { timing, ...result } = await super.run({ signal: stop.signal, onProgress });
    // The built-in planner had no part in this, but the fail policy heeds guidance.
    const used = Object.entries(this.setup.settings).filter(([key]) => key === "guidance" || !(key in plannerSettings));
    return {
      ...result,
      command: "serve",
      ...(result.status === "ok" && this.withoutValidPlan(result)),
      scenario: Object.fromEntries(used) as Settings,
      warnings: [...result.warnings, ...this.clientWarnings(result)],
      client: planner.client,
      timing,
    };
  }

  /** The fail policy's work is no pass for the client. */
  private withoutValidPlan({
    planning,
    simulatedSeconds,
    findings,
  }: Omit<RunResult, "timing">): Partial<Pick<RunResult, "status" | "findings">> {
    if (this.planner.client.validPlans > 0 || planning.calls === 0) return {};
    const message = `None of the client's ${planning.calls} answers was a valid plan, so every figure is the fail policy's.`;
    return {
      status: "invalid",
      findings: [{ kind: "invalid-plan", time: simulatedSeconds, robots: [], cells: [], message }, ...findings],
    };
  }

  private clientWarnings({ partial, simulatedSeconds }: Pick<RunResult, "partial" | "simulatedSeconds">): string[] {
    const { invalidPlans, rejections, congestedAt } = this.planner.client;
    const at = (time: number): string => `${time.toFixed(1)} s`;
    const warnings = rejections
      .slice(0, REJECTIONS_SHOWN)
      .map(({ time, message }) => `The client's plan at ${at(time)} was invalid. ${message}.`);
    if (invalidPlans > REJECTIONS_SHOWN) warnings.push(`${invalidPlans} of the client's plans were invalid in all.`);
    if (congestedAt !== null) {
      const outcome = this.setup.settings.stopOnCongestion ? "which ended the run" : "and the run went on";
      warnings.push(`The client reported congestion at ${at(congestedAt)}, ${outcome}.`);
    }
    if (partial && this.planner.client.leftEarly)
      warnings.push(`The client left at ${at(simulatedSeconds)}, which ended the run.`);
    return warnings;
  }
}
