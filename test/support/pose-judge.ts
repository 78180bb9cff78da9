import type { Simulation } from "../../src/modes/run/simulation.js";
import { gridRows } from "../../src/site/grid.js";

const INTERVAL = 0.05;
const SLACK = 1e-6;

/** The rows, or the columns, that hold both of two positions. */
const linesUnder = (a: number, b: number, cellSize: number) =>
  [Math.floor(a / cellSize), Math.floor(a / cellSize) + 1].filter((line) =>
    [a, b].every((at) => Math.abs(at / cellSize - line) <= 0.5 + 1e-9),
  );

const WAYS = { east: [1, 0], south: [0, 1], west: [-1, 0], north: [0, -1] };

/** Whether a number or a range such as `2-5` holds `index`. */
function spans(given: number | string | undefined, index: number) {
  const [first, last = first] = String(given).split("-").map(Number);
  return first <= index && index <= last;
}

/** Judges a run by its sampled poses alone, the slow and plain way. Returns the list that its faults are added to. */
export function judgePoses({ execution, setup }: Pick<Simulation, "execution" | "setup">) {
  const { fleet, settings } = setup;
  const { cellSize } = settings;
  const { grid } = setup.world;
  const rows = gridRows(grid);
  // The rules come from the settings, and not from what the product has made of them.
  const placesOn = rows.map((cells, row) =>
    Array.from(cells, (cell, col) =>
      Object.values(settings.places ?? {}).filter(
        (place) => cell !== "@" && spans(place.row, row) && spans(place.col, col),
      ),
    ),
  );
  const faults: string[] = [];
  const history = fleet.map(() => ({ x: NaN, y: NaN, heading: NaN, speed: 0, spin: 0, velocity: 0 }));
  execution.sampleEvery(INTERVAL, (time, poses) => {
    poses.forEach(({ x, y, heading }, robot) => {
      const fault = (what: string) => faults.length < 5 && faults.push(`robot ${robot} ${what} at ${time} s`);
      const radius = fleet[robot].diameter / 2;
      for (let other = 0; other < robot; other++) {
        const apart = Math.hypot(x - poses[other].x, y - poses[other].y);
        if (apart < radius + fleet[other].diameter / 2 - SLACK) fault(`overlaps robot ${other}`);
      }
      const reach = fleet[robot].size + 1;
      for (let row = Math.round(y / cellSize) - reach; row <= y / cellSize + reach; row++) {
        for (let col = Math.round(x / cellSize) - reach; col <= x / cellSize + reach; col++) {
          if ((rows[row]?.[col] ?? "@") !== "@") continue;
          const gap = (centre: number, at: number) => Math.max(0, Math.abs(centre * cellSize - at) - cellSize / 2);
          if (Math.hypot(gap(col, x), gap(row, y)) < radius - SLACK) fault("overlaps a wall");
        }
      }

      const last = history[robot];
      const [dx, dy] = [x - last.x, y - last.y];
      const speed = Math.hypot(dx, dy) / INTERVAL || 0;
      const spin =
        Math.abs(Math.atan2(Math.sin(heading - last.heading), Math.cos(heading - last.heading))) / INTERVAL || 0;
      const { drive, turn, reverse } = fleet[robot].limits;
      if (speed > drive.maxSpeed + SLACK) fault("is too fast");
      const hardest = Math.max(drive.acceleration, drive.deceleration);
      // A robot that is nearly at rest may brake and back off between two samples. Its signed velocity is judged below.
      if (!reverse || Math.min(speed, last.speed) > hardest * INTERVAL) {
        if (speed - last.speed > drive.acceleration * INTERVAL + SLACK) fault("accelerates too hard");
        if (last.speed - speed > drive.deceleration * INTERVAL + SLACK) fault("brakes too hard");
      }
      if (spin > turn.maxSpeed + SLACK) fault("turns too fast");
      if (Math.abs(spin - last.spin) > turn.acceleration * INTERVAL + SLACK) fault("starts or ends a turn too hard");
      // A turn may start or end between two samples, so the robot must have driven forward along one of the two headings.
      const along = (angle: number) => Math.hypot(dx, dy) - (dx * Math.cos(angle) + dy * Math.sin(angle)) < 1e-9;
      const forward = along(heading) || along(last.heading);
      const backward = reverse && (along(heading + Math.PI) || along(last.heading + Math.PI));
      if (speed > 0 && !forward && !backward) fault("slips");
      if (!forward && backward && speed > reverse.maxSpeed + SLACK) fault("backs too fast");
      const velocity = forward ? speed : -speed;
      if (Math.abs(velocity - last.velocity) > hardest * INTERVAL + SLACK) fault("changes direction too hard");

      // A step that starts and ends on one cell was all on it. On the border between two rows, a centre is on both.
      for (const row of linesUnder(y, last.y, cellSize)) {
        for (const col of linesUnder(x, last.x, cellSize)) {
          const limits = (placesOn[row]?.[col] ?? []).map(({ maxSpeed = Infinity }) => maxSpeed);
          if (speed > Math.min(...limits) + SLACK) fault("speeds in a slow zone");
        }
      }
      // A move starts or ends on a cell if the robot's square covers some of that cell on the way.
      const near = (centre: number, a: number, b: number) =>
        Math.abs((a + b) / 2 / cellSize - centre) < (fleet[robot].size + 1) / 2 - SLACK;
      placesOn.forEach((cells, row) => {
        if (speed === 0 || !near(row, y, last.y)) return;
        for (const { oneWay } of cells.filter((_, col) => near(col, x, last.x)).flat()) {
          if (oneWay && dx * WAYS[oneWay][0] + dy * WAYS[oneWay][1] < -SLACK) fault("goes the wrong way");
        }
      });
      history[robot] = { x, y, heading, speed, spin, velocity };
    });
  });
  return faults;
}
