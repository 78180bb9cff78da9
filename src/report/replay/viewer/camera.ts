import type { ViewerData } from "../data.js";
import { RULER } from "./paint-site.js";
import type { Point } from "./recording.js";

/** Pixels to a cell: the most, and that at which a place or a robot is shown. */
const CLOSEST = 160;
const CLOSE = 40;

/** Which part of the map the canvas shows. Points on the map are in metres, and on the canvas in CSS pixels. */
export class Camera {
  width = 1;
  height = 1;
  /** 1 shows the whole map. */
  zoom = 1;
  private centre: Point = { x: 0, y: 0 };
  /** The centre as it was last set. A canvas that changes size and back shows the same place again. */
  private aim: Point = this.centre;

  constructor(private readonly map: Pick<ViewerData, "width" | "height" | "cellSize">) {}

  /** Pixels to a metre. */
  get scale(): number {
    return (this.fittedSide * this.zoom) / this.map.cellSize;
  }

  screenX(x: number): number {
    return this.width / 2 + (x - this.centre.x) * this.scale;
  }

  screenY(y: number): number {
    return this.height / 2 + (y - this.centre.y) * this.scale;
  }

  toMap({ x, y }: Point): Point {
    const { centre, scale } = this;
    return { x: centre.x + (x - this.width / 2) / scale, y: centre.y + (y - this.height / 2) / scale };
  }

  resize(width: number, height: number): void {
    [this.width, this.height] = [width, height];
    this.centre = this.nearest(this.aim);
  }

  /** Centres on a point, as nearly as keeps the canvas filled with map. */
  lookAt(point: Point): void {
    this.aim = this.centre = this.nearest(point);
  }

  private nearest({ x, y }: Point): Point {
    const { cellSize, width, height } = this.map;
    const within = (wanted: number, cells: number, pixels: number): number => {
      const middle = ((cells - 1) * cellSize) / 2;
      // Zoomed in, a place at the edge gets some room round it.
      const margin = RULER * Math.min(2.5, this.zoom ** 4);
      const play = Math.max(0, (cells * cellSize) / 2 - (pixels / 2 - margin) / this.scale);
      return Math.min(middle + play, Math.max(middle - play, wanted));
    };
    return { x: within(x, width, this.width), y: within(y, height, this.height) };
  }

  /** Moves the map by pixels. */
  pan(right: number, down: number): void {
    this.lookAt({ x: this.centre.x - right / this.scale, y: this.centre.y - down / this.scale });
  }

  /** Zooms, leaving what is under `fixed` there. */
  zoomBy(factor: number, fixed: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const { x, y } = this.toMap(fixed);
    this.zoom = Math.max(1, Math.min(this.zoom * factor, CLOSEST / this.fittedSide));
    this.pan(fixed.x - this.screenX(x), fixed.y - this.screenY(y));
  }

  /** Shows all the points, closely enough to read robots' numbers if they lie together. */
  frame(points: readonly Point[]): void {
    if (points.length === 0) return;
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const cells = (metres: number): number => metres / this.map.cellSize + 4;
    const side = Math.min(CLOSE, this.width / cells(right - left), this.height / cells(bottom - top));
    this.zoom = Math.max(1, side / this.fittedSide);
    this.lookAt({ x: (left + right) / 2, y: (top + bottom) / 2 });
  }

  private get fittedSide(): number {
    const { width, height } = this.map;
    const side = Math.min((this.width - 2 * RULER) / width, (this.height - 2 * RULER) / height, CLOSEST / 2);
    return Math.max(1e-3, side);
  }
}
