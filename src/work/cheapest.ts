/** The `count` items of least finite cost, least first. Of equal ones, the earlier comes first. */
export function cheapest<Item>(items: Iterable<Item>, count: number, cost: (item: Item) => number): Item[] {
  const best: Item[] = [];
  const costs: number[] = [];
  let limit = Infinity;
  for (const item of items) {
    const own = cost(item);
    if (!(own < limit)) continue;
    let place = Math.min(best.length, count - 1);
    for (; place > 0 && costs[place - 1] > own; place--) {
      best[place] = best[place - 1];
      costs[place] = costs[place - 1];
    }
    best[place] = item;
    costs[place] = own;
    if (best.length === count) limit = costs[count - 1];
  }
  return best;
}
