import { eachRow } from "../formats/tables/table.js";
import { fitsPattern, nameKey } from "../site/places.js";
import { fileOf, type Job } from "./job.js";

/** Those labels of a drawing that the job's orders or flows name. Any column counts, as the headings may not be known yet. */
export function orderedLabels(job: Job, labels: readonly string[]): string[] {
  const { orders, flows = [] } = job.settings;
  const patterns = flows.flatMap(({ from, to }) => [nameKey(from), nameKey(to)]);
  const unseen = new Set(labels.map(nameKey));
  if (orders !== undefined) {
    eachRow(fileOf(job, orders), (cells) => {
      for (const cell of cells) unseen.delete(nameKey(cell));
    });
  }
  return labels.filter(
    (label) => !unseen.has(nameKey(label)) || patterns.some((pattern) => fitsPattern(nameKey(label), pattern)),
  );
}
