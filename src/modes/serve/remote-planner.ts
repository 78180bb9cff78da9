import type { Plan } from "../../../adg/graph/plan.js";
import type { PlanFailure, Planner, PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { Assigner } from "./assigner.js";
import { guidePaths, judgePaths, type Rejection } from "./client-plan.js";
import { Exchange } from "./exchange.js";
import { writeInstance } from "./messages.js";

const REJECTIONS_KEPT = 20;

/** What a client's answers were like. */
export interface ClientCounts {
  /** Answers in which it said that it had failed. */
  failures: number;
  /** Plans that it took for good, and that could not be used. */
  invalidPlans: number;
  /** The first few of those, each with the simulated time at which it was asked for. */
  rejections: (Rejection & { time: number })[];
  /** When it first reported congestion; null if it never did. */
  congestedAt: number | null;
}

/** A planner whose plans come from a client of LSMART's protocol. None reaches the executor unchecked. */
export class RemotePlanner implements Planner {
  readonly exchange: Exchange = new Exchange();
  readonly client: ClientCounts = { failures: 0, invalidPlans: 0, rejections: [], congestedAt: null };
  /** The figures that came with the client's latest answer. */
  stats: Record<string, unknown> = {};
  /** The simulated times at which plans were asked for. */
  readonly invoked: number[] = [];
  private readonly assigner: Assigner;

  /** `window` is the assigner's. */
  constructor(
    private readonly world: World,
    private readonly options: { window?: number; ringsPass: boolean; stopOnCongestion: boolean },
    private readonly stop: AbortController,
  ) {
    this.assigner = new Assigner(world, options.window);
    stop.signal.addEventListener("abort", () => this.exchange.close());
  }

  async plan(request: PlanRequest): Promise<Plan | PlanFailure> {
    const { world, client, options } = this;
    const offers = this.assigner.offer(request);
    const answer = await this.exchange.ask(writeInstance(request, offers));
    if (!answer) throw this.stop.signal.reason;
    this.invoked.push(request.time);
    this.stats = answer.stats ?? this.stats;
    const failure = (reason: string): PlanFailure => ({
      failed: true,
      reason,
      paths: guidePaths(answer.paths, world.grid),
    });
    if (!answer.success) {
      client.failures++;
      return failure("the client reported failure");
    }
    if (answer.congested) {
      client.congestedAt ??= request.time;
      if (options.stopOnCongestion) this.stop.abort();
      this.stop.signal.throwIfAborted();
    }
    const judged = judgePaths(answer.paths, { world, request, offers, ringsPass: options.ringsPass });
    if (!("kind" in judged)) return judged;
    if (client.invalidPlans++ < REJECTIONS_KEPT) client.rejections.push({ time: request.time, ...judged });
    return failure("its plan was invalid");
  }
}
