// A small planner to start your own from: ddrsim run --planner examples/greedy-planner.js
//
// At each step, every robot takes the free neighbouring cell that is nearest to its goal. It never enters a cell that
// another robot is only now leaving, so its plans hold no swaps and no rings. It cannot push, so a crowd jams it.

const HEADINGS = ["east", "south", "west", "north"];
const ROW_STEP = [0, 1, 0, -1];
const COL_STEP = [1, 0, -1, 0];

const key = ({ row, col }) => `${row},${col}`;
const ahead = ({ row, col }, way) => ({ row: row + ROW_STEP[way], col: col + COL_STEP[way], heading: HEADINGS[way] });
const square = ({ row, col }, size) =>
  Array.from({ length: size * size }, (_, i) => ({ row: row + Math.floor(i / size), col: col + (i % size) }));

/** @type {import("ddrsim").CreatePlanner} */
export default function createPlanner({ moves: allowed, sizes, turnsTakeSteps, oneShot, seed, options }) {
  const mayLeave = ({ row, col }, way, id) => allowed[sizes[id]][row]?.[col]?.includes(HEADINGS[way][0]);
  // A little chance keeps two robots from dodging each other for ever. Set it with plannerOptions: {noise: 2}.
  const { noise = 1.5 } = options;

  // Seeded, so that a run repeats.
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };

  /** Robot → the goal that it last had, and the moves to it from each cell. */
  const tables = [];
  function movesTo(goal, id) {
    if (tables[id]?.goal === key(goal)) return tables[id].moves;
    const moves = new Map([[key(goal), 0]]);
    const reached = [goal];
    for (const cell of reached) {
      for (const way of HEADINGS.keys()) {
        const before = ahead(cell, (way + 2) % 4);
        if (moves.has(key(before)) || !mayLeave(before, way, id)) continue;
        moves.set(key(before), moves.get(key(cell)) + 1);
        reached.push(before);
      }
    }
    tables[id] = { goal: key(goal), moves };
    return moves;
  }

  /** Where a robot is one step later. `owners` says who has each cell in this step. */
  function advance(here, goal, id, owners) {
    if (!goal || key(goal) === key(here)) return here;
    const moves = movesTo(goal, id);
    const facing = HEADINGS.indexOf(here.heading);
    const isFree = (cell) => (owners.get(key(cell)) ?? id) === id;
    const [best] = HEADINGS.map((_, way) => ({ way, to: ahead(here, way) }))
      .filter(({ way, to }) => mayLeave(here, way, id) && moves.has(key(to)) && square(to, sizes[id]).every(isFree))
      .map((move) => ({ ...move, cost: moves.get(key(move.to)) + (move.way === facing ? 0 : 1) + noise * random() }))
      .sort((a, b) => a.cost - b.cost);
    if (!best) return here;
    if (!turnsTakeSteps || best.way === facing) return best.to;
    return { ...here, heading: HEADINGS[best.way === (facing + 3) % 4 ? best.way : (facing + 1) % 4] };
  }

  return {
    plan({ steps, robots, closed }) {
      const paths = robots.map(({ row, col, heading }) => [{ row, col, heading }]);
      const goals = robots.map((robot) => (robot.frozen ? [] : [...robot.goals]));
      for (let step = 0; step < steps; step++) {
        const owners = new Map(closed.map((cell) => [key(cell), -1]));
        const claim = (corner, id) => {
          for (const cell of square(corner, sizes[id])) owners.set(key(cell), id);
        };
        for (const [id, path] of paths.entries()) claim(path[step], id);
        for (const [id, path] of paths.entries()) {
          const next = advance(path[step], goals[id][0], id, owners);
          claim(next, id);
          path.push(next);
          if (!oneShot && goals[id].length > 0 && key(next) === key(goals[id][0])) goals[id].shift();
        }
      }
      return paths;
    },
  };
}
