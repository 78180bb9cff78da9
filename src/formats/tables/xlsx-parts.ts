import { type UnzipFileInfo, unzipSync } from "fflate";
import { Parser } from "saxen";
import { fileError, InputError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags come without their namespace's prefix, and attributes with their entities still encoded. */
export interface XmlVisitor {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** Even a small workbook may unpack to this many bytes. */
const ALWAYS_UNPACKED = 20_000_000;
const SMALLER = "Copy the cells that are needed into a new workbook, or save them as CSV";

/** The XML files inside an .xlsx file. Each is unpacked only when it is walked. */
export class WorkbookParts {
  /** By path, in lower case. */
  private readonly entries = new Map<string, UnzipFileInfo>();
  private allowance: number;

  constructor(
    private readonly name: string,
    private readonly bytes: Uint8Array,
  ) {
    if (bytes.length > LIMITS.workbookBytes) {
      const cause = `the workbook is too large: the limit is ${LIMITS.workbookBytes / 1e6} MB`;
      throw fileError(name, undefined, cause, SMALLER);
    }
    this.allowance = Math.min(LIMITS.unpackedBytes, Math.max(ALWAYS_UNPACKED, bytes.length * LIMITS.unpackingRatio));
    const list = (entry: UnzipFileInfo): boolean => {
      this.entries.set(entry.name.replaceAll("\\", "/").toLowerCase(), entry);
      return false;
    };
    this.orDamaged(() => unzipSync(bytes, { filter: list }));
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Walks a part, if the workbook has it. */
  walk(path: string | undefined, { open, close, text }: XmlVisitor): void {
    const entry = this.entries.get(path?.toLowerCase() ?? "");
    if (!entry) return;
    // No more is unpacked than an entry declares, so one that lies is cut short and found damaged.
    this.allowance -= entry.originalSize;
    if (this.allowance < 0) {
      const limit = `${LIMITS.unpackingRatio} times its size, and ${LIMITS.unpackedBytes / 1e6} MB`;
      const cause = `the workbook unpacks to ${Math.ceil(entry.originalSize / 1e6)} MB or more: the limit is ${limit}`;
      throw fileError(this.name, undefined, cause, SMALLER);
    }
    let [depth, found] = [0, 0];
    const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
    const parser = new Parser()
      .on("openTag", (tag, attributes) => {
        depth++;
        open?.(local(tag), attributes);
      })
      .on("closeTag", (tag) => {
        depth--;
        close?.(local(tag));
      })
      .on("text", (encoded, decode) => text?.(decode(encoded)))
      .on("cdata", (plain) => text?.(plain));
    const filter = ({ name, originalSize }: UnzipFileInfo): boolean =>
      name === entry.name && originalSize === entry.originalSize && found++ === 0;
    this.orDamaged(() => {
      parser.parse(new TextDecoder().decode(unzipSync(this.bytes, { filter })[entry.name]));
      if (depth !== 0) throw new Error("The XML is cut short.");
    });
  }

  /** The parts that a part refers to. */
  relations(path: string): { id: string; type: string; path: string }[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const found: { id: string; type: string; path: string }[] = [];
    this.walk(`${folder}_rels/${path.slice(folder.length)}.rels`, {
      open(tag, attributes) {
        const { Id: id = "", Type: type = "", Target: target = "" } = attributes();
        const whole = target.startsWith("/") ? target.slice(1) : folder + target;
        if (tag === "Relationship") found.push({ id, type: type.slice(type.lastIndexOf("/") + 1), path: whole });
      },
    });
    return found;
  }

  private orDamaged(read: () => void): void {
    try {
      read();
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw fileError(this.name, undefined, "the workbook is damaged", "Open it in a spreadsheet and save it again");
    }
  }
}
