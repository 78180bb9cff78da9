/** Where every robot is at every step. Arrays are indexed by step × robots + robot, from step 0 to `steps`. */
export interface Plan {
  readonly robots: number;
  readonly steps: number;
  /** The robot's cell; for a large robot, its top-left cell. */
  readonly cells: Int32Array;
  /** 1 where the robot meets its next open goal. */
  readonly goals?: Uint8Array;
  /** The robot's heading, if the planner models one. */
  readonly headings?: Uint8Array;
}
