import type { Reply, Transport } from "../../planners/external/external-planner.js";
import { type PlanFault, partialPlan } from "../../planning/plan-faults.js";
import type { PlanFailure, PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { Assigner } from "./assigner.js";
import { cellOfWaypoint, readWaypoints } from "./client-plan.js";
import { Exchange } from "./exchange.js";
import { writeInstance } from "./messages.js";

const REJECTIONS_KEPT = 20;

/** What a client's answers were like. */
export interface ClientCounts {
  /** Plans that it gave, and that broke no rule that it could know of. */
  validPlans: number;
  /** Whether it hung up before the run had ended. */
  leftEarly: boolean;
  /** Answers in which it said that it had failed. */
  failures: number;
  /** Plans that it took for good, and that could not be used. */
  invalidPlans: number;
  /** The first few of those, each with the simulated time at which it was asked for. */
  rejections: (PlanFault & { time: number })[];
  /** When it first reported congestion; null if it never did. */
  congestedAt: number | null;
}

/** Reaches a client of LSMART's protocol. A bad plan hands over to the fail policy. */
export class RemotePlanner implements Transport {
  readonly exchange: Exchange = new Exchange();
  readonly client: ClientCounts = {
    validPlans: 0,
    leftEarly: false,
    failures: 0,
    invalidPlans: 0,
    rejections: [],
    congestedAt: null,
  };
  /** The figures that came with the client's latest answer. */
  stats: Record<string, unknown> = {};
  /** The simulated times at which plans were asked for. */
  readonly invoked: number[] = [];
  private readonly assigner: Assigner;

  /** `window` is the assigner's. */
  constructor(
    private readonly world: World,
    private readonly options: { window?: number; stopOnCongestion: boolean },
    private readonly stop: AbortController,
  ) {
    this.assigner = new Assigner(world, options.window);
    stop.signal.addEventListener("abort", () => this.exchange.close());
  }

  async ask(request: PlanRequest): Promise<Reply | PlanFailure> {
    const { world, client, options } = this;
    const offers = this.assigner.offer(request);
    const answer = await this.exchange.ask(writeInstance(request, offers));
    if (!answer) throw this.stop.signal.reason;
    this.invoked.push(request.time);
    this.stats = answer.stats ?? this.stats;
    const guides = (): number[][] =>
      answer.paths.map((path) => path.map((waypoint) => cellOfWaypoint(world.grid, waypoint)));
    const failure = (reason: string): PlanFailure => ({ failed: true, reason, paths: guides() });
    if (!answer.success) {
      client.failures++;
      return failure("the client reported failure");
    }
    if (answer.congested) {
      client.congestedAt ??= request.time;
      if (options.stopOnCongestion) this.stop.abort();
      this.stop.signal.throwIfAborted();
    }
    // Only the order of times matters, so each distinct time, whole or not, is one step.
    const times = Float64Array.from(new Set(answer.paths.flatMap((path) => path.map(([, , time]) => time)))).sort();
    const plan = readWaypoints(answer.paths, times, { grid: world.grid, starts: request.cells, offers });
    client.validPlans++;
    const refuse = ({ step, ...fault }: PlanFault): PlanFailure => {
      // The protocol tells a client nothing of breakdowns and closures, so running into one is not its mistake.
      if ("cells" in plan && (fault.kind === "frozen" || fault.kind === "closed")) return partialPlan(plan, fault);
      client.validPlans--;
      if (step !== undefined && times[step] !== step)
        fault.message += ` (step ${step} is the plan's time ${times[step]})`;
      if (fault.kind === "ring") fault.message += ", which robots wider than half a cell cannot drive";
      if (client.invalidPlans++ < REJECTIONS_KEPT) client.rejections.push({ time: request.time, ...fault });
      return failure("its plan was invalid");
    };
    return { plan, refuse };
  }
}
