import type { Highlights } from "./highlights.js";

/** Every robot's track over some seconds. It can be played without any other segment. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  /** Deflated, in base 64: its length is what it adds to the page. */
  readonly packed: string;
  readonly goalsServed: number;
  readonly collisions: number;
  readonly highlights: Highlights;
}

/** Segments that follow one another, and why they were kept. */
export interface Stretch {
  readonly kept: "all" | "start" | "worst" | "end";
  readonly segments: readonly Segment[];
}

export function timesOf({ segments }: Stretch): { start: number; end: number } {
  return { start: segments[0].start, end: segments[segments.length - 1].end };
}

export function keptSeconds(stretches: readonly Stretch[]): number {
  return stretches.map(timesOf).reduce((sum, { start, end }) => sum + end - start, 0);
}

/** The shares of the budget, when not everything fits. */
const START_SHARE = 1 / 4;
const LATER_SHARE = 3 / 8;

/**
 * Is given segments in order, and keeps no more than `budget` bytes of them: all, or else the start, the worst stretch
 * and the end. It never holds more than twice the budget.
 */
export class SegmentKeeper {
  private all: Segment[] | undefined = [];
  private readonly start: Segment[] = [];
  private worst: Segment[] = [];
  /** The latest segments after `start`. */
  private readonly latest: Segment[] = [];
  private given = 0;

  constructor(private readonly budget: number) {}

  add(segment: Segment): void {
    const { latest, budget } = this;
    this.given += segment.packed.length;
    if (this.given > budget) this.all = undefined;
    this.all?.push(segment);
    if (this.given <= budget * START_SHARE) {
      this.start.push(segment);
      return;
    }
    latest.push(segment);
    const full = sum(latest, sizeOf) > budget * LATER_SHARE;
    while (sum(latest, sizeOf) > budget * LATER_SHARE) latest.shift();
    // Until `latest` has filled, it only grows, and a short stretch would win by chance.
    if (!full || isWorse(latest, this.worst)) this.worst = [...latest];
  }

  /** In order, with no segment twice. */
  stretches(): Stretch[] {
    const { all, start, worst, latest } = this;
    const stretches: Stretch[] = all
      ? [{ kept: "all", segments: all }]
      : [
          { kept: "start", segments: start },
          { kept: "worst", segments: worst },
          { kept: "end", segments: latest.filter((segment) => !worst.includes(segment)) },
        ];
    return stretches.filter(({ segments }) => segments.length > 0);
  }
}

/** The first stretch with a collision is worst. Otherwise it is that with the fewest goals served for its length. */
function isWorse(stretch: readonly Segment[], than: readonly Segment[]): boolean {
  if (stretch.length === 0 || than.some(({ collisions }) => collisions > 0)) return false;
  if (than.length === 0 || stretch.some(({ collisions }) => collisions > 0)) return true;
  const lead = (part: (segment: Segment) => number): number =>
    sum(stretch, part) / sum(stretch, secondsOf) - sum(than, part) / sum(than, secondsOf);
  // A plan from another planner has no goals on the way, so its worst stretch is where robots are held most.
  return (lead(({ goalsServed }) => goalsServed) || -lead(({ highlights }) => highlights.heldSeconds)) < 0;
}

const sizeOf = ({ packed }: Segment): number => packed.length;
const secondsOf = ({ start, end }: Segment): number => end - start;

function sum(segments: readonly Segment[], part: (segment: Segment) => number): number {
  return segments.reduce((total, segment) => total + part(segment), 0);
}
