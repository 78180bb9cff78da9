import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { shown, workbook } from "../support/site.js";

const CELLS = [
  ["X", "#", "@", "x", "X"],
  ["X", "Dock", "", ">", "X"],
  ["X", "rack", " Rack ", "↓", "X"],
  ["X", "P1", ".", "P2", "X"],
  ["X", "X", "X", "X", "X"],
];
const ROWS = ["@@@@@", "@...@", "@@@.@", "@...@", "@@@@@"];
const places = { Rack: { blocked: true }, Dock: {}, "P*": { service: "5s" } };
const joined = (separator: string, end = "\n") => CELLS.map((cells) => cells.join(separator) + end).join("");
const hex = (digits: string) => Buffer.from(digits, "hex");

describe("a drawing as text", () => {
  it.each([
    ["commas", joined(",")],
    ["semicolons and Windows line ends", joined(";", "\r\n")],
    ["tabs in UTF-16", Buffer.from(`\uFEFF${joined("\t", "\r\n")}`, "utf16le")],
    ["a line that names the separator", `sep=|\n${joined("|")}`],
    ["quotes", CELLS.map((cells) => `"${cells.join('", "')}"\n`).join("")],
    ["separators after its last column and row", `${joined(",", ",,\n")},,,,,,\n`],
  ])("is the same site with %s", async (_, content) => {
    const { rows, cellsOf, oneWay, warnings } = await shown({ "floor.csv": content }, { places });
    expect(rows).toEqual(ROWS);
    expect(cellsOf).toEqual({ Rack: "2,1 2,2", Dock: "1,1", P1: "3,1", P2: "3,3" });
    expect(oneWay).toEqual([
      { row: 1, col: 3, heading: "east" },
      { row: 2, col: 3, heading: "south" },
    ]);
    expect(warnings).toEqual([]);
  });

  it.each([
    ["windows-1252", "Škoda – 1", "8a6b6f646120962031"],
    ["windows-1250", "Regał", "52656761b3"],
    ["windows-1251", "Стеллаж", "d1f2e5ebebe0e6"],
    ["Shift JIS", "棚", "9249"],
    ["GBK", "货架", "bbf5bcdc"],
    ["MS-DOS", "Küche", "4b81636865"],
    ["Macintosh", "Küche", "4b9f636865"],
  ])("is read in the code page %s", async (_, name, bytes) => {
    const content = Buffer.concat([Buffer.from(".;"), hex(bytes), Buffer.from("\r\n.;.\r\n")]);
    expect((await shown({ "f.csv": content }, { places: { [name]: {} } })).cellsOf).toEqual({ [name]: "0,1" });
  });

  it("fills short rows with free cells", async () => {
    expect((await shown({ "f.csv": "X,,X\nX\n,X\n" })).rows).toEqual(["@.@", "@..", ".@."]);
  });

  it("takes 1 for blocked among 0 and 1, and no padding for floor", async () => {
    expect((await shown({ "f.csv": "0,1,\n0,0,\n,,\n" })).rows).toEqual([".@", ".."]);
    await expect(shown({ "f.csv": "0,1\n0,n/a\n" })).rejects.toThrow(/^f.csv:2: the label "n\/a"/);
  });

  it("warns of an empty row that cuts through the walls", async () => {
    const { warnings } = await shown({ "f.csv": "X,X,X\nX,,X\n,,\nX,,X\nX,X,X\n" });
    expect(warnings).toEqual([expect.stringMatching(/^f.csv:3: this row is empty/)]);
  });

  it("leaves out a title above the walls, and says so", async () => {
    const { rows, warnings } = await shown({ "f.csv": `Hall 2\n\n${joined(",")}` }, { places });
    expect(rows).toEqual(ROWS);
    expect(warnings).toEqual([expect.stringContaining('"Hall 2"')]);
  });

  it("lets an entry of places win over a letter", async () => {
    const { rows, cellsOf } = await shown({ "f.csv": "x,e\n,\n" }, { places: { X: {}, E: { blocked: true } } });
    expect([rows, cellsOf]).toEqual([[".@", ".."], { X: "0,0", E: "0,1" }]);
  });

  it.each([
    [{ orders: "o.csv" }, ["Dock", "P2"]],
    [{ flows: [{ from: "dock", to: "P*", rate: "9/h" }] }, ["Dock", "P1", "P2"]],
  ])("does not offer to block a label that %j uses", async (values, used) => {
    const files = { "f.csv": joined(","), "o.csv": "Wann,Von,Nach\n0,DOCK,P2\n" };
    const { message } = await shown(files, values).catch((error) => error);
    expect([...message.matchAll(/"(\w+)": \{\} #/g)].map(([, label]) => label)).toEqual(used);
    expect(message).toContain('"rack": { blocked: true }');
  });

  it("refuses a label with no entry, with a block to paste", async () => {
    await expect(shown({ "f.csv": joined(",") }, { places: { "P*": {} } })).rejects.toThrow(
      /^f.csv:2: the label "Dock" and 1 more .*\n\nplaces:\n {2}"Dock": .*\n {2}"rack": { blocked: true }$/,
    );
  });
});

describe("a workbook", () => {
  const saved = readFileSync("test/formats/workbooks/floor.xlsx");

  it("that LibreOffice saved has its fills and merged ranges as labels", async () => {
    const values = { places: { Rack: { blocked: true }, "#FF0000": { blocked: true }, 7: {} } };
    const { rows, cellsOf, warnings } = await shown({ "f.xlsx": saved }, values);
    expect(rows).toEqual(["@...@", ".@@..", ".@@..", "....."]);
    expect(cellsOf).toEqual({ Rack: "1,1 1,2 2,1 2,2", "#FF0000": "0,4", 7: "3,4" });
    expect(warnings).toEqual([expect.stringContaining("f.xlsx#Upstairs")]);
  });

  it("gives the sheet that is named", async () => {
    expect((await shown({ "f.xlsx": saved }, { map: "f.xlsx#upstairs" })).rows).toEqual([".@"]);
  });

  it("has text of its own in cells that are not numbered", async () => {
    const sheet = '<row><c/><c t="inlineStr"><is><r><t>R&amp;</t></r><r><t>D</t></r></is></c></row>';
    expect((await shown({ "f.xlsx": workbook(sheet) }, { places: { "R&D": {} } })).cellsOf).toEqual({ "R&D": "0,1" });
  });

  it.each([
    ["unpacks to far more than its size", workbook(" ".repeat(25e6)), /unpacks to 26 MB or more: the limit is/],
    ["has a cell far away", workbook('<row r="9000"><c r="A9000"><v>1</v></c></row>'), /8,?192/],
    ["is cut short", saved.subarray(0, 2000), /damaged/],
    ["is an old one", hex("d0cf11e0a1b11ae1"), /old \.xls/],
  ])("is refused if it %s", (_, bytes, cause) => expect(shown({ "f.xlsx": bytes })).rejects.toThrow(cause));
});

it("reads RHCR's grid with north up, and its missing moves as forbidden", async () => {
  const grid = `Grid size (x, y)
2,2
id,type,station,x,y,weight_to_NORTH,weight_to_WEST,weight_to_SOUTH,weight_to_EAST,weight_for_WAIT
0,Induct,0,0,0,1,inf,inf,1,1
1,Eject,None,0,1,inf,inf,1,inf,1
2,Travel,None,1,0,inf,inf,inf,inf,1
3,Obstacle,None,1,1,inf,inf,inf,inf,inf
`;
  const { rows, workstations, endpoints, oneWay } = await shown({ "s.grid": grid });
  expect([rows, workstations, endpoints]).toEqual([[".@", ".."], [{ row: 1, col: 0 }], [{ row: 0, col: 0 }]]);
  expect(oneWay).toContainEqual({ row: 1, col: 1, heading: "east" });
  expect(oneWay.every(({ heading }) => heading === "east")).toBe(true);
});

it("refuses a graph layout by name", async () => {
  const lif = JSON.stringify({ metaInformation: { lifVersion: "1.0.0" }, layouts: [{ layoutId: "a", nodes: [] }] });
  await expect(shown({ "site.json": lif })).rejects.toThrow(/this is a VDMA LIF layout/);
});
