/** Whole numbers of any sign, seven bits to a byte, so that small ones are short. They may exceed 32 bits. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(64);

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) {
      const grown = new Uint8Array(this.length * 2);
      grown.set(this.buffer);
      this.buffer = grown;
    }
    this.buffer[this.length++] = value;
  }

  integer(value: number): void {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    while (rest >= 128) {
      const high = Math.floor(rest / 128);
      this.byte(128 + (rest - high * 128));
      rest = high;
    }
    this.byte(rest);
  }
}

/** Reads what a `ByteWriter` wrote. */
export class ByteReader {
  offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get ended(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.offset++];
  }

  integer(): number {
    const first = this.byte();
    let half = (first & 127) >> 1;
    for (let byte = first, weight = 64; byte >= 128; weight *= 128) {
      byte = this.byte();
      half += (byte & 127) * weight;
    }
    return first & 1 ? -half - 1 : half;
  }
}

/** Several runs of bytes as one: how many there are, their lengths, and then each in turn. */
export function joinParts(parts: readonly Uint8Array[]): Uint8Array {
  const head = new ByteWriter();
  head.integer(parts.length);
  for (const part of parts) head.integer(part.length);
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, head.length));
  let offset = 0;
  for (const part of [head.bytes, ...parts]) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function splitParts(joined: Uint8Array): Uint8Array[] {
  const head = new ByteReader(joined);
  const lengths = Array.from({ length: head.integer() }, () => head.integer());
  let end = head.offset;
  return lengths.map((length) => {
    end += length;
    return joined.subarray(end - length, end);
  });
}
