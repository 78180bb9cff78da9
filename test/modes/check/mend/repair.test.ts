import { expect, it } from "vitest";
import { checked, paths } from "../../../support/check.js";
import { mended, routesIn } from "../../../support/mend.js";
import { oneWayMap } from "../../../support/one-way.js";

const TURN = ["0,0 0,1", "0,1 1,1", "1,1 1,0", "1,0 0,0"];
const repaired = async (robots: string[], map: string[] | string, values = {}) => {
  const { result, text } = await mended(paths(...robots), map, { ...values, repair: true });
  expect((await checked(text, map, values)).verdict).toBe(result.verdict);
  return { result, routes: routesIn(text).map((route) => route.join(" ")) };
};

it("adds no move where one robot can wait before a junction, even if no robot may turn back", async () => {
  const crossing = ["1,0 1,1 1,2 1,3", "0,2 1,2 2,2 3,2", "2,3 2,2 2,1 2,0", "3,1 2,1 1,1 0,1"];
  const map = oneWayMap(["@..@", "....", "....", "@..@"], ["..v.", ">...", "...<", ".^.."]);
  const { result, routes } = await repaired(crossing, map);
  expect(result).toMatchObject({ verdict: "executable", rings: 0, mending: { movesAdded: 0, changed: true } });
  expect(result.original).toEqual({ verdict: "deadlock", rings: 1, makespan: null, totalTime: null, waiting: null });
  expect(routes).toEqual(crossing);
});

it("sends one robot round by two free cells, which adds two moves", async () => {
  const { result, routes } = await repaired(TURN, ["...", "..."]);
  expect([result.verdict, result.mending?.movesAdded]).toEqual(["executable", 2]);
  expect(routes).toEqual(TURN.with(1, "0,1 0,2 1,2 1,1"));
});

it("has robots that stand in the way step aside, and come back", async () => {
  const { result, routes } = await repaired([...TURN, "0,2", "1,2"], ["....", "...."]);
  expect([result.verdict, result.mending?.movesAdded]).toEqual(["executable", 6]);
  expect(routes.slice(4)).toEqual(["0,2 0,3 0,2", "1,2 1,3 1,2"]);
});

it("uses two sidings that are not joined", async () => {
  const turn = ["1,1 1,2", "1,2 2,2", "2,2 2,1", "2,1 1,1"];
  const { result } = await repaired(turn, ["@.@", "...", "@.."]);
  expect([result.verdict, result.mending?.movesAdded]).toEqual(["executable", 4]);
});

it("finds room at the far end of a full corridor", async () => {
  const parked = Array.from({ length: 56 }, (_, i) => `${i % 2},${2 + (i >> 1)}`);
  const { result } = await repaired([...TURN, ...parked], [".".repeat(31), ".".repeat(31)]);
  expect([result.verdict, result.mending?.movesAdded]).toEqual(["executable", 2 + 2 * 56]);
});

it("drives round the block where every row and column is one-way", async () => {
  const side = 6;
  const cells = Array.from({ length: side * side }, (_, cell) => [Math.floor(cell / side), cell % side]);
  const open = (allowed: number | boolean) => (allowed ? 1 : -1);
  const weights = cells.flatMap(([row, col]) => [row % 2 === 0, col % 2, row % 2, col % 2 === 0, 1, 1, 1].map(open));
  const map = JSON.stringify({ layout: Array(side).fill(".".repeat(side)), weight: true, weights_matrix: weights });
  const parked = cells.filter(([row, col]) => (row > 1 || col > 1) && (row + 2 * col) % 4 > 0).map(String);
  const turn = ["2,2 2,3", "2,3 3,3", "3,3 3,2", "3,2 2,2"];
  const { result } = await repaired([...turn, ...parked.filter((cell) => !/^[23],[23]$/.test(cell))], map);
  expect([result.original?.verdict, result.verdict]).toEqual(["deadlock", "executable"]);
});

it("opens a ring of large robots", async () => {
  const pinwheel = ["1,2 1,3", "2,4 3,4", "4,3 4,2", "3,1 2,1"];
  const { result } = await repaired(pinwheel, Array(7).fill("......."), { fleet: "2:4" });
  expect([result.original?.rings, result.verdict, result.mending?.movesAdded]).toEqual([1, "executable", 2]);
});

it.each([[["..", ".."]], [["...", "..@"]]])("names a ring that has no room to open: %j", async (map) => {
  const { result, routes } = await repaired(TURN, map);
  expect([result.verdict, result.rings, routes]).toEqual(["deadlock", 1, TURN]);
  expect(result.mending?.closedRings).toMatchObject([{ robots: [0, 1, 2, 3], step: 0, row: 0, col: 0 }]);
  expect(result.warnings).toEqual([
    expect.stringMatching(/^Robots 0, 1, 2 and 3 .* cannot be opened, as there is no room/),
  ]);
});

it("leaves a plan without rings, and an invalid one, as it is", async () => {
  const plan = paths("0,0 0,0 0,1", "1,0 1,1 1,1");
  const { result, text } = await mended(plan, ["..", ".."], { repair: true, reorder: true });
  expect([text, result.mending?.changed]).toEqual([plan, false]);
  const invalid = await repaired(["0,0 0,1", "0,1 0,0"], [".."]);
  expect([invalid.result.verdict, invalid.result.original?.verdict]).toEqual(["invalid", "invalid"]);
});
