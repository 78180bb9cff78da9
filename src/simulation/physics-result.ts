import { neededForce, tractionOf } from "../../kinematics/chassis.js";
import { gateDiameter } from "../scenario/fleet.js";
import type { Settings } from "../scenario/schema.js";
import { bodySettings } from "../scenario/settings/physics.js";
import type { Execution } from "./execution.js";
import type { CollisionMonitor } from "./monitor.js";
import { chassisOf, marginOf } from "./physics.js";

/** What rigid bodies add to a result. Lengths are metres. */
export interface PhysicsResult {
  /** The farthest that a body was from where its ordered motion put it. */
  trackingError: number;
  /** The room that the gates were to keep between robots, beyond their diameter. */
  margin: number;
  /** The least gap between a robot and a wall, up to one cell. */
  leastWallClearance: number;
}

/** The `physics` field of a result, if robots were rigid bodies. */
export function physicsResult(
  { settings, fleet, physics }: Execution,
  monitor: CollisionMonitor,
): { physics?: PhysicsResult } {
  if (!physics) return {};
  const rounded = (metres: number): number => Number(metres.toFixed(6)) + 0;
  return {
    physics: {
      trackingError: rounded(physics.trackingError),
      margin: marginOf(settings, fleet),
      leastWallClearance: rounded(monitor.leastWallClearance),
    },
  };
}

/** Where the settings ask more of the bodies than they can give, or leave no room for their tracking error. */
export function physicsWarnings({ settings, fleet, physics }: Execution): string[] {
  if (!physics) {
    const given = Object.keys(bodySettings).filter((key) => settings[key as keyof Settings] !== undefined);
    return given.length === 0 ? [] : [`${given.join(", ")}: without physics this has no effect. Add --physics.`];
  }
  const { cellSize } = settings;
  const { trackingError } = physics;
  const short = (value: number): number => Number(value.toPrecision(3));
  const warnings: string[] = [];

  const margin = marginOf(settings, fleet);
  const widest = fleet.reduce((a, b) => (gateDiameter(b, cellSize) > gateDiameter(a, cellSize) ? b : a));
  const taken = gateDiameter(widest, cellSize);
  const room = Number((cellSize - taken).toFixed(9));
  const wanted = Math.max(margin, marginOf({ ...settings, margin: undefined }, fleet));
  if (wanted > room) {
    warnings.push(
      `diameter: a robot of ${widest.diameter} m leaves ${short(room)} m of its cells free, and a margin of ` +
        `${wanted} m for tracking error does not fit. Bodies may touch. Lower --diameter or raise --cell-size.`,
    );
  }
  // The gates keep centres half a cell apart at least, which gives a narrow robot more room than it asks for.
  const kept = Math.min(room, Math.max(margin, cellSize / 2 - taken));
  if (2 * trackingError > kept && wanted <= room) {
    warnings.push(
      `margin: the gates keep ${short(kept)} m between robots, less than twice the tracking error of ` +
        `${short(trackingError)} m. Bodies may touch. Raise --margin, or lower the speed and acceleration.`,
    );
  }

  const chassis = [...new Set(fleet)].map((robotClass) => ({ ...chassisOf(settings, robotClass), ...robotClass }));
  const sliding = chassis.reduce((most, own) => Math.max(most, (own.grip * neededForce(own)) / tractionOf(own)), 0);
  if (sliding > chassis[0].grip) {
    warnings.push(
      `grip: the limits need a grip of ${short(sliding)}, so at ${chassis[0].grip} wheels slide. ` +
        "Raise --grip, or lower the accelerations of driving, braking and turning.",
    );
  }
  const force = chassis.reduce((most, own) => Math.max(most, neededForce(own) / own.size ** 2), 0);
  if (force > (settings.wheelForce ?? Infinity)) {
    warnings.push(
      `wheelForce: the limits need ${short(force)} N of each wheel, so at ${settings.wheelForce} N robots fall short ` +
        "of them. Raise --wheel-force, or lower the accelerations of driving, braking and turning.",
    );
  }
  return warnings;
}
