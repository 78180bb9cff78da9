import { BLOCKED, type Grid } from "../../site/grid.js";
import { placeAt } from "../../site/places.js";
import { ByteWriter } from "../replay/bytes.js";
import { type Caption, type Pack, PLACE_TINTS, type SiteData } from "../replay/data.js";
import { type PlaceGroup, placeGroups, speedLimitsOf } from "../text/place-words.js";

const MOST_CAPTIONS = 3000;

/** The CSS colour of each group of places, if it has one. A place that was drawn as a colour keeps it. */
export function tintsOf(groups: readonly PlaceGroup[]): (string | undefined)[] {
  let tinted = 0;
  return groups.map(({ look, title }) => {
    const drawn = /^#?([\da-f]{6})$/i.exec(title)?.[1];
    const ground = look === "wall" ? "var(--wall)" : "var(--floor)";
    if (drawn) return `color-mix(in srgb, #${drawn} ${look === "wall" ? 20 : 35}%, ${ground})`;
    if (look === "passage") return undefined;
    return look === "wall"
      ? "var(--fixture)"
      : `color-mix(in srgb, var(--place-${tinted++ % PLACE_TINTS}) 32%, ${ground})`;
  });
}

/** What a page's maps show besides walls and stations. */
export function siteData(grid: Grid, pack: Pack): SiteData {
  const { forbidden, speedLimit, kinds, corner } = grid;
  const groups = placeGroups(grid);
  const tints = tintsOf(groups);
  const places = groups.flatMap((own, group) => own.places.map((place) => ({ place, group })));
  const numbers = new Map(places.map(({ place }, index) => [place, index]));
  const placeOf = grid.places && Int32Array.from(kinds, (_, cell) => numbers.get(placeAt(grid, cell) as never) ?? -1);
  const limits = speedLimitsOf(grid);
  const limitNumbers = new Map(limits.map((limit, index) => [limit, index]));
  const packed = (indices: Int32Array): string => {
    const writer = new ByteWriter();
    for (const index of indices) writer.integer(index);
    return pack(writer.bytes);
  };
  return {
    groups: groups.map(({ traits }, group) => ({ traits, tint: tints[group] })),
    places: places.map(({ place, group }) => ({ name: place.name, group })),
    placeOf: placeOf && packed(placeOf),
    captions: placeOf ? captionsOf(grid, placeOf) : [],
    forbidden: forbidden && pack(forbidden),
    limits,
    limitOf: speedLimit && packed(Int32Array.from(speedLimit, (limit) => limitNumbers.get(limit) ?? -1)),
    corner: corner?.yaw === 0 ? corner : undefined,
  };
}

/** Each connected piece of a place is named once, amid its longest straight stretch. Stations come before walls. */
function captionsOf({ width, kinds }: Grid, placeOf: Int32Array): Caption[] {
  const seen = new Uint8Array(placeOf.length);
  const pieces: { caption: Caption; rank: number }[] = [];
  for (let start = 0; start < placeOf.length; start++) {
    const place = placeOf[start];
    if (place < 0 || seen[start]) continue;
    const follows = (cell: number, step: number): boolean =>
      placeOf[cell + step] === place && (Math.abs(step) === width || (cell + step) % width === (cell % width) + step);
    const piece = [start];
    seen[start] = 1;
    let longest: { cell: number; step: number; length: number }[] = [];
    for (const cell of piece) {
      for (const step of [1, width, -1, -width]) {
        if (follows(cell, step) && !seen[cell + step]++) piece.push(cell + step);
        if (step < 0 || follows(cell, -step)) continue;
        let length = 1;
        while (follows(cell + (length - 1) * step, step)) length++;
        if (length > (longest[0]?.length ?? 0)) longest = [];
        if (longest.length === 0 || (length === longest[0].length && step === longest[0].step)) {
          longest.push({ cell, step, length });
        }
      }
    }
    // Of a solid block, that is its middle.
    const isSolid = longest.length * longest[0].length === piece.length;
    const ends = isSolid ? [longest[0], longest[longest.length - 1]] : [longest[longest.length >> 1]];
    const { step, length } = longest[0];
    const middle = (along: (cell: number) => number): number =>
      ends.reduce((sum, { cell }) => sum + along(cell) + along(cell + (length - 1) * step), 0) / (2 * ends.length);
    const [row, col] = [middle((cell) => Math.floor(cell / width)), middle((cell) => cell % width)];
    const caption = { place, row, col, upright: step !== 1 && length > 3 };
    pieces.push({ caption, rank: kinds[start] === BLOCKED ? placeOf.length : piece.length });
  }
  pieces.sort((a, b) => a.rank - b.rank);
  return pieces.slice(0, MOST_CAPTIONS).map(({ caption }) => caption);
}
