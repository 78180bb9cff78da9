import { headingBetween, type Lattice } from "../../../adg/graph/lattice.js";
import type { RobotTime } from "../../metrics/robot-time.js";
import type { StepObserver } from "./discrete-run.js";
import type { Progress } from "./progress.js";

/** What a fleet spends its steps on. A turn is a change of direction between two moves, and a stop the end of a straight run. */
export class StepTally implements StepObserver {
  turns = 0;
  stops = 0;
  private readonly steps = { driving: 0, turning: 0, held: 0 };
  private readonly cells: Int32Array;
  private readonly headings: Uint8Array;
  /** Robot → the direction of its last move, and whether that was its last step. */
  private readonly directions: Uint8Array;
  private readonly isMoving: Uint8Array;

  constructor(
    private readonly lattice: Lattice,
    { cells, headings }: Progress,
    private readonly turnsTakeSteps: boolean,
  ) {
    this.cells = cells.slice();
    this.headings = headings.slice();
    this.directions = headings.slice();
    this.isMoving = new Uint8Array(cells.length);
  }

  stepped({ step, cells, headings }: Progress): void {
    if (step === 0) return;
    for (let robot = 0; robot < cells.length; robot++) {
      const moves = cells[robot] !== this.cells[robot];
      if (moves) {
        const direction = headingBetween(this.lattice, this.cells[robot], cells[robot]);
        const turned = direction !== this.directions[robot];
        if (turned) this.turns++;
        if (turned || !this.isMoving[robot]) this.stops++;
        this.directions[robot] = direction;
        this.steps.driving++;
      } else if (this.turnsTakeSteps && headings[robot] !== this.headings[robot]) this.steps.turning++;
      else this.steps.held++;
      this.isMoving[robot] = moves ? 1 : 0;
    }
    this.cells.set(cells);
    this.headings.set(headings);
  }

  get robotTime(): Partial<RobotTime> {
    const { driving, turning, held } = this.steps;
    const all = driving + turning + held || 1;
    return { driving: driving / all, turning: turning / all, held: held / all };
  }
}
