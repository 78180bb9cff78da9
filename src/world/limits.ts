/** The largest input that is accepted. Anything beyond is refused before memory is allocated for it. */
export const LIMITS = {
  /** Cells along one side of a map. */
  mapSide: 8192,
  mapCells: 4096 * 4096,
  robots: 100_000,
  /** Cells along one side of a robot. */
  robotSize: 32,
} as const;
