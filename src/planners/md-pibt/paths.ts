import { cellStep, turnsBetween } from "../../../adg/graph/lattice.js";
import type { PlannerOptions } from "../../planning/planner.js";
import type { Grid } from "../../site/grid.js";

interface Path {
  parent: number;
  heading: number;
  /** The step that its last move ends at; 0 for the path that waits. */
  step: number;
  /** Cell offsets at steps 0 to w. */
  offsets: number[];
}

/**
 * Every distinct sequence of cells that a robot with one heading can follow for w steps, as a tree in preorder.
 * Path 0 waits; any other is its parent with one more move, and then waits.
 */
export class PathTree {
  readonly count: number;
  readonly parent: Int32Array;
  /** The first path that does not descend from this one. */
  readonly skip: Int32Array;
  /** The heading of the last move. */
  readonly heading: Uint8Array;
  /** The step at which the last move ends. */
  readonly step: Uint8Array;
  /** Quarter turns just before the last move. */
  readonly turns: Uint8Array;
  /** Steps just before the last move that are spent neither moving nor turning. */
  readonly waits: Uint8Array;
  /** A bit for each step without a move, the first step highest: lower moves earlier. */
  readonly lateness: Uint8Array;
  /** Path × (w + 1) + step → what to add to the start cell. */
  readonly offsets: Int32Array;
  /** Path × (w + 1) + step → a bit for each of the first 32 paths that is on the same cells up to that step. */
  readonly sameStart: Int32Array;

  constructor(grid: Grid, startHeading: number, options: Pick<PlannerOptions, "model" | "window" | "singleMove">) {
    const { window, singleMove } = options;
    const turnSteps = (from: number, to: number): number => (options.model === "pebble" ? 0 : turnsBetween(from, to));
    const paths: Path[] = [];
    const skips: number[] = [];
    const grow = (path: Path): void => {
      const index = paths.push(path) - 1;
      for (let heading = 0; heading < 4 && !(singleMove && index > 0); heading++) {
        const earliest = path.step + turnSteps(path.heading, heading) + 1;
        for (let step = earliest; step <= Math.min(window, singleMove ? earliest : window); step++) {
          const offsets = path.offsets.map((offset, at) => (at < step ? offset : offset + cellStep(grid, heading)));
          grow({ parent: index, heading, step, offsets });
        }
      }
      skips[index] = paths.length;
    };
    grow({ parent: 0, heading: startHeading, step: 0, offsets: new Array(window + 1).fill(0) });

    this.count = paths.length;
    this.parent = Int32Array.from(paths, (path) => path.parent);
    this.skip = Int32Array.from(skips);
    this.heading = Uint8Array.from(paths, (path) => path.heading);
    this.step = Uint8Array.from(paths, (path) => path.step);
    this.turns = Uint8Array.from(paths, (path) => turnsBetween(paths[path.parent].heading, path.heading));
    this.waits = Uint8Array.from(paths, ({ parent, heading, step }) =>
      Math.max(0, step - 1 - paths[parent].step - turnSteps(paths[parent].heading, heading)),
    );
    this.lateness = Uint8Array.from(paths, ({ offsets }) =>
      offsets.slice(1).reduce((bits, offset, at) => bits * 2 + (offset === offsets[at] ? 1 : 0), 0),
    );
    this.offsets = Int32Array.from(paths.flatMap((path) => path.offsets));
    this.sameStart = new Int32Array(this.offsets.length);
    paths.forEach(({ offsets }, path) => {
      for (let other = 0; other < Math.min(32, paths.length); other++) {
        for (let step = 0; step <= window && offsets[step] === paths[other].offsets[step]; step++) {
          this.sameStart[path * (window + 1) + step] |= 1 << other;
        }
      }
    });
  }
}
