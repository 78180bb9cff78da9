import { expect, it } from "vitest";
import { ddrsim, scratch } from "../support/cli.js";
import { shown } from "../support/site.js";

const FLOOR = "Bin A,,Bin B\n,,Dock\n";
const places = { "Bin *": { service: 1 }, Dock: {} };
const ORDERS = "time,from,to,due\n0,Bin A,Dock,\n60,Bin B,Dock,500\n1800,Bin B,Dock,\n";

it("draws each place of a pattern with its own letter, and sums up the orders", () => {
  const site = JSON.stringify({ map: "f.csv", places, orders: "o.csv" });
  const { stdout } = ddrsim(["show", "s.json"], scratch({ "s.json": site, "f.csv": FLOOR, "o.csv": ORDERS }));
  expect(stdout).toContain("  0 A . B\n  1 . . D\n");
  expect(stdout).toContain(
    "Orders: 3 over 30 min, or 6 an hour; 1 with a due time.\n  From  Bin B: 2, Bin A: 1\n  To    Dock: 3\n",
  );
});

it("still gives the site where a run would refuse its orders", async () => {
  const files = { "f.csv": FLOOR, "o.csv": ORDERS.replace("Dock", "Dokc") };
  expect(await shown(files, { places, orders: "o.csv" })).toMatchObject({
    rows: ["...", "..."],
    orders: null,
    warnings: [expect.stringMatching(/would be refused: o.csv:2: "Dokc"/)],
  });
});

it("counts the orders that a short run leaves out, and not the copies of unlimited demand", async () => {
  const files = { "f.csv": FLOOR, "o.csv": ORDERS };
  const { orders } = await shown(files, { places, orders: "o.csv", duration: 100, demand: "inf" });
  expect(orders).toMatchObject({ count: 2, seconds: 100, leftOut: 1 });
});
