import { fileError, InputError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";

export interface GreyImage {
  readonly width: number;
  readonly height: number;
  /** From 0 for black to 1 for white, or NaN if the pixel is not opaque. Row 0 is the top. */
  shade(row: number, col: number): number;
}

export function isPgm(bytes: Uint8Array): boolean {
  return /^P[2356]\s/.test(String.fromCharCode(...bytes.subarray(0, 3)));
}

export function isPng(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "\x89PNG";
}

export function requireImageSize(name: string, width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw damagedImage(name);
  if (width * height <= LIMITS.imagePixels) return;
  const cause = `an image of ${width} × ${height} pixels is too large: the limit is ${LIMITS.imagePixels} in all`;
  throw fileError(name, undefined, cause, "Crop it, or lower its resolution");
}

export function damagedImage(name: string): InputError {
  return new InputError(`${name}: the image is damaged or cut short. Save it again, as PGM or PNG.`);
}

/** Reads a PGM, or the PPM that an editor may save in its place, in binary or as text. */
export function readPgm(name: string, bytes: Uint8Array): GreyImage {
  let at = 2;
  const isDigit = (): boolean => bytes[at] >= 48 && bytes[at] <= 57;
  const nextNumber = (): number => {
    for (let inComment = false; at < bytes.length; at++) {
      inComment = bytes[at] === 35 || (inComment && bytes[at] !== 10 && bytes[at] !== 13);
      if (!inComment && bytes[at] > 32) break;
    }
    if (!isDigit()) throw damagedImage(name);
    let value = 0;
    while (isDigit()) value = value * 10 + bytes[at++] - 48;
    return value;
  };
  const form = String.fromCharCode(bytes[1]);
  const [width, height, white] = [nextNumber(), nextNumber(), nextNumber()];
  requireImageSize(name, width, height);
  const channels = "36".includes(form) ? 3 : 1;
  const [count, wide] = [width * height * channels, white > 255 && "56".includes(form)];
  const length = count * (wide ? 2 : 1);
  // One blank ends the header, which a Windows program may have written as two.
  if (bytes[at] === 13 && bytes[at + 1] === 10 && bytes.length - at - 2 >= length) at++;
  if (white < 1 || white > 65_535 || bytes.length - at - 1 < length) throw damagedImage(name);
  const data = "23".includes(form) ? new Uint16Array(count).map(nextNumber) : bytes.subarray(at + 1);
  const sample = (index: number): number => (wide ? data[2 * index] * 256 + data[2 * index + 1] : data[index]);
  const shade = (row: number, col: number): number => {
    const first = (row * width + col) * channels;
    return (channels === 1 ? sample(first) : (sample(first) + sample(first + 1) + sample(first + 2)) / 3) / white;
  };
  return { width, height, shade };
}
