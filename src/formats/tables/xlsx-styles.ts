import { hsl, rgb } from "d3-color";
import { decode } from "saxen";
import type { Attributes, WorkbookParts } from "./xlsx-parts.js";

/** What a cell's style says of its meaning. */
export interface CellStyle {
  /** `#RRGGBB`. White, with which people hide the grid lines, counts as none. */
  readonly fill?: string;
  /** How its number is shown: as a date, or as a time or a length of time. */
  readonly shows?: "date" | "time";
}

/** Styles number a theme's colours in this order, which is not the theme's own. */
const THEME_ORDER = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
/** The standard's palette for `indexed` colours. */
const PALETTE =
  `000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF 000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF
  00FFFF 800000 008000 000080 808000 800080 008080 C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF
  000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF
  33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333 000000
  FFFFFF`.split(/\s+/);

/** The workbook's cell styles, by number. */
export function readStyles(parts: WorkbookParts, path: string | undefined, themePath: string | undefined): CellStyle[] {
  const formats = new Map<number, string>();
  const fills: { pattern?: string; colour?: Attributes }[] = [];
  const [styles, palette]: [Attributes[], string[]] = [[], []];
  let section = "";
  parts.walk(path, {
    open(tag, attributes) {
      const fill = section === "fills" ? fills.at(-1) : undefined;
      if (["numFmts", "fills", "cellXfs", "indexedColors"].includes(tag)) section = tag;
      else if (section === "numFmts") formats.set(Number(attributes().numFmtId), decode(attributes().formatCode ?? ""));
      else if (section === "cellXfs" && tag === "xf") styles.push(attributes());
      else if (section === "indexedColors") palette.push(attributes().rgb ?? "");
      else if (section === "fills" && tag === "fill") fills.push({});
      else if (fill && tag === "patternFill") fill.pattern = attributes().patternType;
      else if (fill && tag === "gradientFill") fill.pattern = "gradient";
      else if (fill && (tag === "fgColor" || tag === "color")) fill.colour ??= attributes();
    },
    close(tag) {
      if (tag === section) section = "";
    },
  });
  const theme = readTheme(parts, themePath);
  const colours = fills.map(({ pattern = "none", colour = {} }) => {
    if (pattern === "none") return undefined;
    const index = Number(colour.indexed);
    const given = colour.rgb ?? theme[Number(colour.theme)] ?? palette[index] ?? PALETTE[index] ?? "000000";
    const hex = tinted(`#${given.slice(-6)}`, Number(colour.tint ?? 0)).toUpperCase();
    return hex === "#FFFFFF" ? undefined : hex;
  });
  return styles.map(({ fillId, numFmtId }) => ({
    fill: colours[Number(fillId)],
    shows: shownAs(Number(numFmtId), formats.get(Number(numFmtId))),
  }));
}

function readTheme(parts: WorkbookParts, path: string | undefined): (string | undefined)[] {
  const colours: (string | undefined)[] = ["FFFFFF"];
  let slot = -1;
  parts.walk(path, {
    open(tag, attributes) {
      if (slot >= 0) colours[slot] = attributes().lastClr ?? attributes().val;
      slot = THEME_ORDER.indexOf(tag);
    },
  });
  return colours;
}

/** A tint from −1 to 1 moves a colour's lightness that far towards black or white. */
function tinted(hex: string, tint: number): string {
  if (tint === 0) return rgb(hex).formatHex();
  const colour = hsl(hex);
  colour.l += tint * (tint < 0 ? colour.l : 1 - colour.l);
  return colour.formatHex();
}

function shownAs(id: number, code: string | undefined): CellStyle["shows"] {
  if (code === undefined) {
    const among = (first: number, last: number): boolean => id >= first && id <= last;
    if (among(18, 21) || among(32, 33) || among(45, 47)) return "time";
    return among(14, 22) || among(27, 36) || among(50, 58) ? "date" : undefined;
  }
  // Quoted text, escaped letters, colours and locales say nothing of the number. [h] does.
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, "");
  return /[dy]/i.test(letters) ? "date" : /[hms]/i.test(letters) ? "time" : undefined;
}
