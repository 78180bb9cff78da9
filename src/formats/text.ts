/** A user's file, decoded. `name` is what messages call it. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Line {
  /** Counting from 1. */
  readonly number: number;
  readonly text: string;
}

/** Decodes UTF-8 or UTF-16, and drops a byte-order mark. */
export function decodeText(name: string, bytes: Uint8Array): TextFile {
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  const bigEndian = bytes[0] === 0xfe && bytes[1] === 0xff;
  return { name, text: new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8").decode(bytes) };
}

/** The lines that are not blank, trimmed. */
export function linesOf({ text }: TextFile): Line[] {
  return text
    .split(/\r\n|\r|\n/)
    .map((line, i) => ({ number: i + 1, text: line.trim() }))
    .filter((line) => line.text !== "");
}
