import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import type { KeyedDocument } from "../document.js";
import { quoted } from "../text.js";
import { type GreyImage, isPgm, isPng, readPgm } from "./image.js";
import { OCCUPIED, occupancyText, UNKNOWN } from "./occupancy.js";

const MODES = ["trinary", "scale", "raw"];

/** Reads the YAML of ROS's map_server and the image that it names, and gives text that `occupancyIn` reads. */
export async function decodeRosMap(
  name: string,
  document: KeyedDocument,
  openImage: (path: string) => { name: string; bytes: Uint8Array },
): Promise<string> {
  const read = <Value>(key: string, wanted: string, parse: (given: unknown) => Value | false): Value => {
    const given = document.get(key) ?? undefined;
    const value = parse(given);
    if (value !== false) return value;
    const cause = given === undefined ? `there is no ${key}` : `${key} is ${quoted(given)}`;
    throw fileError(name, document.lineOf(key), cause, `Give ${wanted}`);
  };
  const numberIn = (given: unknown): number => (String(given).trim() === "" ? NaN : Number(String(given)));
  const within = (least: number, most: number) => (given: unknown) =>
    numberIn(given) >= least && numberIn(given) <= most && numberIn(given);
  const path = read("image", "the path of a PGM or PNG file", (given) => typeof given === "string" && given.trim());
  const resolution = read("resolution", "the side of a pixel in metres, such as 0.05", within(1e-4, 1000));
  const origin = read("origin", "[x, y, yaw] of the bottom-left corner, such as [0, 0, 0]", (given) => {
    // slam_toolbox and Cartographer have been known to save a yaw of nan.
    const [x, y, yaw] = Array.isArray(given) && given.length <= 3 ? given.map(numberIn) : [];
    return Number.isFinite(x + y) && [x, y, Number.isFinite(yaw) ? yaw : 0];
  });
  const mode = read(
    "mode",
    MODES.join(", "),
    (given = MODES[0]) => MODES.find((known) => known === String(given).trim().toLowerCase()) ?? false,
  );
  const negate = read("negate", "0 or 1", (given = 0) =>
    /^(1|true|yes)$/i.test(String(given)) ? 1 : /^(0|false|no)$/i.test(String(given)) && 0,
  );
  const occupied = read("occupied_thresh", "a number from 0 to 1, such as 0.65", within(0, 1));
  const free = read("free_thresh", "a number from 0 to occupied_thresh, such as 0.25", within(0, occupied));

  const occupancyOf = (shade: number): number => {
    if (Number.isNaN(shade)) return UNKNOWN;
    if (mode === "raw") return Math.round(shade * 255) <= OCCUPIED ? Math.round(shade * 255) : UNKNOWN;
    const occupancy = negate ? shade : 1 - shade;
    if (occupancy < free || occupancy === 0) return 0;
    if (occupancy > occupied || occupancy === 1 || occupied === free) return OCCUPIED;
    return mode === "scale" ? Math.round(((occupancy - free) / (occupied - free)) * OCCUPIED) : UNKNOWN;
  };
  const file = openImage(path);
  const image = await readImage(file.name, file.bytes);
  const runs = runsOf(file.name, image, occupancyOf);
  return occupancyText({ width: image.width, height: image.height, resolution, origin, runs });
}

async function readImage(name: string, bytes: Uint8Array): Promise<GreyImage> {
  if (isPgm(bytes)) return readPgm(name, bytes);
  if (isPng(bytes)) return (await import("./png.js")).readPng(name, bytes);
  throw fileError(name, undefined, "this is not a PGM or PNG image", "Save it as one");
}

function runsOf(name: string, { width, height, shade }: GreyImage, occupancyOf: (shade: number) => number): number[] {
  const runs: number[] = [];
  for (let row = 0; row < height; row++) {
    for (let col = 0, last = 0; col < width; col++) {
      const value = occupancyOf(shade(height - 1 - row, col));
      if (value !== 0 && value === last) runs[runs.length - 2] = col;
      else if (value !== 0 && runs.push(row, col, col, value) > 4 * LIMITS.imageRuns) {
        const cause = `the image is too detailed: the limit is ${LIMITS.imageRuns} stretches of pixels that are not free`;
        throw fileError(name, undefined, cause, "Clean it of noise, or lower its resolution");
      }
      last = value;
    }
  }
  return runs;
}
