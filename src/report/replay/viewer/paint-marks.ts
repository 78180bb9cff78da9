import type { Moment } from "../data.js";
import type { Point } from "./recording.js";
import type { Scene } from "./scene.js";

/** A robot on the canvas, in pixels. */
interface Disc extends Point {
  readonly radius: number;
}

/** Draws what is said about the selected robot and the chosen finding. */
export class Marks {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly scene: Scene,
  ) {
    context.lineCap = context.lineJoin = "round";
  }

  /** Under the robots: the selected one's path, its authority along that, and its goal. */
  paintRoute(): void {
    const { context, scene } = this;
    const { selected, recording, camera } = scene;
    const { theme } = scene.floor;
    const { radius } = this.disc(selected);
    const path = recording.pathOf(selected).map((point) => this.onCanvas(point));
    context.strokeStyle = theme.activities[0];
    context.globalAlpha = 0.35;
    context.setLineDash([scene.authorityOf(selected) * camera.scale, 1e7]);
    this.line(path, Math.max(5, radius * 2));
    context.globalAlpha = 1;
    context.strokeStyle = theme.ink;
    context.setLineDash([1, 5]);
    // From the far end, so that the dots stand still as the robot drives.
    this.line(path.toReversed(), 2);
    context.setLineDash([]);
    const goal = scene.goalOf(selected);
    if (!goal) return;
    const centre = this.onCanvas(scene.centreOf(goal, selected));
    this.circle({ ...centre, radius: Math.max(6, radius * 0.8) }, 2);
    this.circle({ ...centre, radius: 1.5 }, 3);
  }

  /** Over the robots: a ring round the selected one, and arrows along the waits that hold it. */
  paintSelection(): void {
    const { selected, recording, floor } = this.scene;
    this.context.strokeStyle = floor.theme.ink;
    const disc = this.disc(selected);
    this.circle({ ...disc, radius: Math.max(7, disc.radius + 3) }, 2);
    this.arrows(recording.waitsOf(selected).map((robot) => this.disc(robot)));
  }

  /** The finding's cells and robots. Without a recording of its time, the robots are drawn where it says they were. */
  paintMoment({ robots, cells, waits }: Moment): void {
    const { context, scene } = this;
    const { theme } = scene.floor;
    const side = Math.max(8, scene.camera.scale * scene.data.cellSize);
    context.strokeStyle = theme.alarm;
    context.lineWidth = 2.5;
    for (const cell of cells.slice(robots.length)) {
      const { x, y } = this.onCanvas(scene.centreOf(cell));
      context.strokeRect(x - side / 2, y - side / 2, side, side);
    }
    const discs = robots.map((robot, i) => this.disc(robot, scene.live ? undefined : scene.centreOf(cells[i], robot)));
    if (!scene.live) for (const disc of discs) this.circle({ ...disc, radius: Math.max(4, disc.radius) }, 2.5);
    if (waits) this.arrows(waits === "ring" ? [...discs, discs[0]] : discs);
    if (!scene.live) this.number(robots, discs);
  }

  /** Robots on one cell share a label. */
  private number(robots: readonly number[], discs: readonly Disc[]): void {
    const { context } = this;
    const { theme } = this.scene.floor;
    context.font = `600 11px ${theme.font}`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = theme.ink;
    for (const [i, { x, y, radius }] of discs.entries()) {
      const together = robots.filter((_, other) => discs[other].x === x && discs[other].y === y);
      if (radius >= 8 && together[0] === robots[i]) context.fillText(together.join(", "), x, y, radius * 1.8);
    }
  }

  /** From each disc to the next, outlined so that they show on any colour. */
  private arrows(discs: readonly Disc[]): void {
    const { context } = this;
    const { theme } = this.scene.floor;
    context.beginPath();
    for (let i = 1; i < discs.length; i++) {
      const [from, to] = [discs[i - 1], discs[i]];
      const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
      const [alongX, alongY] = [(to.x - from.x) / length, (to.y - from.y) / length];
      const inset = (disc: Disc): number => Math.min(disc.radius * 0.6, length * 0.3);
      const [x, y] = [to.x - alongX * inset(to), to.y - alongY * inset(to)];
      const barb = Math.max(2.5, Math.min(6, length / 7));
      context.moveTo(from.x + alongX * inset(from), from.y + alongY * inset(from));
      context.lineTo(x, y);
      context.moveTo(x - (alongX + alongY) * barb, y - (alongY - alongX) * barb);
      context.lineTo(x, y);
      context.lineTo(x - (alongX - alongY) * barb, y - (alongY + alongX) * barb);
    }
    this.stroke(theme.card, 4.5);
    this.stroke(theme.ink, 2);
  }

  private stroke(colour: string, width: number): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.stroke();
  }

  private line(points: readonly Point[], width: number): void {
    this.context.beginPath();
    for (const { x, y } of points) this.context.lineTo(x, y);
    this.context.lineWidth = width;
    this.context.stroke();
  }

  private circle({ x, y, radius }: Disc, width: number): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.lineWidth = width;
    this.context.stroke();
  }

  private disc(robot: number, centre: Point = this.scene.recording.poseOf(robot)): Disc {
    return { ...this.onCanvas(centre), radius: (this.scene.bodies[robot].diameter / 2) * this.scene.camera.scale };
  }

  private onCanvas({ x, y }: Point): Point {
    return { x: this.scene.camera.screenX(x), y: this.scene.camera.screenY(y) };
  }
}
