import { expect, it } from "vitest";
import { gridFromRows } from "../../../src/formats/maps/map.js";
import { Flows } from "../../../src/planners/guidance/flows.js";

const newFlows = () => new Flows(gridFromRows("map", ["....", "....", "...."]));
/** `cell heading` for each move that is remembered. Headings are east, south, west and north. */
const remembered = ({ moves }: Flows) =>
  [...moves].flatMap((count, at) => (count > 0 ? `${at >> 2} ${"ESWN"[at & 3]}` : []));

it.each([
  [4, 7, ["4 E", "5 E", "6 E"]],
  [9, 1, ["5 N", "9 N"]],
  [3, 4, []],
  [0, 5, []],
])("counts the cells that a robot left between %i and %i", (from, to, moves) => {
  const flows = newFlows();
  flows.add(from, to);
  expect(remembered(flows)).toEqual(moves);
});

it.each([
  [1, 0],
  [3, 2],
])("takes %i robots that drive all the time for %i others", (robots, others) => {
  const flows = newFlows();
  for (let time = 0; time < 20_000; time++) {
    for (let robot = 0; robot < robots; robot++) flows.add(0, 1);
    flows.fade(1);
  }
  expect(flows.moves[0] * flows.rate).toBeCloseTo(others, 2);
});
