import { type DecodedPng, decode } from "fast-png";
import { Unzlib } from "fflate";
import { fileError, InputError } from "../../site/input-error.js";
import { damagedImage, type GreyImage, requireImageSize } from "./image.js";

/** The chunks that bear on the pixels. Others, such as a colour profile, could unpack to any size. */
const NEEDED = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];
const SIGNATURE = 8;
/** Samples in a pixel, by the header's colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** So many packed bytes cannot unpack to more than some 16 MB. */
const PIECE = 1 << 14;

export function readPng(name: string, bytes: Uint8Array): GreyImage {
  let png: DecodedPng;
  try {
    png = decode(vetted(name, bytes));
  } catch (error) {
    throw error instanceof InputError ? error : damagedImage(name);
  }
  const { width, height, data, depth, channels, palette, transparency } = png;
  const white = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const mean = (values: ArrayLike<number>, first: number): number =>
    (values[first] + values[first + 1] + values[first + 2]) / 3;
  const shade = (row: number, col: number): number => {
    const first = (row * width + col) * channels;
    // Pixels of less than a byte are packed, from the highest bit down.
    const bit = col * depth;
    const value = depth < 8 ? (data[row * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & white : data[first];
    if (palette && channels === 1) {
      const colour = palette[value];
      return !colour || colour[3] < 255 ? NaN : mean(colour, 0) / 255;
    }
    if (channels % 2 === 0 && data[first + channels - 1] < white) return NaN;
    if (transparency?.every((key, i) => key === (i === 0 ? value : data[first + i]))) return NaN;
    return (channels < 3 ? value : mean(data, first)) / white;
  };
  return { width, height, shade };
}

/** The file's needed chunks, once it is known that they unpack to what its header says. */
function vetted(name: string, bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height, depth, colourType, interlaced] = [
    view.getUint32(16),
    view.getUint32(20),
    bytes[24],
    bytes[25],
    bytes[28],
  ];
  requireImageSize(name, width, height);
  if (interlaced && depth < 8) {
    throw fileError(name, undefined, `an interlaced PNG of ${depth} bits is not read`, "Save it without interlacing");
  }
  // Each line starts with a filter's byte, and interlacing makes up to twice the lines.
  const expected = height * (Math.ceil((width * depth * CHANNELS[colourType]) / 8) + 1);
  let unpacked = 0;
  const counter = new Unzlib((piece) => {
    unpacked += piece.length;
  });
  const kept = new Uint8Array(bytes.length);
  kept.set(bytes.subarray(0, SIGNATURE));
  for (let at = SIGNATURE, length = SIGNATURE, type = ""; type !== "IEND"; ) {
    const chunk = bytes.subarray(at, at + view.getUint32(at) + 12);
    type = String.fromCharCode(...chunk.subarray(4, 8));
    if ((type === "IHDR") !== (at === SIGNATURE) || chunk.length < 12) throw damagedImage(name);
    at += chunk.length;
    if (!NEEDED.includes(type)) continue;
    kept.set(chunk, length);
    length += chunk.length;
    for (let from = 8; type === "IDAT" && from < chunk.length - 4; from += PIECE) {
      counter.push(chunk.subarray(from, Math.min(from + PIECE, chunk.length - 4)));
      if (unpacked <= expected + 2 * height + 8) continue;
      throw fileError(name, undefined, `it unpacks to more than its ${width} × ${height} pixels`, "Save it again");
    }
  }
  counter.push(new Uint8Array(0), true);
  if (!(unpacked >= expected)) throw damagedImage(name);
  return kept;
}
