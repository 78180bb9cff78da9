// Searches over a table of moves, node × 4 + heading → the node that the move leads to, or −1.

/** The same moves, each driven the other way. */
export function reversed(moves: Int32Array): Int32Array {
  const back = new Int32Array(moves.length).fill(-1);
  moves.forEach((next, edge) => {
    if (next >= 0) back[next * 4 + ((edge & 3) ^ 2)] = edge >> 2;
  });
  return back;
}

/**
 * Breadth-first search over the nodes whose entry in `distance` is −1, which it fills. Returns them, nearest first, as
 * the start of `queue`.
 */
export function flood(
  moves: Int32Array,
  start: number,
  distance: Int32Array,
  queue: Int32Array = new Int32Array(distance.length),
): Int32Array {
  let end = 0;
  queue[end++] = start;
  distance[start] = 0;
  for (let taken = 0; taken < end; taken++) {
    const node = queue[taken];
    for (let edge = node * 4; edge < node * 4 + 4; edge++) {
      const next = moves[edge];
      if (next < 0 || distance[next] >= 0) continue;
      distance[next] = distance[node] + 1;
      queue[end++] = next;
    }
  }
  return queue.subarray(0, end);
}

/** A floor's strongly connected components: within a part, a robot can drive anywhere and back. */
export interface Parts {
  /** Node → its part. */
  readonly partOf: Int32Array;
  /** Part → how many nodes it has. */
  readonly sizes: number[];
}

/** Kosaraju's algorithm. Where every move can be driven both ways, its first pass is needless. */
export function findParts(moves: Int32Array, bothWays: boolean): Parts {
  const nodes = moves.length / 4;
  const order = bothWays ? undefined : lastFinishedFirst(moves);
  const back = bothWays ? moves : reversed(moves);
  const partOf = new Int32Array(nodes).fill(-1);
  const queue = new Int32Array(nodes);
  const sizes: number[] = [];
  for (let i = 0; i < nodes; i++) {
    const node = order ? order[i] : i;
    if (partOf[node] >= 0) continue;
    const members = flood(back, node, partOf, queue);
    for (let member = 0; member < members.length; member++) partOf[members[member]] = sizes.length;
    sizes.push(members.length);
  }
  return { partOf, sizes };
}

/** All nodes, in the reverse of the order in which a depth-first walk leaves them. */
function lastFinishedFirst(moves: Int32Array): Int32Array {
  const order = new Int32Array(moves.length / 4);
  const trail = new Int32Array(order.length);
  /** Node → the headings that have been tried from it. */
  const tried = new Uint8Array(order.length);
  for (let root = 0, left = order.length; root < order.length; root++) {
    if (tried[root] > 0) continue;
    trail[0] = root;
    for (let depth = 0; depth >= 0; ) {
      const node = trail[depth];
      if (tried[node] === 4) order[--left] = trail[depth--];
      else {
        const next = moves[node * 4 + tried[node]++];
        if (next >= 0 && tried[next] === 0) trail[++depth] = next;
      }
    }
  }
  return order;
}
