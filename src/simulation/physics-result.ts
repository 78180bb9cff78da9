import { separationFor } from "../../adg/graph/rules.js";
import { GRAVITY, neededForce } from "../../kinematics/chassis.js";
import type { CollisionMonitor } from "../metrics/monitor.js";
import { gateDiameter, type RobotClass } from "../scenario/fleet.js";
import { chassisOf, marginOf } from "../scenario/physics.js";
import type { Settings } from "../scenario/schema.js";
import type { Execution } from "./execution.js";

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
  const classes = [...new Set(fleet)];
  if (!physics) return marginWarnings(settings, classes);
  return [...wheelWarnings(settings, classes), ...roomWarnings(settings, classes, physics.trackingError)];
}

/** The gates keep robots at most a cell apart, which bounds the margin. */
function marginWarnings({ cellSize, margin = 0 }: Settings, classes: readonly RobotClass[]): string[] {
  const room = Number((cellSize - Math.max(...classes.map((own) => gateDiameter(own, cellSize)))).toFixed(9));
  if (margin <= room) return [];
  const cause = `only ${room} m of the ${margin} m can be kept between robots, in cells of ${cellSize} m`;
  return [`margin: ${cause}. Give --margin ${room}, or narrower robots.`];
}

function wheelWarnings(settings: Settings, classes: readonly RobotClass[]): string[] {
  const chassis = classes.map((robotClass) => chassisOf(settings, robotClass));
  const grip = Math.max(...chassis.map((own) => (2 * neededForce(own)) / (own.mass * GRAVITY)));
  const force = Math.max(...chassis.map((own, i) => neededForce(own) / classes[i].size ** 2));
  const mend = "or lower the accelerations of driving, braking and turning";
  const warnings: string[] = [];
  if (grip > chassis[0].grip) {
    warnings.push(
      `grip: the limits need a grip of ${roundedUp(grip)}, so at ${chassis[0].grip} wheels slide. Raise --grip, ${mend}.`,
    );
  }
  if (force > (settings.wheelForce ?? Infinity)) {
    warnings.push(
      `wheelForce: the limits need ${roundedUp(force)} N of each wheel, so at ${settings.wheelForce} N robots fall short ` +
        `of them. Raise --wheel-force, ${mend}.`,
    );
  }
  return warnings;
}

function roomWarnings(settings: Settings, classes: readonly RobotClass[], trackingError: number): string[] {
  const { cellSize } = settings;
  const widest = classes.reduce((a, b) => (gateDiameter(b, cellSize) > gateDiameter(a, cellSize) ? b : a));
  const taken = gateDiameter(widest, cellSize);
  const room = Number((cellSize - taken).toFixed(9));
  const margin = marginOf(settings, classes);
  const wanted = Math.max(margin, marginOf({ ...settings, margin: undefined }, classes));
  if (wanted > room) {
    return [
      `diameter: a robot of ${short(widest.diameter)} m leaves ${short(room)} m of its cells free, and a margin of ` +
        `${wanted} m for tracking error does not fit. Bodies may touch. Lower --diameter or raise --cell-size.`,
    ];
  }
  const kept = separationFor(taken + margin, cellSize) - taken;
  if (2 * trackingError <= kept) return [];
  const mend = 2 * trackingError <= room ? "Raise --margin, or give" : "No margin in these cells covers that. Give";
  return [
    `margin: the gates keep ${short(kept)} m between robots, less than twice the tracking error of ` +
      `${short(trackingError)} m, so bodies may touch. ${mend} the wheels more grip and force, or less noise.`,
  ];
}

function short(value: number): number {
  return Number(value.toPrecision(3));
}

/** To three digits, and enough for one who gives just that. */
function roundedUp(need: number): number {
  const lastDigit = 10 ** (Math.floor(Math.log10(need)) - 2);
  return short(need) >= need ? short(need) : short(short(need) + lastDigit);
}
