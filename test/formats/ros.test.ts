import { crc32, deflateSync } from "node:zlib";
import { encode } from "fast-png";
import { expect, it } from "vitest";
import { shown } from "../support/site.js";

const SHADES = { ".": 254, "#": 0, "?": 205, h: 127 };
const shades = (rows: string[]) => Uint8Array.from(rows.join(""), (pixel) => SHADES[pixel]);
const pgm = (rows: string[]) =>
  Buffer.concat([Buffer.from(`P5\n# by hand\n${rows[0].length} ${rows.length}\n255\n`), shades(rows)]);
const yaml = (image: string, more = {}) =>
  Object.entries({ image, resolution: 0.5, origin: "[-1, 2, 0]", occupied_thresh: 0.65, free_thresh: 0.196, ...more })
    .map(([key, value]) => `${key}: ${value}\n`)
    .join("");

/** Two pixels to a cell, so the top row and the last column make no whole cell. */
const PIXELS = ["#######", "......#", ".#....#", "....?.#", "......#"];
const FILES = { "m.yaml": yaml("m.pgm"), "m.pgm": pgm(PIXELS) };

it("lays cells from the bottom-left corner, and takes unknown for blocked", async () => {
  expect((await shown(FILES)).rows).toEqual(["@..", "..@"]);
  expect((await shown({ ...FILES, "m.yaml": yaml("m.pgm", { free_thresh: 0.25 }) })).rows).toEqual(["@..", "..."]);
  expect((await shown(FILES, { gridOffset: [1, 0] })).rows).toEqual(["..", ".@"]);
});

it("reads a PNG, and a negated image", async () => {
  const png = encode({ width: 7, height: 5, channels: 1, data: shades(PIXELS).map((shade) => 255 - shade) });
  expect((await shown({ "m.yaml": yaml("m.png", { negate: 1 }), "m.png": png })).rows).toEqual(["@..", "..@"]);
});

it("closes what a keepout mask covers, and allows a speed mask's share of the top speed", async () => {
  const masks = {
    // It has an origin of its own, one cell to the right.
    "k.yaml": yaml("k.pgm", { origin: "[0, 2, 0]" }),
    "k.pgm": pgm(["..", "#."]),
    "s.yaml": yaml("s.pgm", { mode: "scale", occupied_thresh: 1, free_thresh: 0, resolution: 1 }),
    "s.pgm": pgm(["..h", "..."]),
  };
  const { rows, slow } = await shown({ ...FILES, ...masks }, { keepout: "k.yaml", speedMask: "s.yaml", maxSpeed: 3 });
  expect([rows, slow]).toEqual([["@..", ".@@"], [{ row: 0, col: 2, maxSpeed: 1.5 }]]);
});

it("finds a place by metres in the map's frame", async () => {
  const places = { Bay: { x: [0, 2], y: 3.5 }, Spot: { x: -0.2, y: 2.1 } };
  expect((await shown(FILES, { places })).cellsOf).toEqual({ Bay: "0,1 0,2", Spot: "1,0" });
});

it("names an offset that keeps an aisle which the grid has lost", async () => {
  const [hall, aisle] = ["......", "#..###"];
  const files = { ...FILES, "m.pgm": pgm([...Array(4).fill(hall), ...Array(6).fill(aisle), ...Array(4).fill(hall)]) };
  const { warnings } = await shown(files);
  expect(warnings).toEqual([expect.stringMatching(/lose an aisle.*gridOffset: \[0.5, 0\], 11 cells .* not 6\./)]);
  expect((await shown(files, { gridOffset: "0.5,0" })).warnings).toEqual([]);
});

/** A grey PNG that says it has `side` × `side` pixels, and unpacks to `bytes`. */
function claimingPng(side: number, bytes: number) {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([word(side), word(side), Buffer.from([8, 0, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.alloc(bytes))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

it.each([
  ["has too many pixels", claimingPng(30_000, 10), /30000 × 30000 pixels is too large/],
  ["unpacks to more than its pixels", claimingPng(4, 1e6), /unpacks to more than its 4 × 4 pixels/],
  ["is cut short", pgm(PIXELS).subarray(0, 30), /damaged or cut short/],
])("refuses an image that %s", (_, image, cause) => expect(shown({ ...FILES, "m.pgm": image })).rejects.toThrow(cause));
