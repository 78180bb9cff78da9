import { strToU8, zipSync } from "fflate";
import { showSite } from "../../src/modes/show/show.js";
import { type FileContent, givenFiles, openJob } from "../../src/scenario/open-job.js";
import { settingsOf } from "./scene.js";

/** What `ddrsim show --json` gives. The map is the first file, unless the `values` name one. */
export async function shown(files: Record<string, FileContent>, values = {}) {
  const settings = await settingsOf({ map: Object.keys(files)[0], ...values });
  const { result } = showSite(await openJob(settings, givenFiles(files)));
  const cellsOf = Object.fromEntries(
    result.places.map(({ name, cells }) => [name, cells.map(({ row, col }) => `${row},${col}`).join(" ")]),
  );
  return { ...result, cellsOf };
}

/** The least workbook that has this XML for its only sheet. */
export function workbook(sheet: string) {
  const relation = (type: string, target: string) =>
    `<Relationships><Relationship Id="r1" Type="urn:/${type}" Target="${target}"/></Relationships>`;
  const parts = {
    "_rels/.rels": relation("officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml": '<workbook><sheets><sheet name="Floor" r:id="r1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": relation("worksheet", "one.xml"),
    "xl/one.xml": `<worksheet><sheetData>${sheet}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
}
