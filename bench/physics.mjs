// Rigid bodies against the ideal drive: 50 robots for an hour on LSMART's warehouse.
import { machine, measure, publicFile, table } from "./measure.mjs";

const BASE = ["run", "--map", publicFile("data/maps/kiva_large_w_mode.json"), "--robots", 50, "--duration", "1h"];
const CASES = [
  { diameter: 0.8, noise: "0%", seed: 1 },
  { diameter: 0.8, noise: "0%", seed: 2 },
  { diameter: 0.8, noise: "0%", seed: 3 },
  { diameter: 0.8, noise: "5%", seed: 1 },
  { diameter: 0.9, noise: "0%", seed: 1 },
];
const mm = (metres) => `${(metres * 1000).toFixed(1)} mm`;

console.log(`${machine}\n`);
const row = table(
  ...["Diameter", "Wheel noise", "Seed", "Tasks/s", "Of ideal", "Contacts", "Tracking error", "Margin"],
  ...["Least clearance", "To walls", "× real time"],
);
for (const { diameter, noise, seed } of CASES) {
  const args = [...BASE, "--diameter", diameter, "--seed", seed];
  const ideal = measure(...args).result;
  const { result, seconds } = measure(...args, "--physics", "--wheel-noise", noise);
  const { trackingError, margin, leastWallClearance } = result.physics;
  row(
    `${diameter} m`,
    noise,
    seed,
    result.throughput.toFixed(3),
    `${((100 * result.throughput) / ideal.throughput).toFixed(1)}%`,
    result.collisions,
    ...[trackingError, margin, result.leastClearance, leastWallClearance].map(mm),
    Math.round(result.simulatedSeconds / seconds),
  );
}
