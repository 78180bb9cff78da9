import type * as Planck from "planck";
import { type Chassis, inertiaOf } from "./chassis.js";
import type { Pose } from "./motion.js";

/** A rectangle along the axes, in metres. */
export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** Metres taken off each radius. planck counts shapes that meet without overlapping as in contact. */
const HAIR = 1e-6;
/** The coefficient of friction between a robot's side and whatever it hits. */
const SIDE_FRICTION = 0.3;

let planck: typeof Planck | undefined;

/** Loads planck, which a run without physics has no need to wait for. Await this before making an `Engine`. */
export async function loadEngine(): Promise<void> {
  planck ??= await import("planck");
}

/** A planck world of discs and walls, seen from above. It knows nothing of what the discs are meant to do. */
export class Engine {
  /** By robot. @internal It is left out of the packed types, as users get planck's code bundled but not its types. */
  readonly bodies: readonly Planck.Body[];
  private readonly world: Planck.World;

  /** @param touched Is told of each contact as it begins: of its two robots, or of the one that has hit a wall. */
  constructor(
    starts: readonly Pose[],
    chassis: readonly Chassis[],
    walls: readonly Box[],
    touched: (robots: number[]) => void,
  ) {
    if (!planck) throw new Error("The physics engine is not loaded. Await loadEngine() first.");
    const { World, BoxShape, CircleShape } = planck;
    // Steps are too short for a robot to pass through anything, so the costly search for times of impact is off.
    this.world = new World({ gravity: { x: 0, y: 0 }, allowSleep: false, continuousPhysics: false });

    // Walls come first: planck looks for a known pair among the contacts of the later body, and a robot has few.
    const building = this.world.createBody();
    for (const { minX, minY, maxX, maxY } of walls) {
      const shape = new BoxShape((maxX - minX) / 2, (maxY - minY) / 2, { x: (minX + maxX) / 2, y: (minY + maxY) / 2 });
      // A polygon's skin would make every wall 10 mm thicker.
      shape.m_radius = 0;
      building.createFixture(shape, { friction: SIDE_FRICTION });
    }

    this.bodies = starts.map(({ x, y, heading }, robot) => {
      const own = chassis[robot];
      const body = this.world.createBody({ type: "dynamic", position: { x, y }, angle: heading, userData: robot });
      body.createFixture(new CircleShape(own.radius - HAIR), { friction: SIDE_FRICTION });
      body.setMassData({ mass: own.mass, center: { x: 0, y: 0 }, I: inertiaOf(own) });
      return body;
    });

    this.world.on("begin-contact", (contact) => {
      const pair = [contact.getFixtureA().getBody(), contact.getFixtureB().getBody()];
      const robots = pair.filter((body) => body !== building).map((body) => body.getUserData() as number);
      touched(robots.sort((a, b) => a - b));
    });
  }

  /** Finds the contacts where the bodies are, and then moves them on under the forces applied since the last step. */
  step(seconds: number): void {
    this.world.step(seconds);
  }
}
