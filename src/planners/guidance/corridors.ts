import type { FloorShape } from "../../site/floor.js";

/** A corridor is no bottleneck if there is a way round of twice its length and so many cells more, up to a limit. */
const SHORT_BYPASS = 8;
const LONGEST_BYPASS = 32;

/** The bottlenecks where robots cannot pass each other: doors, one-lane corridors and dead-end aisles. */
export class Corridors {
  /** Node → its corridor, or −1. */
  readonly corridorOf: Int32Array;
  /**
   * Node × 4 + heading → the way that the move takes through a corridor, as corridor × 2 + direction; −1 if the move
   * neither starts nor ends in one.
   */
  readonly wayOf: Int32Array;
  /** Node → the moves to the nearest corridor, up to 255. */
  readonly near: Uint8Array;
  /** Node → the moves to the closed end of its corridor; −1 if it is in no dead end. */
  readonly fromEnd: Int32Array;
  /** Corridor → its length in cells. */
  readonly lengths: number[] = [];

  constructor(floor: FloorShape) {
    const { nodeCount, neighbour, roomy } = floor;
    const exits = (node: number): number[] => [0, 1, 2, 3].filter((heading) => neighbour[node * 4 + heading] >= 0);
    const narrow = (node: number): boolean => roomy[node] === 0 && exits(node).length <= 2;
    this.corridorOf = new Int32Array(nodeCount).fill(-1);
    this.wayOf = new Int32Array(nodeCount * 4).fill(-1);
    this.fromEnd = new Int32Array(nodeCount).fill(-1);
    const seen = new Uint8Array(nodeCount);
    for (let start = 0; start < nodeCount; start++) {
      if (seen[start] || !narrow(start)) continue;
      seen[start] = 1;
      const nodes = [start];
      /** For each direction, the moves that lead from `start` out of the corridor. */
      const moves = exits(start).map((first) => {
        const edges = [start * 4 + first];
        for (let node = neighbour[edges[0]]; !seen[node] && narrow(node); node = neighbour[edges[edges.length - 1]]) {
          seen[node] = 1;
          nodes.push(node);
          const onward = exits(node).find((exit) => exit !== ((edges[edges.length - 1] & 3) ^ 2));
          if (onward !== undefined) edges.push(node * 4 + onward);
        }
        return edges;
      });
      const ends = moves.map((edges) => neighbour[edges[edges.length - 1]]);
      // With no room at either end there is nowhere to queue.
      if (!ends.some((end) => roomy[end] === 1) || hasBypass(floor, nodes, ends)) continue;
      const corridor = this.lengths.push(nodes.length) - 1;
      for (const node of nodes) this.corridorOf[node] = corridor;
      const inward = nodes.filter((node) => exits(node).length === 1);
      for (const [depth, node] of inward.entries()) {
        this.fromEnd[node] = depth;
        const beside = exits(node).map((exit) => neighbour[node * 4 + exit]);
        inward.push(...beside.filter((next) => this.corridorOf[next] === corridor && this.fromEnd[next] < 0));
      }
      moves.forEach((edges, direction) => {
        for (const edge of edges) {
          this.wayOf[edge] = corridor * 2 + direction;
          this.wayOf[neighbour[edge] * 4 + ((edge & 3) ^ 2)] = corridor * 2 + 1 - direction;
        }
      });
    }
    this.near = movesToCorridors(floor, this.corridorOf);
  }
}

function movesToCorridors({ neighbour }: FloorShape, corridorOf: Int32Array): Uint8Array {
  const moves = Uint8Array.from(corridorOf, (corridor) => (corridor < 0 ? 255 : 0));
  const reached = [...moves.keys()].filter((node) => moves[node] === 0);
  for (const node of reached) {
    for (let edge = node * 4; edge < node * 4 + 4; edge++) {
      if (neighbour[edge] < 0 || moves[neighbour[edge]] <= moves[node] + 1) continue;
      moves[neighbour[edge]] = moves[node] + 1;
      reached.push(neighbour[edge]);
    }
  }
  return moves;
}

/** Whether a short way joins the two `ends` of a corridor without using its `nodes`. */
function hasBypass({ neighbour }: FloorShape, nodes: readonly number[], ends: readonly number[]): boolean {
  const moves = new Map(nodes.map((node) => [node, Infinity]));
  if (ends.length < 2 || ends.some((end) => moves.has(end))) return false;
  const longest = Math.min(LONGEST_BYPASS, 2 * nodes.length + SHORT_BYPASS);
  for (const [node, count] of moves.set(ends[0], 0)) {
    if (node === ends[1]) return true;
    if (count >= longest) continue;
    for (let edge = node * 4; edge < node * 4 + 4; edge++) {
      if (neighbour[edge] >= 0 && !moves.has(neighbour[edge])) moves.set(neighbour[edge], count + 1);
    }
  }
  return false;
}
