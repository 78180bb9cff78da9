import { decode } from "saxen";
import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import { nameKey } from "../../site/places.js";
import { quoted } from "../text.js";
import { sheetText } from "./table.js";
import { WorkbookParts } from "./xlsx-parts.js";
import { type Rows, readSheet, stringReader } from "./xlsx-sheet.js";
import { readStyles } from "./xlsx-styles.js";

export interface SheetChoice {
  /** The sheet's name. Without it, the first visible sheet that holds anything is read. */
  readonly sheet?: string;
  /** Whether a cell that has only a fill colour is read as that colour. */
  readonly colours: boolean;
}

/** One sheet of an .xlsx file, as text that `eachRow` reads. */
export function decodeWorkbook(name: string, bytes: Uint8Array, { sheet: wanted, colours }: SheetChoice): string {
  const parts = new WorkbookParts(name, bytes);
  const path = parts.relations("").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  if (!parts.has(path) || !/workbook.*\.xml$/i.test(path)) {
    const [cause, mend] = parts.has("content.xml")
      ? ["this is an OpenDocument file", "Save it as .xlsx or CSV"]
      : ["the file is compressed, and is not an .xlsx workbook", "Unpack it, or save it as .xlsx or CSV"];
    throw fileError(name, undefined, cause, mend);
  }
  const relations = parts.relations(path);
  const part = (type: string): string | undefined => relations.find((relation) => relation.type === type)?.path;
  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  let from1904 = false;
  parts.walk(path, {
    open(tag, attributes) {
      const all = attributes();
      if (tag === "workbookPr" && /^(1|true)$/.test(all.date1904 ?? "")) from1904 = true;
      const id = Object.entries(all).find(([key]) => key.endsWith(":id"))?.[1];
      const target = relations.find((relation) => relation.id === id && relation.type === "worksheet");
      const hidden = (all.state ?? "visible") !== "visible";
      if (tag === "sheet" && target) sheets.push({ name: decode(all.name ?? ""), path: target.path, hidden });
    },
  });
  const candidates = sheets.filter((sheet) =>
    wanted === undefined ? !sheet.hidden : nameKey(sheet.name) === nameKey(wanted),
  );
  const names = (list: typeof sheets): string => list.map((sheet) => quoted(sheet.name)).join(", ");
  if (wanted !== undefined && candidates.length === 0) {
    throw fileError(name, undefined, `there is no sheet ${quoted(wanted)}`, `Name one of ${names(sheets)}`);
  }

  const strings: string[] = [];
  parts.walk(
    part("sharedStrings"),
    stringReader("si", (text) => {
      if (strings.push(text) > LIMITS.sheetCells) throw new Error("There are more strings than cells.");
    }),
  );
  const book = { name, parts, strings, styles: readStyles(parts, part("styles"), part("theme")), from1904, colours };
  for (const [index, sheet] of candidates.entries()) {
    const rows: Rows = readSheet(book, sheet.path);
    if (rows.length === 0) continue;
    const others = candidates.slice(index + 1);
    const mend = `To read another, give it as ${name}#${others[0]?.name}`;
    const warning = `${name}: the sheet ${quoted(sheet.name)} is read, and not ${names(others)}. ${mend}.`;
    return sheetText(rows, others.length > 0 ? [warning] : []);
  }
  throw fileError(name, undefined, `the ${wanted === undefined ? "workbook" : "sheet"} is empty`, "Fill in its cells");
}
