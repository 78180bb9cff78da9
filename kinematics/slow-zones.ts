/** A part of a straight run with a speed limit. `from` and `to` are metres from the run's start. */
export interface SlowStretch {
  readonly from: number;
  readonly to: number;
  readonly maxSpeed: number;
}

/** A floor of square cells, some with a speed limit. The centre of cell (row, col) is at x = col and y = row cells. */
export class SlowZones {
  /**
   * @param speedLimit Row × width + col → metres per second; Infinity where there is no limit.
   * @param margin Metres by which each stretch is lengthened at both ends, for a body that follows its orders loosely.
   */
  constructor(
    private readonly width: number,
    private readonly cellSize: number,
    private readonly speedLimit: ArrayLike<number>,
    private readonly margin = 0,
  ) {}

  /** The zones of a map; undefined if it has none. */
  static of(
    { width, speedLimit }: { readonly width: number; readonly speedLimit?: ArrayLike<number> },
    cellSize: number,
    margin = 0,
  ): SlowZones | undefined {
    return speedLimit && new SlowZones(width, cellSize, speedLimit, margin);
  }

  /**
   * The stretches with a limit below `topSpeed` that a centre meets in `distance` metres from (x, y), along an axis;
   * undefined if there are none. They are in order and apart. The last is given whole, even if the run ends in it.
   */
  along(
    x: number,
    y: number,
    alongX: number,
    alongY: number,
    distance: number,
    topSpeed: number,
  ): SlowStretch[] | undefined {
    const { cellSize, margin } = this;
    const sign = alongX + alongY;
    const start = (sign * (alongX === 0 ? y : x)) / cellSize;
    const across = (alongX === 0 ? x : y) / cellSize;
    let stretches: { from: number; to: number; maxSpeed: number }[] | undefined;
    for (let index = Math.round(start - margin / cellSize); ; index++) {
      const from = (index - 0.5 - start) * cellSize;
      const maxSpeed = this.limitAt(sign * index, across, alongX === 0);
      const last = stretches?.at(-1);
      if (last?.maxSpeed === maxSpeed && last.to === from) last.to = (index + 0.5 - start) * cellSize;
      else if (from - margin >= distance) return stretches && margin > 0 ? widened(stretches, margin) : stretches;
      else if (maxSpeed < topSpeed) {
        stretches ??= [];
        stretches.push({ from, to: (index + 0.5 - start) * cellSize, maxSpeed });
      }
    }
  }

  /** The centre of a robot of even size runs between two lines of cells, and obeys both. */
  private limitAt(along: number, across: number, vertical: boolean): number {
    const { width, speedLimit } = this;
    let least = Infinity;
    for (let line = Math.round(across - 1e-6); line <= Math.round(across + 1e-6); line++) {
      const col = vertical ? line : along;
      const cell = (vertical ? along : line) * width + col;
      if (col >= 0 && col < width && cell >= 0 && cell < speedLimit.length) least = Math.min(least, speedLimit[cell]);
    }
    return least;
  }
}

/** Lengthens stretches at both ends. Where two then overlap, the lower limit holds. */
function widened(stretches: readonly SlowStretch[], margin: number): SlowStretch[] {
  const ends = stretches.flatMap(({ from, to }) => [from - margin, to + margin]).sort((a, b) => a - b);
  return ends.slice(1).flatMap((to, i) => {
    const middle = (ends[i] + to) / 2;
    const over = stretches.filter((stretch) => stretch.from - margin < middle && middle < stretch.to + margin);
    return over.length === 0 ? [] : { from: ends[i], to, maxSpeed: Math.min(...over.map(({ maxSpeed }) => maxSpeed)) };
  });
}
