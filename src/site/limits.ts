/** The largest input that is accepted. Anything beyond is refused before memory is allocated for it. */
export const LIMITS = {
  /** Cells along one side of a map. */
  mapSide: 8192,
  mapCells: 4096 * 4096,
  robots: 100_000,
  /** Cells along one side of a robot. */
  robotSize: 32,
  orders: 5_000_000,
  planSteps: 1_000_000,
  /** A plan's robots × steps. */
  planSize: 250_000_000,
  /** Just under the longest string that V8 can hold. */
  fileBytes: 500_000_000,
  /** A drawing as CSV, and the different texts in its cells. */
  drawingBytes: 100_000_000,
  labels: 200_000,
  /** An .xlsx file, what it may unpack to (also as a multiple of its size), and the cells of one sheet. */
  workbookBytes: 100_000_000,
  unpackedBytes: 400_000_000,
  unpackingRatio: 100,
  sheetCells: 20_000_000,
  /** A ROS map's image, and the stretches of like pixels along its rows that are not free. */
  imagePixels: 8192 * 8192,
  imageRuns: 4_000_000,
  /** Characters of YAML, which takes a hundred times its size to parse. */
  yamlLength: 8_000_000,
  /** Lists and keys inside each other, in YAML or JSON. */
  nesting: 64,
  /** How often YAML's aliases may repeat one value. */
  aliases: 1000,
} as const;
