import type { FloorShape } from "./floor.js";

/** A cell whose loss cuts the map, and how many cells it cuts off from the core. */
export interface Cut {
  cell: number;
  cutOff: number;
}

/**
 * The weak places of a floor's largest connected part. Its core is the largest region that no single cell cuts. A
 * pocket is all that lies behind one cutting cell, seen from the core; each cell of a dead-end aisle starts one.
 */
export class Cuts {
  /** In the order of their cells. */
  readonly cuts: Cut[] = [];
  /** The cells that have only one neighbour. */
  readonly deadEnds: number[];
  /** Node → the first node of the smallest pocket that holds it, or −1 in the core. */
  readonly pocketOf: Int32Array;
  /** Node → 1 if it is at one end of a move whose loss would cut the map. */
  readonly onBridge: Uint8Array;
  private readonly walk: Walk;

  constructor(floor: FloorShape) {
    const { mainPart, nodeOf, neighbour, cellOf } = floor;
    this.deadEnds = [...mainPart].filter(
      (cell) => neighbour.subarray(nodeOf[cell] * 4, nodeOf[cell] * 4 + 4).filter((next) => next >= 0).length === 1,
    );
    this.walk = walkFrom(floor, mainPart.length === 0 ? -1 : largestBlock(walkFrom(floor, nodeOf[mainPart[0]])));
    const { order, parent, blockOf, size } = this.walk;
    const core = largestBlock(this.walk);
    this.pocketOf = blockOf.map((block) => (block === core ? -1 : block));
    this.onBridge = new Uint8Array(floor.nodeCount);
    const members = blockSizes(this.walk);
    for (const node of order) if (members[node] === 1) this.onBridge[node] = this.onBridge[parent[node]] = 1;
    const cutOff = new Int32Array(floor.nodeCount);
    for (const node of order) if (this.pocketOf[node] === node) cutOff[parent[node]] += size[node];
    cutOff.forEach((count, node) => {
      if (count > 0) this.cuts.push({ cell: cellOf[node], cutOff: count });
    });
  }

  /** The number of nodes in the pocket that starts at `pocket`. */
  sizeOf(pocket: number): number {
    return this.walk.size[pocket];
  }

  /** Whether `node` lies in the pocket that starts at `pocket`. */
  holds(pocket: number, node: number): boolean {
    const { number, size } = this.walk;
    return number[node] >= number[pocket] && number[node] < number[pocket] + size[pocket];
  }
}

/** A depth-first walk. Arrays are by node. */
interface Walk {
  readonly order: number[];
  /** Its place in `order`, or −1. */
  readonly number: Int32Array;
  readonly parent: Int32Array;
  /** Nodes in its subtree. */
  readonly size: Int32Array;
  /** The first node of the region, cut by no single cell, that holds the edge from its parent; −1 if it has none. */
  readonly blockOf: Int32Array;
}

/** Hopcroft and Tarjan's search for biconnected components, without recursion. */
function walkFrom({ nodeCount, neighbour }: FloorShape, root: number): Walk {
  const byNode = (value: number): Int32Array => new Int32Array(nodeCount).fill(value);
  const [number, parent, size, blockOf, low, tried] = [-1, -1, 1, -1, 0, 0].map(byNode);
  const order: number[] = [];
  for (let node = root; node >= 0; ) {
    if (number[node] < 0) low[node] = number[node] = order.push(node) - 1;
    if (tried[node] < 4) {
      const next = neighbour[node * 4 + tried[node]++];
      if (next >= 0 && number[next] >= 0) low[node] = Math.min(low[node], number[next]);
      else if (next >= 0) [parent[next], node] = [node, next];
      continue;
    }
    const above = parent[node];
    if (above >= 0) [low[above], size[above]] = [Math.min(low[above], low[node]), size[above] + size[node]];
    node = above;
  }
  for (const node of order.slice(1)) blockOf[node] = low[node] >= number[parent[node]] ? node : blockOf[parent[node]];
  return { order, number, parent, size, blockOf };
}

/** A block's first node → how many nodes it has, leaving out the one that it hangs from. */
function blockSizes({ order, blockOf }: Walk): Int32Array {
  const members = new Int32Array(blockOf.length);
  for (const node of order.slice(1)) members[blockOf[node]]++;
  return members;
}

/** The first node of the walk's largest block. */
function largestBlock(walk: Walk): number {
  const { order } = walk;
  const members = blockSizes(walk);
  return order.reduce((largest, node) => (members[node] > members[largest] ? node : largest), order[0] ?? -1);
}
