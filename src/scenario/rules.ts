import type { ExecutionRules } from "../../adg/graph/rules.js";
import { separationFor } from "../../adg/graph/rules.js";
import type { MotionLimits } from "../../kinematics/limits.js";
import { brakingDistance } from "../../kinematics/limits.js";
import { InputError } from "../site/input-error.js";
import { smallerUnit } from "./fields.js";
import type { RobotClass } from "./fleet.js";
import { driveLimits, gateDiameter, leastCellSize } from "./fleet.js";
import { marginOf } from "./physics.js";
import type { Settings } from "./schema.js";

/** Seconds. Robots that ask more often hear as soon as they would be told, and simulating each poll would take hours. */
const SHORTEST_POLL = 0.001;

export function executionRules(settings: Settings, fleet: readonly RobotClass[]): ExecutionRules {
  const { cellSize, authority, pollPeriod = 0 } = settings;
  const classes = [...new Set(fleet)];
  for (const { diameter, size } of classes) {
    if (diameter <= size * cellSize + 1e-9) continue;
    const room = size === 1 ? `a cell of ${cellSize} m` : `its ${size} cells of ${cellSize} m`;
    const mend = `Give --cell-size ${leastCellSize(settings)} or more, or narrower robots`;
    const ownLength = settings.fleet ? undefined : settings.length;
    const hint = smallerUnit(ownLength ?? diameter, 2 * size * cellSize);
    throw new InputError(`diameter: a robot of ${diameter} m is wider than ${room}. ${hint || `${mend}.`}`);
  }
  if (authority !== undefined && authority < cellSize) {
    throw new InputError(
      `authority: ${authority} m is less than a cell, so no robot could move. Give ${cellSize} m or more.`,
    );
  }
  const roundTrip = 2 * (settings.messageLatency ?? 0);
  const ample = (drive: MotionLimits): number =>
    (Math.ceil(brakingDistance(drive.maxSpeed, drive) / cellSize) +
      movesDuring(roundTrip, drive.maxSpeed, cellSize) +
      2) *
    cellSize;
  const widest = Math.max(...classes.map((robotClass) => gateDiameter(robotClass, cellSize)));
  return {
    cellSize,
    separation: separationFor(widest + marginOf(settings, fleet), cellSize),
    maxAuthority: Float64Array.from(fleet, (own) => authority ?? Math.max(...driveLimits(own).map(ample))),
    stopAuthority: settings.stopAuthority ?? 0,
    roundTrip,
    pollPeriod: pollPeriod < SHORTEST_POLL ? 0 : pollPeriod,
    dwell: (robot) => fleet[robot].dwell,
  };
}

/**
 * The moves to add for a delay. It is the nearest whole number, or a microsecond would add a move and change every
 * result. Each length that it is added to has a move to spare, which covers what is rounded off.
 */
export function movesDuring(delay: number, speed: number, cellSize: number): number {
  return Math.round((speed * delay) / cellSize);
}
