import { requirePlanSize, type WrittenPlan } from "./written-plan.js";

/** A robot's moves, each of which takes a stretch of time. */
export class TimedRoute {
  /** Of each move: where it ends, when it starts, and when it ends. One that the plan cuts short never ends. */
  readonly points: number[] = [];
  readonly departures: number[] = [];
  readonly arrivals: number[] = [];
  /** The last time at which the plan says where the robot is. */
  end = 0;

  constructor(readonly start: number) {}

  move(point: number, departure: number, arrival: number): void {
    this.points.push(point);
    this.departures.push(departure);
    this.arrivals.push(arrival);
  }

  /** Says that the robot is on `point` at `time`. Returns false if that time is too early to follow what went before. */
  reach(point: number, time: number): boolean {
    const moves = point !== (this.points.at(-1) ?? this.start);
    if (!(moves ? time > this.end : time >= this.end)) return false;
    if (moves) this.move(point, this.end, time);
    this.end = time;
    return true;
  }
}

/**
 * Turns times into steps. Whole times are the steps; otherwise each distinct time of arrival is one.
 *
 * A robot changes cells when its move ends, or sooner if it is under way and another arrives where it was. So a robot
 * that follows a slower one is in no conflict with it, and one that drives onto a standing robot is.
 */
export function toSteps(
  name: string,
  routes: readonly TimedRoute[],
): Pick<WrittenPlan, "robots" | "steps" | "points" | "times"> {
  const robots = routes.length;
  const whole = routes.every(({ arrivals }) => arrivals.every((time) => time === Math.floor(time)));
  const times = whole
    ? undefined
    : Float64Array.from(new Set([0, ...routes.flatMap((route) => route.arrivals)])).sort();
  const steps = times ? times.length - 1 : routes.reduce((most, { end }) => Math.max(most, Math.floor(end)), 0);
  requirePlanSize(name, undefined, robots, steps);

  const points = new Int32Array((steps + 1) * robots);
  points.set(routes.map(({ start }) => start));
  const robotOn = new Map(routes.map(({ start }, robot) => [start, robot]));
  /** Robot → its next move, and when that ends. */
  const next = new Int32Array(robots);
  const due = Float64Array.from(routes, ({ arrivals }) => arrivals[0] ?? Infinity);

  for (let step = 1, first = robots; step <= steps; step++, first += robots) {
    const now = times ? times[step] : step;
    points.copyWithin(first, first - robots, first);
    const movers: number[] = [];
    for (let robot = 0; robot < robots; robot++) if (due[robot] === now) movers.push(robot);
    for (const robot of movers) {
      const ahead = robotOn.get(routes[robot].points[next[robot]]);
      if (ahead === undefined || due[ahead] === now || !(routes[ahead].departures[next[ahead]] < now)) continue;
      due[ahead] = now;
      movers.push(ahead);
    }
    for (const robot of movers) if (robotOn.get(points[first + robot]) === robot) robotOn.delete(points[first + robot]);
    for (const robot of movers) {
      points[first + robot] = routes[robot].points[next[robot]++];
      due[robot] = routes[robot].arrivals[next[robot]] ?? Infinity;
      robotOn.set(points[first + robot], robot);
    }
  }
  return { robots, steps, points, times };
}
