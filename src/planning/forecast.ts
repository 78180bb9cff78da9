/** When the moves that the commit cut kept will be over. Times are seconds since the start, and only estimates. */
export interface Forecast {
  /** Robot → when it is at rest on its cell of step 0, with its dwells done. */
  readonly ready: Float64Array;
  /** Robot → when it could claim the cell straight ahead. That is before `ready` if it need not stop. */
  readonly onward: Float64Array;
  /** Robot → how many moves it has made since the start, once it is on that cell. */
  readonly moves: Int32Array;
  /** Cell → when the last robot that drives out of it has cleared it; a time in the past if none does. */
  readonly free: Float64Array;
  /** A robot that is to claim a cell before this time must hear of it from this plan, as the next comes too late. */
  readonly nextPlan: number;
}
