import { mix, type Random } from "../site/random.js";
import type { Settings } from "./schema.js";
import type { LeagueDelays } from "./settings/faults.js";

/** How often a robot stops at random, and for how long. Times are seconds. */
export interface StopModel {
  /** Names its random streams, with `seed`. */
  readonly purpose: string;
  readonly seed: number;
  readonly meanInterval: number;
  readonly longestDuration: number;
  /** From the end of one stop to the start of the next. */
  interval(random: Random): number;
  duration(random: Random): number;
}

/** The kinds of random stop that the settings turn on. */
export function stopModels(settings: Settings): StopModel[] {
  const { stopInterval, stopDuration, delayConfig, seed } = settings;
  const models: StopModel[] = [];
  if (typeof stopInterval === "number" && stopDuration > 0) {
    models.push({
      purpose: "stops",
      seed,
      meanInterval: stopInterval,
      longestDuration: stopDuration,
      interval: (random) => exponential(random) * stopInterval,
      duration: () => stopDuration,
    });
  }
  if (typeof delayConfig === "object" && delayConfig.pDelay > 0) models.push(leagueModel(delayConfig, settings));
  return models;
}

/** A League move takes `agentCounter` ticks, so a tick here is that share of a move at top speed. */
function leagueModel(config: LeagueDelays, { cellSize, maxSpeed, seed }: Settings): StopModel {
  const { pDelay, minDelay, maxDelay } = config;
  const tick = cellSize / maxSpeed / config.agentCounter;
  const span = maxDelay - minDelay;
  const mean = minDelay + span * (config.durationModel === "uniform" ? 0.5 : config.gaussMeanRatio);
  // The Poisson model deals teamSize × pDelay delays a tick among the robots that are free, so those get more each.
  const chance = config.eventModel === "bernoulli" ? pDelay : pDelay / Math.max(pDelay, 1 - pDelay * (mean - 1));
  const ticks = (random: Random): number => {
    if (config.durationModel === "uniform") return minDelay + random.below(span + 1);
    const normal = Math.sqrt(2 * exponential(random)) * Math.cos(2 * Math.PI * random.fraction());
    return Math.max(minDelay, Math.min(maxDelay, Math.round(mean + normal * span * config.gaussStdRatio)));
  };
  return {
    purpose: "league delays",
    seed: mix(seed, config.seed),
    meanInterval: (tick * (1 - chance)) / chance,
    longestDuration: tick * maxDelay,
    // Geometric: the ticks that pass before the first one that draws a delay.
    interval: (random) => tick * Math.floor(exponential(random) / -Math.log1p(-chance)),
    duration: (random) => tick * ticks(random),
  };
}

/** A draw from the exponential distribution with mean 1. */
function exponential(random: Random): number {
  return -Math.log1p(-random.fraction());
}
