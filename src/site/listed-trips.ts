/** The robots that a file lists. */
export interface ListedTrips {
  /** What messages call the file. */
  readonly file: string;
  readonly starts: Int32Array;
  /** Robot → the cells of which it must end on one; none if it may end anywhere. Without it, the file has only starts. */
  readonly goals?: readonly (readonly number[])[];
  readonly names?: readonly string[];
}
