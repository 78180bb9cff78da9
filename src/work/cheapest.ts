/**
 * The `count` items of least finite cost, least first. Of equal ones, the earlier comes first. `cost` is told the cost to
 * beat, and need not be exact from there up.
 */
export function cheapest<Item>(
  items: readonly Item[],
  count: number,
  cost: (item: Item, toBeat: number) => number,
): Item[] {
  const best: Item[] = [];
  const costs: number[] = [];
  let limit = Infinity;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const own = cost(item, limit);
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
