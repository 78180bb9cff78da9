/** Cell times for which a robot may be kept from its goal before it gets help: the least, and the most. */
export const LEAST_PATIENCE = 40;
export const MOST_PATIENCE = 240;
const PATIENCE_PER_ROBOT = 2;

/** Help holds up all around it, and in a crowd a robot's turn comes later, so patience grows with the fleet. */
export function patienceOfFleet(robots: number): number {
  return Math.min(MOST_PATIENCE, LEAST_PATIENCE + PATIENCE_PER_ROBOT * robots);
}
