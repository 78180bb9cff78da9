import type { MotionLimits, RobotLimits } from "../../kinematics/limits.js";
import { InputError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import { turningCircle } from "./body.js";
import type { Settings } from "./schema.js";

/** Robots that are alike, in metres, seconds and radians. */
export interface RobotClass {
  readonly name: string;
  /** Cells along one side. */
  readonly size: number;
  readonly diameter: number;
  readonly limits: RobotLimits;
  /** The limits from a pickup to its delivery, where they differ. */
  readonly loaded?: RobotLimits;
  readonly dwell: number;
}

type ClassSettings = NonNullable<Settings["fleet"]>[number];

/** Each robot's class. `robots` counts where the settings give no fleet. */
export function buildFleet(settings: Settings, robots: number): RobotClass[] {
  const classes = settings.fleet ?? [{ size: 1, count: robots }];
  const total = classes.reduce((sum, { count }) => sum + count, 0);
  if (total > LIMITS.robots)
    throw new InputError(`fleet: ${total} robots are too many. Use ${LIMITS.robots} or fewer.`);
  if (settings.fleet && settings.robots !== undefined && settings.robots !== total) {
    throw new InputError(`robots: ${settings.robots} differs from the fleet's ${total}. Give robots or fleet alone.`);
  }
  const built = classes.map((own, index) => buildClass(settings, own, index));
  return built.flatMap((robotClass, index) => {
    const namesakes = built.slice(0, index).filter(({ name }) => name === robotClass.name).length;
    const name = namesakes === 0 ? robotClass.name : `${robotClass.name} (${namesakes + 1})`;
    return new Array<RobotClass>(classes[index].count).fill({ ...robotClass, name });
  });
}

/** Each class with the numbers of its robots, in the fleet's order. */
export function groupByClass(fleet: readonly RobotClass[]): [RobotClass, number[]][] {
  const robotsOf = new Map(fleet.map((robotClass): [RobotClass, number[]] => [robotClass, []]));
  for (const [robot, robotClass] of fleet.entries()) robotsOf.get(robotClass)?.push(robot);
  return [...robotsOf];
}

/** Every set of limits that a robot of this class may drive forward with. */
export function driveLimits({ limits, loaded }: RobotClass): MotionLimits[] {
  return loaded ? [limits.drive, loaded.drive] : [limits.drive];
}

/** The diameter of the one-cell robot that needs as much room in the gates as a robot of this class. */
export function gateDiameter({ size, diameter }: RobotClass, cellSize: number): number {
  return Number((diameter - (size - 1) * cellSize).toFixed(9));
}

/** The smallest cells, in whole millimetres, that hold every robot. One with no body of its own grows with its cells. */
export function leastCellSize({ fleet, diameter }: Settings): number {
  const needs = fleet?.map((own) => (turningCircle(own) ?? diameter * own.size) / own.size) ?? [diameter];
  return Math.ceil(Math.max(...needs) * 1000 - 1e-7) / 1000;
}

function buildClass(settings: Settings, own: ClassSettings, index: number): RobotClass {
  const { size } = own;
  const maxSpeed = own.maxSpeed ?? settings.maxSpeed;
  const acceleration = own.acceleration ?? settings.acceleration;
  const loadedSpeed = own.loadedSpeed ?? settings.loadedSpeed;
  const loadedAcceleration = own.loadedAcceleration ?? settings.loadedAcceleration;
  return {
    name: own.name ?? `${size} × ${size}`,
    size,
    diameter: turningCircle(own, `fleet[${index}].`) ?? (size - 1) * settings.cellSize + settings.diameter,
    limits: limitsOf(settings, own, maxSpeed, acceleration),
    loaded:
      (loadedSpeed ?? loadedAcceleration) === undefined
        ? undefined
        : limitsOf(settings, own, Math.min(maxSpeed, loadedSpeed ?? maxSpeed), loadedAcceleration ?? acceleration),
    dwell: own.dwell ?? settings.dwell,
  };
}

function limitsOf(settings: Settings, own: ClassSettings, maxSpeed: number, acceleration: number): RobotLimits {
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const turnAcceleration = radians(own.turnAcceleration ?? settings.turnAcceleration);
  const reverseSpeed = own.reverseSpeed ?? settings.reverseSpeed;
  const upTo = (speed: number): MotionLimits => ({
    maxSpeed: Math.min(speed, maxSpeed),
    acceleration,
    deceleration: own.deceleration ?? settings.deceleration ?? acceleration,
    arrivalSpeed: settings.arrivalSpeed,
  });
  return {
    drive: upTo(maxSpeed),
    turn: {
      maxSpeed: radians(own.turnSpeed ?? settings.turnSpeed),
      acceleration: turnAcceleration,
      deceleration: turnAcceleration,
    },
    reverse: reverseSpeed ? upTo(reverseSpeed) : undefined,
  };
}
