import { type Cell, cellName } from "../../site/grid.js";
import { locate } from "../../site/places.js";
import type { Queue } from "../replay/highlights.js";
import { keptSeconds } from "../replay/keeper.js";
import { formatDuration } from "../text/words.js";
import type { Footage, Sight } from "./map-data.js";

/** What is worth a look even when nothing went wrong: the longest queue and the longest wait in the recording. */
export function queueSights({ grid, stretches, seconds }: Footage): Sight[] {
  const whole = keptSeconds(stretches) > seconds - 1e-6;
  const highlights = stretches.flatMap(({ segments }) => segments.map((segment) => segment.highlights));
  const [queue] = highlights
    .flatMap(({ longestQueue }) => longestQueue ?? [])
    .sort((a, b) => b.robots.length - a.robots.length);
  const [wait] = highlights.flatMap(({ longestWait }) => longestWait ?? []).sort((a, b) => b.seconds - a.seconds);
  const sight = ({ time, robots, cells }: Queue, title: string, text: string): Sight => {
    const places = cells.map((cell) => locate(grid, cell));
    return {
      title: whole ? title : `${title} recorded`,
      text: `${text} ${cellName(places[0])}.`,
      time,
      robots,
      cells: places,
      waits: "chain",
    };
  };
  const sights = [
    queue && sight(queue, "Longest queue", `${queue.robots.length} robots, ending with robot ${queue.robots[0]} on`),
    wait && sight(wait, "Longest wait", `Robot ${wait.robots[0]} has been held for ${formatDuration(wait.seconds)} on`),
  ];
  return sights.filter((found) => !!found);
}

/** `how` says in what way the time was lost. */
export function costlyCell(title: string, { row, col, place }: Cell, seconds: number, how: string): Sight {
  return {
    title: `${title} ${cellName({ row, col, place })}`,
    text: `${formatDuration(seconds)} in all, ${how}.`,
    robots: [],
    cells: [{ row, col }],
    heat: true,
  };
}
