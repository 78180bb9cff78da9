import { expect, test } from "vitest";
import { openFloor, shiftSetup } from "../support/shift.js";

const site = {
  map: ["....@.", ...openFloor(2, 6).map((row) => `${row.slice(0, 4)}@@`)],
  places: { Shelf: { row: 0, col: 0 }, Dock: { row: 2, col: 3 } },
  robots: 1,
};
const read = async (orders, more = {}) => (await shiftSetup({ ...site, orders, ...more })).orders.entries;
const table = (...times) => `time,from,to\n${times.map((time) => `"${time}",Shelf,Dock\n`).join("")}`;
const released = async (...times) => (await read(table(...times))).map((order) => order.released);

test.each([
  ["commas", "id,time,from,to\nA,0,Shelf,Dock\nB,90,Dock,(1,2)\n"],
  ["semicolons, another order and case", "TO;From;Weight;Time;Order\r\ndock;SHELF;1,5;0;A\r\n(1,2);Dock;2;90;B\r\n"],
  [
    "a title, tabs and unsorted rows",
    "Orders of the day\n\nOrder\tTime\tFrom\tTo\nB\t1.5min\tDock\t(1, 2)\nA\t0s\tShelf\tDock\n",
  ],
  ["a unit in the header", 'Order No.,Time (min),From,To\nA,0,Shelf,Dock\nB,1.5,Dock,"(1,2)"\n'],
])("a table with %s reads like a clean one", async (_, text) => {
  expect((await read(text)).map(({ id, released, from, to }) => [id, released, from.name, to.name])).toEqual([
    ["A", 0, "Shelf", "Dock"],
    ["B", 90, "Dock", "(1,2)"],
  ]);
});

test.each([
  [
    ["06:00:00", "06:01:30"],
    [0, 90],
  ],
  [
    ["11:59 PM", "12:01 AM"],
    [0, 120],
  ],
  [
    ["00:10", "23:50", "22:00", "05:00"],
    [0, 6600, 7800, 25_200],
  ],
  [
    ["2026-02-28 23:59:00", "2026-03-01T00:01:00"],
    [0, 120],
  ],
  [
    ["2026-03-01T06:00:00+01:00", "2026-03-01T05:01:00Z"],
    [0, 60],
  ],
  [
    ["12.03.2026 23:00", "13.03.2026 01:00"],
    [0, 7200],
  ],
  [
    ["3/12/2026 11:00 pm", "3/13/2026 1:00 am"],
    [0, 7200],
  ],
  [
    ["1 Mar 2026 06:00", "Mar 2, 2026 06:00"],
    [0, 86_400],
  ],
  [
    ["30s", "1h30m"],
    [30, 5400],
  ],
])("the times %j are %j seconds from the start", async (times, seconds) => {
  expect(await released(...times)).toEqual(seconds);
});

test("a due time follows its order across midnight", async () => {
  const [order] = await read("time,from,to,due\n23:58,Shelf,Dock,00:03\n");
  expect(order.due).toBe(300);
});

test.each([
  [table("01/02/2026 23:00", "02/02/2026 01:00"), /o\.csv.*3.*day and month could be either way round/],
  ["time,from,to\n0,Shelf,Dock\n5,Shelf,Dokc\n", /o\.csv.*3.*"Dokc" is not a known place.*"Dock"/],
  ["time,from,to\n0,Shelf,(0,4)\n", /\(0,4\) is blocked/],
  ["time,from,to\n0,Shelf,(0,5)\n", /no robot can get to \(0,5\)/],
  ["time,from,to\n0,Shelf,\n", /has no "to"/],
  ["time,from\n0,Shelf\n", /no header names the column "to"/],
  [table("25:61"), /is not a time/],
])("%j is refused with its cause", async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});

test("an MAPD file numbers the endpoints from 0, in row order", async () => {
  const orders = await read("2\n0\t0\t3\t0\t0\n4\t2\t1\t1\t2\n", { map: [".e.e", "e..e"], places: undefined });
  expect(orders.map(({ released, from, to, dwells }) => [released, from.name, to.name, dwells])).toEqual([
    [0, "(0,1)", "(1,3)", [0, 0]],
    [4, "(1,0)", "(0,3)", [1, 2]],
  ]);
});

test("demand multiplies the orders between each pair of ends", async () => {
  const rows = Array.from({ length: 40 }, (_, i) => `${i * 10},${i % 4 ? "Shelf,Dock" : "Dock,Shelf"}\n`);
  const orders = await read(`time,from,to\n${rows.join("")}`, { demand: 1.5 });
  expect([orders.length, orders.filter(({ from }) => from.name === "Dock").length]).toEqual([60, 15]);
  expect(orders.at(-1).released).toBe(390);
});

test("a flow has its rate, and draws among the places of a pattern", async () => {
  const places = { ...site.places, P1: { row: 1, col: 1 }, P2: { row: 1, col: 2 } };
  const orders = await read(undefined, { places, flows: '{"from":"Shelf","to":"P*","rate":"2500/h"}' });
  // Four standard deviations of a Poisson count.
  expect(Math.abs(orders.length - 2500)).toBeLessThan(200);
  expect(Math.abs(orders.filter(({ to }) => to.name === "P1").length - 1250)).toBeLessThan(142);
});

test("an export's own headings are read, or listed where one is missing", async () => {
  expect(await read("Order No,Created At,SKU,Source Location,Destination\nA,06:00,7,Shelf,Dock\n")).toHaveLength(1);
  await expect(read("Created At,Bin,Destination\n06:00,Shelf,Dock\n")).rejects.toThrow(
    /"from".*"Bin".*--order-columns "\{from: HEADING\}"/,
  );
  await expect(read("My orders\nWann,Von,Nach\n06:00,Shelf,Dock\n")).rejects.toThrow(/:2: .*"Wann", "Von", "Nach"/);
});

test.each([
  ["Wann;Von;Nach\n5;Shelf;Dock\n", "{time: wann, from: Von, to: NACH}"],
  ["Time,Bin (to),Bin (from)\n5,Dock,Shelf\n", { from: "Bin (from)", to: "Bin (to)" }],
  ["Time,Source,pick_bin,To\n5,Web shop,Shelf,Dock\n", '{"from":"Pick bin"}'],
  ["Time,Delivery,Destination\n5,Shelf,Dock\n", "{from:Delivery}"],
])("%j is read with the columns %j", async (text, orderColumns) => {
  expect(await read(text, { orderColumns })).toMatchObject([
    { released: 5, from: { name: "Shelf" }, to: { name: "Dock" } },
  ]);
});

test.each([
  [{ due: "Promised" }, /no header names the column "Promised"/],
  [{ from: "To", to: "To" }, /"to" as both from and to/],
  [{ form: "To" }, /Did you mean "from"/],
  ["{from: [", /keys and values are needed/],
])("the columns %j are refused", async (orderColumns, cause) => {
  await expect(read(table(5), { orderColumns })).rejects.toThrow(cause);
});

test("columns that hold something and are not read are named once", async () => {
  const warningsOf = async (orders) => (await shiftSetup({ ...site, orders })).warnings;
  expect(await warningsOf("time,from,to,Qty,Note,\n0,Shelf,Dock,2,,\n1,Shelf,Dock,3,,x\n")).toEqual([
    expect.stringContaining('o.csv:1: the columns "Qty", number 6 are not read'),
  ]);
  expect(await warningsOf("date,time,from,to\n2026-03-13,90,Shelf,Dock\n")).toEqual([
    expect.stringContaining('"date"'),
  ]);
  expect(await warningsOf("date,time,from,to\n2026-03-13,06:00,Shelf,Dock\n")).toEqual([]);
});

test("all unknown places are named at once, each with its nearest name", async () => {
  const { message } = await read("time,from,to\n0,Shelf,Dock\n1,Shlef,Dokc\n2,shlef,Mezzanine\n").catch(
    (error) => error,
  );
  expect(message.split("\n")).toEqual([
    expect.stringContaining("o.csv:3: 3 names are not known places"),
    '  "Shlef", 2 times from line 3: the nearest name is "Shelf"',
    '  "Dokc", on line 3: the nearest name is "Dock"',
    '  "Mezzanine", on line 4',
  ]);
});

test("a map whose rows YAML has joined is refused with the mend", async () => {
  await expect(read(undefined, { map: "w..e .@@. w..e" })).rejects.toThrow("Write map: | above them");
});

test("dateOrder settles dates that could be either way round, and the refusal names it", async () => {
  const night = table("09/03/2026 23:35", "10/03/2026 00:22");
  await expect(read(night)).rejects.toThrow("--date-order day-first");
  expect((await read(night, { dateOrder: "day-first" }))[1].released).toBe(47 * 60);
  // From 3 September to 3 October.
  expect((await read(night, { dateOrder: "month-first" }))[1].released).toBe(29 * 86_400 + 47 * 60);
  await expect(read(table("3/13/2026 06:00"), { dateOrder: "day-first" })).rejects.toThrow(/:2: .*month-first/);
  expect(await read(table("2026-03-13 06:00"), { dateOrder: "day-first" })).toHaveLength(1);
});

test("the faults of all rows are told at once, and a few of each kind", async () => {
  const rows = ["09/03/2026 23:35,Shelf,Dock", "soon,Shelf,Dokc", "10/03/2026 00:22,(0,4),Dock", ",Shelf,Dock"];
  const { message } = await read(`time,from,to\n${rows.join("\n")}\n`).catch((error) => error);
  expect(message.split("\n")).toEqual(
    [/has 5 faults/, /:3: "soon"/, /:4: .* blocked/, /:5: .* no "time"/, /:4: .* ambiguous/, /:3: "Dokc"/].map((line) =>
      expect.stringMatching(line),
    ),
  );
  const many = await read(table(...Array(1500).fill("soon"))).catch((error) => error);
  expect(many.message).toMatch(/^o.csv has at least 1000 faults.*(\n.*"soon".*){3}\n {2}and 997 more like that$/);
});

test.each([
  ["", ". If it holds the id or due time, name it in orderColumns."],
  ["id,", ". If it holds the due time, name it in orderColumns."],
  ["id,due,", "."],
])("with the columns %j, an unread one is offered only for what is missing", async (more, ending) => {
  const orders = `${more}time,from,to,Qty\n${more.replace(/\w+/g, "9")}0,Shelf,Dock,2\n`;
  expect((await shiftSetup({ ...site, orders })).warnings).toEqual([`o.csv:1: the column "Qty" is not read${ending}`]);
});

test.each([
  [600, true],
  ["600", true],
  ["9000/h", false],
  ["3 per second", false],
])("a flow of %j is told that a bare number is per second: %s", async (rate, isTold) => {
  const { warnings } = await shiftSetup({ ...site, flows: [{ from: "Shelf", to: "Dock", rate }], duration: 1 });
  expect(warnings.join().includes("A bare number")).toBe(isTold);
});
