/** Rows as aligned columns. A column that is empty below its heading is left out. */
export function formatTable(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  // A line break or an escape code in a user's label would wreck the table.
  const cells = [headings, ...rows].map((row) => columns.map((column) => (row[column] ?? "").replace(/\p{Cc}/gu, " ")));
  const widths = columns.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  return cells.map((row) => `${`  ${row.map((cell, i) => cell.padEnd(widths[i])).join("  ")}`.trimEnd()}\n`).join("");
}
