import type { Cut } from "./cuts.js";
import type { Floor } from "./floor.js";
import { findParts, flood, reversed } from "./reach.js";

/**
 * The cells of the largest part whose loss leaves others with no way from its node `core`, or none back. These are the
 * dominators of the moves and of the moves reversed (Italiano, Laura and Santaroni 2012).
 */
export function oneWayCuts({ exits, partOf, cellOf }: Floor, core: number): Cut[] {
  const moves = exits.map((next, edge) => (partOf[edge >> 2] === partOf[core] ? next : -1));
  const back = reversed(moves);
  const [there, home] = [dominatorTree(moves, back, core), dominatorTree(back, moves, core)];
  const both = sharedDescendants(there, home);
  const cuts: Cut[] = [];
  for (const node of there.preorder) {
    const cutOff =
      node === core ? cutOffByCore(moves, core, there.size[core]) : there.size[node] + home.size[node] - both[node] - 1;
    if (cutOff > 0) cuts.push({ cell: cellOf[node], cutOff });
  }
  return cuts.sort((a, b) => a.cell - b.cell);
}

/** Every way from the root to a node passes all its ancestors. */
interface Tree {
  readonly preorder: Int32Array;
  /** Node → its place in `preorder`, and the nodes in its subtree. */
  readonly place: Int32Array;
  readonly size: Int32Array;
}

/** Cooper, Harvey and Kennedy's iteration, in breadth-first order. */
function dominatorTree(moves: Int32Array, back: Int32Array, root: number): Tree {
  const byNode = (value: number): Int32Array => new Int32Array(moves.length / 4).fill(value);
  const [distance, parent, size, place, nextPlace] = [-1, -1, 1, 0, 1].map(byNode);
  const order = flood(moves, root, distance);
  const others = order.subarray(1);
  const commonAncestor = (a: number, b: number): number => {
    while (a !== b) {
      if (distance[a] > distance[b]) a = parent[a];
      else b = parent[b];
    }
    return a;
  };
  parent[root] = root;
  for (let changed = true; changed; ) {
    changed = false;
    for (const node of others) {
      let common = -1;
      for (let edge = node * 4; edge < node * 4 + 4; edge++) {
        const before = back[edge];
        if (before >= 0 && parent[before] >= 0) common = common < 0 ? before : commonAncestor(common, before);
      }
      changed ||= parent[node] !== common;
      parent[node] = common;
    }
  }
  for (const node of others.toReversed()) size[parent[node]] += size[node];
  const preorder = new Int32Array(order.length).fill(root);
  for (const node of others) {
    place[node] = nextPlace[parent[node]];
    nextPlace[parent[node]] += size[node];
    nextPlace[node] = place[node] + 1;
    preorder[place[node]] = node;
  }
  return { preorder, place, size };
}

/** Node → the nodes that are in its subtree in both trees. A Fenwick tree counts those passed, by their other place. */
function sharedDescendants(first: Tree, second: Tree): Int32Array {
  const passed = new Int32Array(first.preorder.length + 1);
  const passedBefore = (place: number): number => (place > 0 ? passed[place] + passedBefore(place & (place - 1)) : 0);
  const passedUnder = (node: number): number =>
    passedBefore(second.place[node] + second.size[node]) - passedBefore(second.place[node]);
  const shared = new Int32Array(first.size.length);
  const open: number[] = [];
  first.preorder.forEach((node, place) => {
    shared[node] = -passedUnder(node);
    open.push(node);
    for (let slot = second.place[node] + 1; slot < passed.length; slot += slot & -slot) passed[slot]++;
    for (let top = node; first.place[top] + first.size[top] === place + 1; top = open[open.length - 1]) {
      shared[top] += passedUnder(top);
      open.pop();
    }
  });
  return shared;
}

/** The trees say nothing of their root, so its loss is tried. */
function cutOffByCore(moves: Int32Array, core: number, nodes: number): number {
  const rest = moves.map((next) => (next === core ? -1 : next));
  return nodes - 1 - findParts(rest, false).sizes.reduce((most, size) => Math.max(most, size));
}
