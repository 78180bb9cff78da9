/** How the executor grants authority. Lengths are metres and times seconds. */
export interface ExecutionRules {
  readonly cellSize: number;
  /** The least distance that the gates keep between centres, d: from half a cell to a whole one. */
  readonly separation: number;
  /** Robot → the most authority that it may hold, from the last point that it reported. */
  readonly maxAuthority: ArrayLike<number>;
  /** How much of that authority a quarter turn or a dwell on the way takes up. */
  readonly stopAuthority: number;
  /** From a gate's opening until the robot hears of it. */
  readonly roundTrip: number;
  /** Robots ask for authority this often, from time 0; with 0 it is sent to them as soon as it grows. */
  readonly pollPeriod: number;
  /** How long the robot dwells at its goal number `goal`. */
  dwell(robot: number, goal: number): number;
}

/** The distance d that keeps robots of this diameter, margin included, from touching. */
export function separationFor(diameter: number, cellSize: number): number {
  return Math.min(cellSize, Math.max(diameter, cellSize / 2));
}

/** Whether a ring of robots can move. Each must release its cell no later than it meets the next one's gate. */
export function ringsPass({ separation, cellSize }: Pick<ExecutionRules, "separation" | "cellSize">): boolean {
  return separation <= cellSize / 2;
}
