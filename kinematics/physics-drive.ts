import type { Chassis } from "./chassis.js";
import { type BodyState, Controller } from "./controller.js";
import type { Drive } from "./drive.js";
import { type Box, Engine } from "./engine.js";
import { IdealDrive } from "./ideal-drive.js";
import type { RobotLimits } from "./limits.js";
import { type Motion, type Pose, wrapAngle } from "./motion.js";
import type { SlowZones } from "./slow-zones.js";
import { type Draw, Wheels } from "./wheels.js";

/** Steps a second. A fleet's rate is a multiple of the least. */
const LEAST_RATE = 50;
const MOST_RATE = 1000;

/** Is told of a contact as it begins: of its two robots, or of the one that has hit a wall. */
export type ContactListener = (time: number, robots: number[], poses: readonly Pose[]) => void;

interface Vehicle {
  /** As it was measured at the last tick. */
  readonly state: BodyState;
  readonly controller: Controller;
  readonly wheels: Wheels;
  /** Where its present leg starts, and which way it runs. */
  leg: { x: number; y: number; alongX: number; alongY: number };
  /** When it was measured at rest at the end of its ordered motion; Infinity until then. */
  restTime: number;
}

/**
 * Rigid bodies on wheels, each steered by feedback after the motion that an ideal robot would make on the same orders.
 *
 * A tick measures the bodies, sets the wheels' forces, and has the engine work out the step that follows. So an order
 * takes effect at the next tick, and the poses between two ticks are known.
 */
export class PhysicsDrive implements Drive {
  /** Seconds between ticks. */
  readonly step: number;
  /** The farthest that a body has been from where its ordered motion put it, in metres. */
  trackingError = 0;
  private ticks = 0;
  /** Of the last tick. */
  private time = 0;
  private readonly ordered: IdealDrive;
  private readonly engine: Engine;
  private readonly vehicles: Vehicle[];
  private readonly states: BodyState[];
  private readonly poses: Pose[];
  private readonly listeners: ContactListener[] = [];
  private readonly due: Pose = { x: 0, y: 0, heading: 0 };
  private readonly force = { x: 0, y: 0 };

  /** @param noise Gives each robot's source of wheel noise. */
  constructor(
    starts: readonly Pose[],
    chassis: readonly Chassis[],
    walls: readonly Box[],
    noise: (robot: number) => Draw,
    readonly zones: SlowZones | undefined = undefined,
  ) {
    this.step = 1 / chassis.reduce((most, own) => Math.max(most, rateFor(own)), LEAST_RATE);
    this.ordered = new IdealDrive(
      starts,
      chassis.map(({ limits }) => limits),
      zones,
    );
    this.engine = new Engine(starts, chassis, walls, (robots) => {
      for (const listener of this.listeners) listener(this.time, robots, this.states);
    });
    this.vehicles = starts.map(({ x, y, heading }, robot) => {
      // planck wraps a body's first heading, though no later one.
      const state = { x, y, heading: this.engine.bodies[robot].getAngle(), speed: 0, sideSpeed: 0, spin: 0 };
      return {
        state,
        controller: new Controller(chassis[robot], this.step, state, this.ordered.motion(robot)),
        wheels: new Wheels(chassis[robot], this.step, noise(robot)),
        leg: legFrom(x, y, heading),
        restTime: 0,
      };
    });
    this.states = this.vehicles.map(({ state }) => state);
    this.poses = starts.map(({ x, y, heading }) => ({ x, y, heading }));
  }

  onContact(listener: ContactListener): void {
    this.listeners.push(listener);
  }

  limitsOf(robot: number): RobotLimits {
    return this.ordered.limitsOf(robot);
  }

  setLimits(robot: number, limits: RobotLimits): void {
    this.ordered.setLimits(robot, limits);
  }

  driveTo(robot: number, now: number, distance: number): void {
    this.ordered.driveTo(robot, now, distance);
    this.follow(robot);
  }

  brake(robot: number, now: number): void {
    if (this.motion(robot).spin !== 0) return;
    this.ordered.brake(robot, now);
    this.follow(robot);
  }

  turn(robot: number, now: number, from: Readonly<Pose>, angle: number, backward: boolean): void {
    this.ordered.turn(robot, now, from, angle, backward);
    this.vehicles[robot].leg = legFrom(from.x, from.y, from.heading + angle + (backward ? Math.PI : 0));
    this.follow(robot);
  }

  /** A body that has come to rest a hair short has arrived. One that skids past its order gains nothing by it. */
  timeAt(robot: number, distance: number): number {
    const { state, leg, restTime } = this.vehicles[robot];
    const covered = (state.x - leg.x) * leg.alongX + (state.y - leg.y) * leg.alongY;
    const time = Math.min(restTime, covered >= distance ? this.time : Infinity);
    return time === Infinity || this.ordered.timeAt(robot, distance) === Infinity ? Infinity : time;
  }

  restTime(robot: number): number {
    return this.vehicles[robot].restTime;
  }

  posesAt(now: number): readonly Pose[] {
    const share = (now - this.time) / this.step;
    this.poses.forEach((pose, robot) => {
      const { x, y, heading } = this.states[robot];
      const body = this.engine.bodies[robot];
      const next = body.getPosition();
      pose.x = x + share * (next.x - x);
      pose.y = y + share * (next.y - y);
      pose.heading = wrapAngle(heading + share * (body.getAngle() - heading));
    });
    return this.poses;
  }

  motion(robot: number): Motion {
    return this.ordered.motion(robot);
  }

  get nextTick(): number {
    return this.ticks * this.step;
  }

  tick(): void {
    this.time = this.nextTick;
    this.ticks++;
    for (let robot = 0; robot < this.vehicles.length; robot++) this.control(robot);
    this.engine.step(this.step);
  }

  private follow(robot: number): void {
    this.vehicles[robot].controller.follow(this.motion(robot));
    this.vehicles[robot].restTime = Infinity;
  }

  /** Measures one body and applies its wheels' forces. */
  private control(robot: number): void {
    const { time, force } = this;
    const vehicle = this.vehicles[robot];
    const { state, controller, wheels } = vehicle;
    const body = this.engine.bodies[robot];
    const { p: position, q: rotation } = body.getTransform();
    const velocity = body.getLinearVelocity();
    state.x = position.x;
    state.y = position.y;
    state.heading = body.getAngle();
    state.speed = velocity.x * rotation.c + velocity.y * rotation.s;
    state.sideSpeed = velocity.y * rotation.c - velocity.x * rotation.s;
    state.spin = body.getAngularVelocity();

    const due = this.motion(robot).poseAt(time, this.due);
    this.trackingError = Math.max(this.trackingError, Math.sqrt((state.x - due.x) ** 2 + (state.y - due.y) ** 2));
    controller.update(time);
    if (controller.arrived && vehicle.restTime === Infinity) vehicle.restTime = time;

    wheels.push(time, state, controller.acceleration, controller.turnAcceleration);
    force.x = wheels.forward * rotation.c - wheels.sideways * rotation.s;
    force.y = wheels.forward * rotation.s + wheels.sideways * rotation.c;
    body.applyForceToCenter(force);
    body.applyTorque(wheels.torque);
  }
}

function legFrom(x: number, y: number, heading: number): Vehicle["leg"] {
  return { x, y, alongX: Math.cos(heading), alongY: Math.sin(heading) };
}

/** Steps a second at which a robot moves at most half its radius, and at most a metre, in a step. */
function rateFor({ radius, limits }: Chassis): number {
  const rate = limits.drive.maxSpeed / Math.min(1, radius / 2);
  return Math.min(MOST_RATE, Math.ceil(rate / LEAST_RATE) * LEAST_RATE);
}
