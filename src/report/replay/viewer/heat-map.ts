import { formatHeat, roundStep } from "../../text/words.js";
import { byId, fittedContext } from "./dom.js";
import type { FloorPicture, HeatName } from "./floor.js";

/** Pixels for the axes, and the most for the map's height and for a cell. */
const LEFT = 46;
const BOTTOM = 36;
const TOP = 6;
const TALLEST = 440;
const WIDEST_CELL = 48;

/** A heat map with its axes. Pointing at a cell shows its value. */
export class HeatMap {
  private readonly canvas: HTMLCanvasElement;
  private side = 1;
  private left = LEFT;

  constructor(
    private readonly floor: FloorPicture,
    private readonly name: HeatName,
  ) {
    this.canvas = byId<HTMLCanvasElement>(`${name}-map`);
    const caption = byId(`${name}-value`);
    const hint = caption.textContent;
    for (const type of ["pointermove", "pointerdown"] as const) {
      this.canvas.addEventListener(type, ({ offsetX, offsetY }) => {
        caption.textContent = this.describe(offsetX, offsetY) ?? hint;
      });
    }
    addEventListener("resize", () => this.draw());
    this.draw();
  }

  draw(): void {
    const { canvas, floor } = this;
    const { width, height } = floor.data;
    const room = canvas.clientWidth;
    const side = Math.min((room - LEFT - 8) / width, TALLEST / height, WIDEST_CELL);
    const left = Math.round(LEFT + (room - LEFT - 8 - side * width) / 2);
    const bottom = TOP + side * height;
    [this.side, this.left] = [side, left];
    canvas.style.height = `${Math.ceil(bottom + BOTTOM)}px`;
    const context = fittedContext(canvas, room, Math.ceil(bottom + BOTTOM));
    context.clearRect(0, 0, room, bottom + BOTTOM + 1);
    floor.draw(context, this.name, left, TOP, side);
    context.strokeStyle = floor.theme.line;
    context.strokeRect(left - 0.5, TOP - 0.5, side * width + 1, side * height + 1);

    context.fillStyle = floor.theme.muted;
    context.font = `12px ${floor.theme.font}`;
    context.textBaseline = "middle";
    context.textAlign = "right";
    const step = roundStep(Math.max(1, 40 / side));
    for (let row = 0; row < height; row += step) context.fillText(`${row}`, left - 6, TOP + (row + 0.5) * side);
    context.textAlign = "center";
    for (let col = 0; col < width; col += step) context.fillText(`${col}`, left + (col + 0.5) * side, bottom + 12);
    context.fillText(`Column (cells of ${floor.data.cellSize} m)`, left + (side * width) / 2, bottom + 29);
    context.rotate(-Math.PI / 2);
    context.fillText("Row", -(TOP + bottom) / 2, left - 39);
  }

  private describe(x: number, y: number): string | undefined {
    const { width, height, heat } = this.floor.data;
    const [row, col] = [y - TOP, x - this.left].map((offset) => Math.floor(offset / this.side));
    if (!heat || row < 0 || col < 0 || row >= height || col >= width) return undefined;
    const { highest, unit, bin } = heat[this.name];
    const value = Number((this.floor.heatAt(this.name, row, col) ** 2 * highest).toPrecision(3));
    return `${bin > 1 ? "Near" : "Cell"} ${this.floor.site.name({ row, col })}: ${value >= 1000 ? "about " : ""}${formatHeat(value, unit)}`;
  }
}
