import { fileError, type InputError } from "../../site/input-error.js";
import { type Line, quoted } from "../text.js";
import { pointIfCell } from "./written-plan.js";

const NUMBER = String.raw`\s*([+-]?\d{1,20}(?:\.\d{0,20})?)\s*`;
/** `(1,2)` or `(1,2,third)`, and then an arrow, a comma or nothing. */
const ENTRY = new RegExp(String.raw`\s*\(${NUMBER},${NUMBER}(?:,([^(),]{1,40}))?\)\s*(?:->|,|→)?`, "y");

/** Walks along a line of bracketed cells, which is what follows the colon in the plain-text formats. */
export class Entries {
  point = 0;
  /** What follows the two coordinates, if anything. */
  third: string | undefined;
  private at: number;
  private start = 0;

  constructor(
    private readonly name: string,
    private readonly line: Line,
  ) {
    this.at = line.text.indexOf(":") + 1;
  }

  /** Reads the next entry, if there is one. */
  next(): boolean {
    const { text } = this.line;
    if (this.at >= text.length) return false;
    this.start = ENTRY.lastIndex = this.at;
    const found = ENTRY.exec(text);
    const point = found ? pointIfCell(Number(found[1]), Number(found[2])) : undefined;
    if (!found || point === undefined) throw this.error("is not a cell", "Write two whole numbers, such as (3,12)");
    this.at = ENTRY.lastIndex;
    this.point = point;
    this.third = found[3];
    return true;
  }

  /** An error about the entry in hand. */
  error(cause: string, mend: string): InputError {
    const rest = this.line.text.slice(this.start).trimStart();
    const entry = rest.slice(0, rest.indexOf(")") + 1 || undefined);
    return fileError(this.name, this.line.number, `${quoted(entry)} ${cause}`, mend);
  }
}

/** How many entries a line has, if it is well formed. */
export function countEntries({ text }: Line): number {
  let count = 0;
  for (let at = text.indexOf("("); at >= 0; at = text.indexOf("(", at + 1)) count++;
  return count;
}
