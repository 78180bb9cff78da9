import fc from "fast-check";

const span = fc.tuple(fc.nat(11), fc.nat(4));
const zone = fc.record({ rows: span, cols: span, maxSpeed: fc.constantFrom(0.2, 0.5, 1, 1.5) });
const lane = fc.record({ line: fc.nat(11), along: span, oneWay: fc.constantFrom("east", "south", "west", "north") });

/** Slow zones and one-way lanes that may overlap, for a map of any size, and a speed for reversing. */
export const siteFeatures = fc.record({
  zones: fc.array(zone, { maxLength: 3 }),
  lanes: fc.array(lane, { maxLength: 3 }),
  reverseSpeed: fc.constantFrom(0, 0.3, 1, 4),
});

export type SiteFeatures = typeof siteFeatures extends fc.Arbitrary<infer Features> ? Features : never;

/** The settings that lay the features on a map. Lanes keep off the free patch in the corner, so there is always floor. */
export function siteSettings(map: string[], { zones, lanes, reverseSpeed }: SiteFeatures) {
  const [height, width] = [map.length, map[0].length];
  const fit = ([first, more]: number[], count: number) => [first % count, Math.min(count - 1, (first % count) + more)];
  const boxes = [
    ...zones.map(({ rows, cols, maxSpeed }) => ({ rows: fit(rows, height), cols: fit(cols, width), maxSpeed })),
    ...lanes
      .map(({ line, along, oneWay }) => {
        const [rows, cols] = ["east", "west"].includes(oneWay) ? [[line, 0], along] : [along, [line, 0]];
        return { rows: fit(rows, height), cols: fit(cols, width), oneWay };
      })
      .filter(({ rows, cols }) => rows[0] > 1 || cols[0] > 1),
  ];
  const places = boxes
    .filter(({ rows, cols }) => map[rows[0]][cols[0]] !== "@")
    .map(({ rows, cols, ...rule }, i) => [`place ${i}`, { row: rows.join("-"), col: cols.join("-"), ...rule }]);
  return { places: Object.fromEntries(places), reverseSpeed };
}
