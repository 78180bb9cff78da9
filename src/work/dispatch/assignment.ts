/** Stands in for an infinite cost, so that sums stay exact enough to compare. */
const IMPOSSIBLE = 1e9;

/**
 * Pairs as many rows with columns as it can, at the least total cost: the Hungarian method, by shortest augmenting
 * paths. Returns row → its column, or −1. A pair whose cost is Infinity is never made.
 */
export function cheapestAssignment(
  rows: number,
  columns: number,
  cost: (row: number, column: number) => number,
): Int32Array {
  const flipped = rows > columns;
  const [few, many] = flipped ? [columns, rows] : [rows, columns];
  const costs = new Float64Array(few * many);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      costs[flipped ? column * many + row : row * many + column] = Math.min(IMPOSSIBLE, cost(row, column));
    }
  }
  const columnOf = new Int32Array(rows).fill(-1);
  assignAll(few, many, costs).forEach((owner, other) => {
    if (owner >= 0 && costs[owner * many + other] < IMPOSSIBLE)
      columnOf[flipped ? other : owner] = flipped ? owner : other;
  });
  return columnOf;
}

/** Gives each of `rows` one of at least as many columns. Returns column → its row, or −1. */
function assignAll(rows: number, columns: number, costs: Float64Array): Int32Array {
  // Each search starts from a spare column, which holds the row that is being added.
  const spare = columns;
  const rowOf = new Int32Array(columns + 1).fill(-1);
  const rowPrice = new Float64Array(rows);
  const columnPrice = new Float64Array(columns + 1);
  const slack = new Float64Array(columns);
  const before = new Int32Array(columns);
  const reached = new Uint8Array(columns + 1);
  for (let added = 0; added < rows; added++) {
    rowOf[spare] = added;
    slack.fill(Infinity);
    reached.fill(0);
    let column = spare;
    while (rowOf[column] >= 0) {
      reached[column] = 1;
      const row = rowOf[column];
      let least = Infinity;
      let nearest = -1;
      for (let other = 0; other < columns; other++) {
        if (reached[other] === 1) continue;
        const reduced = costs[row * columns + other] - rowPrice[row] - columnPrice[other];
        if (reduced < slack[other]) {
          slack[other] = reduced;
          before[other] = column;
        }
        if (slack[other] < least) {
          least = slack[other];
          nearest = other;
        }
      }
      for (let other = 0; other <= columns; other++) {
        if (reached[other] === 0) slack[other] -= least;
        else {
          rowPrice[rowOf[other]] += least;
          columnPrice[other] -= least;
        }
      }
      column = nearest;
    }
    for (; column !== spare; column = before[column]) rowOf[column] = rowOf[before[column]];
  }
  return rowOf.subarray(0, columns);
}
