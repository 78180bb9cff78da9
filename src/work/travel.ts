/** How long robots take to get about when alone, on the planner's clock: seconds, or steps in a discrete run. */
export interface Travel {
  /** From where the robot's top-left cell is, until it covers one of `cells`; Infinity if it never can. */
  time(robot: number, from: number, cells: Int32Array): number;
  /** The same for one cell. */
  timeTo(robot: number, from: number, cell: number): number;
  /** No more than `timeTo`, and far quicker to find. */
  leastTime(robot: number, from: number, cell: number): number;
  /** The same for all robots whose times are the same. */
  crewOf(robot: number): object;
  /** Where the robot's top-left cell is when it serves `cell`; −1 if it does not fit there. */
  standOn(robot: number, cell: number): number;
  /** What the robot loses by stopping and turning round. */
  turnaround(robot: number): number;
}

/** The fleet after a commit cut. Arrays are by robot. */
export interface FleetAtCut {
  readonly time: number;
  /** Where its route ends, and the number of its first stop that the route does not reach. */
  readonly cells: Int32Array;
  readonly goalIndex: Int32Array;
  /** 1 for a robot that cannot move. */
  readonly frozen?: Uint8Array;
  /** Cell → 1 where no robot may enter. It is a new array whenever it changes. */
  readonly closed?: Uint8Array;
  /** Seconds until it has driven that route, and served the stops on it. */
  readonly readyIn?: ArrayLike<number>;
}
