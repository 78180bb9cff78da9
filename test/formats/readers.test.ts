import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document.js";
import { readCellLines, readLeagueProblem, readStarts } from "../../src/formats/league-problem.js";
import { gridFromRows, readMap } from "../../src/formats/maps/map.js";
import { readWeights } from "../../src/formats/maps/weights.js";
import { readScen } from "../../src/formats/scen.js";
import { decodeText } from "../../src/formats/text.js";
import { Check } from "../../src/modes/check/check.js";
import { summariseCheck } from "../../src/report/text/check-summary.js";
import { gridRows } from "../../src/site/grid.js";
import { InputError } from "../../src/site/input-error.js";
import { fixture, setUpCheck } from "../support/check.js";

const ROWS = ["e...", ".@@.", "...w"];
const [SITE, PAIR] = [gridFromRows("site", ROWS), gridFromRows("pair", [".."])];
const file = (text: string) => ({ name: "file", text });

const map = (text: string) => gridRows(readMap(file(text)));
function trips(text: string) {
  const { starts, goals } = readScen(file(text), SITE);
  return [[...starts], goals?.flat()];
}
const weights = (text: string) => Object.values(readWeights(file(text), PAIR)).map((values) => [...values]);
async function plan(text: string) {
  const setup = await setUpCheck(text, ROWS, { scen: fixture("site.scen") });
  const result = await new Check(setup).run();
  const [verdict] = summariseCheck(result, setup).split(":");
  return [verdict, result.warnings, ...result.arrivals.map(({ seconds }) => seconds.toFixed(3))];
}
function problem(text: string) {
  const { values, warnings } = readLeagueProblem("file", readDocument(file(text)));
  return [String(values.map).toLowerCase(), values.robots, warnings];
}

// Three cells take 2.5 s; a quarter turn and one more cell add 1.25 + 1.414 s.
const DRIVEN = ["Executable", [], "5.164", "2.500"];
const TRIPS = [
  [0, 11],
  [7, 8],
];
const EDGES = [2, Infinity, Infinity, Infinity, Infinity, Infinity, 5, Infinity];
const PLANS = [
  "paths.txt",
  "smart.txt",
  "lacam.txt",
  "schedule.yaml",
  "league.json",
  "league-pebble.json",
  "league-2026.json",
  "rhcr.txt",
  "tracker.csv",
];
const FORMATS: [string, (text: string) => unknown, unknown][] = [
  ["site.map", map, ROWS],
  ["site.json", map, ROWS],
  ["site.yaml", map, ["....", ".@@.", "...."]],
  ["site.yaml", trips, TRIPS],
  ["site.scen", trips, TRIPS],
  ["commas.scen", trips, TRIPS],
  ["instance.txt", trips, TRIPS],
  ["kiva.map", map, ["...e", ".@@.", "e..."]],
  ["pogema.yaml", map, ["....", ".@@.", "...."]],
  ["rows.txt", map, ROWS],
  ["lsmart-weights.json", weights, [EDGES, [3, 1], [4, 1]]],
  ["ggo-weights.json", weights, [EDGES, [3, 1], [3, 1]]],
  ["problem.json", problem, ["site.map", 2, []]],
  ["site.agents", (text) => [...readStarts(file(text), SITE)], [0, 11]],
  ["site.tasks", (text) => readCellLines(file(text), SITE).map(({ cells }) => cells), [[3, 7], [8]]],
  ["pibt2-mapd.txt", plan, DRIVEN.with(1, [expect.stringContaining("its goals are not checked")])],
  ...PLANS.map((name): (typeof FORMATS)[number] => [name, plan, DRIVEN]),
];

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const SAVED: Record<string, (text: string) => string | Buffer> = {
  "as it is": (text) => text,
  "with a byte-order mark": (text) => `\uFEFF${text}`,
  "as UTF-16": (text) => utf16(`\uFEFF${text}`),
  "as big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  "as UTF-16 with no mark": utf16,
  "as big-endian UTF-16 with no mark": (text) => utf16(text).swap16(),
  "in a Windows code page": (text) => Buffer.from(`# Größe\n${text}`, "latin1"),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "in a Markdown fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with no last line end": (text) => text.trimEnd(),
  "with blank lines and trailing spaces": (text) => `\n${text.replaceAll("\n", " \t\n\n")}`,
  "with comments": (text) => `# from: "the lab" (1,2)\n${text.replaceAll("\n", "  # {note\n# more\n")}`,
  "in capitals": (text) => text.toUpperCase(),
  "in small letters": (text) => text.toLowerCase(),
};

describe.each(FORMATS)("%s", (name, read, expected) => {
  const text = fixture(name);

  it("gives one answer however it is saved", async () => {
    for (const [how, save] of Object.entries(SAVED)) {
      // These would fall inside a block of text.
      if (how === "with comments" && ["pogema.yaml", "tracker.csv"].includes(name)) continue;
      expect(await read(decodeText(name, Buffer.from(save(text))).text), how).toEqual(expected);
    }
  });

  it("gives a result or a clear error when it is cut short or mutated", async () => {
    const survives = async (broken: string) => {
      try {
        await read(broken);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^(file|plan|site\.scen)(:\d+)?: [^\n]+\. [A-Z][^\n]+\.$/);
      }
    };
    for (let end = 0; end < text.length; end++) await survives(text.slice(0, end));
    const scraps = [
      ..."[]{}(),:\"'#*&!-. \n019FRW@",
      "",
      "",
      "null",
      "[]",
      "{}",
      "-1",
      "0.5",
      "1e400",
      "999999999999",
      "&a [*a]",
    ];
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...scraps));
    const words = text.match(/\w+|\W/g) ?? [];
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        await survives(edits.reduce((now, [at, cut, scrap]) => now.slice(0, at) + scrap + now.slice(at + cut), text));
        // Changing a whole word more often leaves the syntax intact, and so gets further.
        await survives(words.with(edits[0][0] % words.length, edits[0][2]).join(""));
      }),
      { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
    );
  });
});
