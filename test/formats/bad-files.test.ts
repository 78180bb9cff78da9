import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readDocument } from "../../src/formats/document.js";
import { gridFromRows, readMap } from "../../src/formats/maps/map.js";
import { readWeights } from "../../src/formats/maps/weights.js";
import { readPlan } from "../../src/formats/plans/read-plan.js";
import { readScen } from "../../src/formats/scen.js";
import { decodeText, requireFileSize } from "../../src/formats/text.js";
import { firstOf } from "../../src/site/points.js";
import { fixture } from "../support/check.js";
import { mapText } from "../support/cli.js";

const file = (text: string) => ({ name: "f", text });
const edited = (name: string, from: string | RegExp, to: string) => fixture(name).replace(from, to);
const SQUARE = gridFromRows("square", ["..", ".."]);
const BOMB = `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join("")}`;

it.each([
  ["", /^f:1: the file is empty/],
  ["height 1000000000\nwidth 4\nmap\n....", /^f:1: a map of 1000000000 × 4 cells is too large/],
  ["map: {dimensions: [100000, 100000], obstacles: []}", /^f:1: .* too large/],
  [edited("site.map", "height 3", "height 4"), /^f:2: the height is given as 4 but is 3/],
  [edited("site.map", "height 3", "height 2"), /^f:7: .* more rows/],
  [edited("site.map", "width 4", "width 5"), /^f:5: the width is given as 5/],
  [edited("site.map", ".@T.", ".@?."), /^f:6: "\?" is not a kind of cell/],
  [mapText(["W.e"]), /^f:5: W may be water or a workstation/],
  ["a plan\n....\n", /^f:1: "a plan" is not part of a map/],
  [mapText(["W.E"]), /^f:5: W may be water or a workstation/],
  [edited("site.json", '".@@."', '".@@"'), /^f:5: row 1 has 3 cells/],
  [edited("site.yaml", "[2, 1]", "[1, 3]"), /^f:5: the obstacle \[1, 3\] is off/],
  [fixture("league.json"), /^f:1: this is not a map/],
])("refuses map %#", (text, message) => expect(() => readMap(file(text))).toThrow(message));

it.each([
  ["# only a comment", /^f:1: the file is empty/],
  [fixture("site.map"), /^f:1: "type octile" does not start a plan/],
  [edited("paths.txt", "Agent 1", "Agent 0"), /^f:2: robot 0 has a path on line 1 too/],
  [edited("paths.txt", "Agent 1", "Agent 2"), /^f:2: .* robot 1 has none/],
  [edited("paths.txt", "(2,2)", "(2,2.5)"), /^f:2: "\(2,2.5\)" is not a cell/],
  [edited("paths.txt", "(2,2)", "(2,2,1)"), /^f:2: .* has a time/],
  [edited("smart.txt", "(2,1,1.5)", "(2,1,0.5)"), /^f:2: .* later than the one before/],
  ["Agent 0: (0,0,0)->(0,1,1e12)", /steps are too many/],
  [edited("lacam.txt", "2:(2,0),(1,2),\n", ""), /^f:6: .* is not step 2/],
  [edited("lacam.txt", "(1,2),", ""), /^f:6: step 2 has 1 robots, but step 0 has 2/],
  [edited("lacam.txt", /4:.*/, ""), /^f:2: the makespan is 4, but the last step is 3/],
  [edited("schedule.yaml", "x: 2, y: 2", "x: 2"), /^f:10: .* is not a state/],
  [edited("league.json", '"actualPaths"', '"plannerPaths"'), /no list of actualPaths.*--outputScreen/],
  [edited("league.json", "F,F,T", "F,U,T"), /^f:5: robot 1 has the unknown action "U"/],
  [edited("league.json", ": 2,", ": 3,"), /^f:3: teamSize is 3/],
  [fixture("league.json").slice(0, -12), /^f:5: the JSON stops before its end/],
  [edited("league-2026.json", "W 30", "W 1000000000000"), /^f:7: robot 1 runs to tick 1000000000030/],
  [edited("league-2026.json", "F 5,", "F 4,"), /^f:6: robot 0 starts R at tick 34, 9 ticks into F/],
  [edited("league-2026.json", "(30,2", "(40,2"), /^f:7: robot 1 has a segment from tick 40 after 30/],
])("refuses plan %#", (text, message) => expect(() => readPlan(file(text))).toThrow(message));

it.each([
  [BOMB, /^f:2: aliases repeat too much/],
  ["a: &a [*a]", /nested more than 64 deep/],
  [`a: ${"[".repeat(100_000)}`, /^f:1: values are nested more than 64 deep/],
  [`{"a":\n${"[".repeat(100_000)}`, /^f:2: values are nested more than 64 deep/],
  [`a: ${"x".repeat(8_000_000)}`, /too large for YAML/],
  ['{"a": 1,\n"a": 2}', /^f:2: the key "a" is given twice/],
  ["a: 1\nb: {c: 1, c: 2}", /^f:2: the key "c" is given twice/],
  ["a: 1\n---\na: 2", /^f:2: a second document/],
  ['{"a": ["1" "2"],\n"b": 3}', /^f:1: the JSON is broken/],
  [`{"a": "${"x".repeat(200_000)}",\n\n"b": [1, 2, 3, oops, 4, 5, 6]}`, /^f:3: the JSON is broken/],
  ["- a\n- b", /^f:1: this is not a list of keys/],
])("refuses document %#", (text, message) => expect(() => readDocument(file(text))).toThrow(message));

it("takes JSON with comments, trailing commas, bare keys or single quotes", () => {
  for (const text of ['// note\n{"a": ["#//", 2,], /* b */}', "{a: ['#//', 2]}"]) {
    expect(readDocument(file(text)).values).toEqual({ a: ["#//", 2] });
  }
});

it("refuses what is not text, and a file beyond the limit", () => {
  expect(() => decodeText("f", Uint8Array.of(0x1f, 0x8b, 8, 0))).toThrow(/compressed/);
  expect(() => decodeText("f", Buffer.from("height 3\nwidth\0 4"))).toThrow(/^f:2: this is not text/);
  expect(() => requireFileSize("f", 500_000_001)).toThrow(/500 MB/);
});

it("refuses trips for another map", () => {
  expect(() => readScen(file(fixture("site.scen")), SQUARE)).toThrow(/^f:2: the trip is for a map 4 wide and 3 high/);
});

it("numbers libMultiRobotPlanning's robots by their names, not as PyYAML sorts them", () => {
  const { points } = readPlan(file("schedule:\n  agent10: [{x: 10, y: 0, t: 0}]\n  agent2: [{x: 2, y: 0, t: 0}]"));
  expect([...points].map(firstOf)).toEqual([2, 10]);
});

it.each([
  [{}, 4],
  [{ upIsNextRow: true }, 6],
  [{ tasks: [[0, 4, 5]], events: [[[0, 1, "finished"]]] }, 4],
  [{ tasks: [[0, 6, 5]], events: [[[0, 1, "finished"]]] }, 6],
  [{ tasks: [[0, 0, [6, 5]]], events: [[1, 0, 0, 1]] }, 6],
])("with %j, takes a pebble's U from row 5 to row %i", (more, row) => {
  const text = JSON.stringify({ actionModel: "MAPF", start: [[5, 5, "N/A"]], actualPaths: ["U"], ...more });
  expect(firstOf(readPlan(file(text)).points[1])).toBe(row);
});

it("puts each format's weights on our headings", () => {
  const no = Infinity;
  const read = (values: object) => readWeights(file(JSON.stringify({ weight: true, ...values })), SQUARE);
  // Each cell's edges in GGO's order: right and down; left and down; right and up; up and left.
  const ggo = read({ weights: [9, 1, 2, 3, 4, 5, -1, 7, 8] });
  expect([...ggo.move]).toEqual([1, 2, no, no, no, 4, 3, no, 5, no, no, no, no, no, 8, 7]);
  expect([...ggo.wait]).toEqual([9, 9, 9, 9]);
  const lsmart = read({ weights_matrix: Array(4).fill([1, 2, 3, 4, 5, 6, 8]).flat() });
  expect([...lsmart.move]).toEqual([1, 2, no, no, no, 2, 3, no, 1, no, no, 4, no, no, 3, 4]);
  expect([lsmart.wait[0], lsmart.turn[0]]).toEqual([5, 7]);
});

it.each([
  [fixture("site.map"), /has no weights/],
  [fixture("site.json"), /has no weights/],
  [edited("ggo-weights.json", '"weight": true', '"weight": false'), /^f:3: "weight" is not true/],
  [fixture("ggo-weights.json"), /^f:2: its map has 1 × 2 cells, but square has 2 × 2/],
  [edited("ggo-weights.json", '[".."]', '["..", ".@"]'), /walls differ .* at \(1,1\)/],
  [edited("ggo-weights.json", '[".."]', '["..", ".."]'), /^f:5: there are 4 weights values, but square needs 12/],
])("refuses weights %#", (text, message) => expect(() => readWeights(file(text), SQUARE)).toThrow(message));

it("has the manual show every fixture", () => {
  const bare = (text: string) => text.replace(/\s/g, "");
  const manual = bare(readFileSync("docs/formats.md", "utf8"));
  for (const name of readdirSync("test/formats/fixtures")) expect(manual).toContain(bare(fixture(name)));
});
