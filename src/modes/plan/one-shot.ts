import type { World } from "../../planning/world.js";
import type { Setup } from "../../scenario/setup.js";
import { findClash } from "../../scenario/trips.js";
import type { Floor } from "../../site/floor.js";
import { InputError } from "../../site/input-error.js";
import { placeRobots } from "../../site/placement.js";
import { Random } from "../../site/random.js";
import type { OneShotResult } from "./result.js";

/** One goal for each robot, with no two overlapping: the first from its file, or else a random one. */
export function oneShotGoals({ settings, world, goalsFile: file }: Setup): Int32Array {
  if (file === undefined) return placeRobots(world.floors, new Random(settings.seed, "goals"), world.starts);
  const goals = world.starts.map((start, robot) => world.work.stop(robot, 0)?.cell ?? start);
  const clash = findClash(world.floors, goals, "goal");
  if (clash) throw new InputError(`${file}: ${clash}. In one-shot, give each robot a goal of its own.`);
  return goals;
}

/** Robot → the fewest steps to its goal with nobody else on the map. */
export function shortestTrips({ floors, starts, headings }: World, goals: Int32Array, turns: boolean): Int32Array {
  const states = floors.reduce((most, floor) => Math.max(most, floor.nodeCount * 4), 0);
  const seenBy = new Int32Array(states).fill(-1);
  const queue = new Int32Array(states);

  // Breadth first over node × 4 + heading. Pebbles keep heading 0.
  const search = ({ exits, nodeOf }: Floor, robot: number): number => {
    const goal = nodeOf[goals[robot]];
    let end = 0;
    const reach = (state: number): void => {
      if (state < 0 || seenBy[state] === robot) return;
      seenBy[state] = robot;
      queue[end++] = state;
    };
    reach(nodeOf[starts[robot]] * 4 + (turns ? headings[robot] : 0));
    for (let steps = 0, next = 0; next < end; steps++) {
      for (const layerEnd = end; next < layerEnd; next++) {
        const state = queue[next];
        if (state >> 2 === goal) return steps;
        if (turns) {
          reach(exits[state] * 4 + (state & 3));
          reach((state & ~3) | ((state + 1) & 3));
          reach((state & ~3) | ((state + 3) & 3));
        } else for (let heading = 0; heading < 4; heading++) reach(exits[state + heading] * 4);
      }
    }
    throw new Error(`Robot ${robot} was given a goal that it cannot reach.`);
  };
  return Int32Array.from(floors, search);
}

/** `arrivals` has the step since which each robot has been on its goal, or −1. */
export function oneShotResult(arrivals: Int32Array, trips: Int32Array): OneShotResult {
  const sum = (values: Int32Array): number => values.reduce((total, value) => total + value, 0);
  const longest = (values: Int32Array): number => values.reduce((most, value) => Math.max(most, value), 0);
  const solved = !arrivals.includes(-1);
  const overBound = (measure: typeof sum): number | null => (solved ? measure(arrivals) / measure(trips) || 1 : null);
  return {
    solved,
    successRate: arrivals.filter((step) => step >= 0).length / arrivals.length,
    sumOfCosts: solved ? sum(arrivals) : null,
    makespan: solved ? longest(arrivals) : null,
    sumOfCostsLowerBound: sum(trips),
    makespanLowerBound: longest(trips),
    sumOfCostsOverLowerBound: overBound(sum),
    makespanOverLowerBound: overBound(longest),
  };
}
