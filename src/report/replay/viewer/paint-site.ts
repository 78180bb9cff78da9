import { COL_STEP, ROW_STEP } from "../../../../adg/graph/lattice.js";
import { stepFrom } from "../../../site/grid.js";
import { passageFrom } from "../../../site/one-way.js";
import { roundStep } from "../../text/words.js";
import type { Site } from "./site.js";
import type { Theme } from "./theme.js";

/** Where a map lies on its canvas, in CSS pixels: its top-left corner, and the side of a cell. */
export interface Placing {
  readonly left: number;
  readonly top: number;
  readonly side: number;
}

/** Pixels to a cell below which arrows and hatching would be a blur. */
export const LEAST_SIDE = 5;

/** Draws the hatching of slow cells, the arrows of one-way cells, and the names of places. */
export function paintSite(context: CanvasRenderingContext2D, site: Site, theme: Theme, placing: Placing): void {
  context.save();
  context.lineCap = context.lineJoin = "round";
  if (placing.side >= LEAST_SIDE) {
    if (site.limitOf) paintSlow(context, site, theme, placing);
    if (site.grid.forbidden) paintArrows(context, site, theme, placing);
  }
  paintCaptions(context, site, theme, placing);
  context.restore();
}

/** Visits the cells that the canvas shows, each with its top-left corner. */
function eachShown(
  { canvas }: CanvasRenderingContext2D,
  { grid: { width, height } }: Site,
  { left, top, side }: Placing,
  visit: (cell: number, x: number, y: number) => void,
): void {
  const first = (from: number): number => Math.max(0, Math.floor(-from / side));
  for (let row = first(top); row < height && top + row * side < canvas.clientHeight; row++) {
    for (let col = first(left); col < width && left + col * side < canvas.clientWidth; col++) {
      visit(row * width + col, left + col * side, top + row * side);
    }
  }
}

/** The lower the limit, the bolder the hatching. */
function paintSlow(context: CanvasRenderingContext2D, site: Site, theme: Theme, placing: Placing): void {
  const { side } = placing;
  const { limits } = site.data.site;
  const paths = limits.map(() => new Path2D());
  eachShown(context, site, placing, (cell, x, y) => {
    const path = paths[site.limitOf?.[cell] ?? -1];
    for (const inset of [0, side / 2]) {
      path?.moveTo(x + inset, y + side);
      path?.lineTo(x + side, y + inset);
    }
    path?.moveTo(x, y + side / 2);
    path?.lineTo(x + side / 2, y);
  });
  context.strokeStyle = theme.slow;
  for (const [index, path] of paths.entries()) {
    context.lineWidth = Math.min(3, side / 9) * Math.max(0.3, (limits[0] / limits[index]) ** 2);
    context.stroke(path);
  }
}

function paintArrows(context: CanvasRenderingContext2D, site: Site, theme: Theme, placing: Placing): void {
  const { grid, ways } = site;
  const { side } = placing;
  const arrow = (x: number, y: number, heading: number, reach: number, tail: number): void => {
    const [right, down, barb] = [COL_STEP[heading] * side, ROW_STEP[heading] * side, 0.14];
    const [tipX, tipY] = [x + right * reach, y + down * reach];
    context.moveTo(tipX - right * tail, tipY - down * tail);
    context.lineTo(tipX, tipY);
    context.moveTo(tipX - (right + down) * barb, tipY - (down + right) * barb);
    context.lineTo(tipX, tipY);
    context.lineTo(tipX - (right - down) * barb, tipY - (down - right) * barb);
  };
  context.beginPath();
  eachShown(context, site, placing, (cell, left, top) => {
    const [x, y] = [left + side / 2, top + side / 2];
    for (let heading = 0; heading < 4; heading++) {
      if ((ways[cell] >> heading) & 1) arrow(x, y, heading, 0.3, 0.6);
      if (heading > 1) continue;
      // A ban that no cell's arrow shows is drawn on its edge.
      const passage = passageFrom(grid, cell, heading);
      const [edgeX, edgeY] = [x + (COL_STEP[heading] * side) / 2, y + (ROW_STEP[heading] * side) / 2];
      const way = passage === "onward" ? heading : passage === "back" ? heading ^ 2 : -1;
      if (way >= 0 && !(((ways[cell] | ways[stepFrom(grid, cell, heading)]) >> way) & 1))
        arrow(edgeX, edgeY, way, 0.07, 0);
      if (passage !== "neither") continue;
      context.moveTo(left + side, top + side);
      context.lineTo(left + COL_STEP[heading] * side, top + ROW_STEP[heading] * side);
    }
  });
  context.strokeStyle = theme.muted;
  context.lineWidth = Math.min(2, Math.max(0.7, side / 14));
  context.stroke();
}

/** A name that would cover an earlier one is left out, until the reader zooms in. */
function paintCaptions(context: CanvasRenderingContext2D, { data }: Site, theme: Theme, placing: Placing): void {
  const { left, top, side } = placing;
  const size = Math.max(9, Math.min(13, side * 0.55));
  context.font = `600 ${size}px ${theme.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = theme.ink;
  context.strokeStyle = theme.card;
  context.lineWidth = 2.5;
  const taken: number[][] = [];
  for (const { place, row, col, upright } of data.site.captions) {
    const [x, y] = [left + (col + 0.5) * side, top + (row + 0.5) * side];
    if (x < 0 || y < 0 || x > context.canvas.clientWidth || y > context.canvas.clientHeight) continue;
    const { name } = data.site.places[place];
    const text = name.length > 24 ? `${name.slice(0, 23)}…` : name;
    const length = context.measureText(text).width + 4;
    const [across, down] = upright ? [size, length] : [length, size];
    const covers = (box: number[]): boolean =>
      2 * Math.abs(box[0] - x) < box[2] + across && 2 * Math.abs(box[1] - y) < box[3] + down;
    if (taken.some(covers)) continue;
    taken.push([x, y, across, down]);
    context.save();
    context.translate(x, y);
    if (upright) context.rotate(-Math.PI / 2);
    context.globalAlpha = 0.7;
    context.strokeText(text, 0, 0.5);
    context.globalAlpha = 1;
    context.fillText(text, 0, 0.5);
    context.restore();
  }
}

/** Pixels that the numbers of the columns take above the map, and those of the rows to its left. */
export const RULER = 28;

/** Numbers the rows and columns beside the map or, where its edge is out of sight, along that of the canvas. */
export function paintRulers(context: CanvasRenderingContext2D, { grid }: Site, theme: Theme, placing: Placing): void {
  const { left, top, side } = placing;
  const { clientWidth, clientHeight } = context.canvas;
  const [right, bottom] = [Math.max(RULER, left), Math.max(18, top)];
  context.fillStyle = theme.card;
  context.globalAlpha = 0.9;
  if (top < bottom) context.fillRect(0, 0, clientWidth, bottom);
  if (left < right) context.fillRect(0, 0, right, clientHeight);
  context.globalAlpha = 1;
  context.fillStyle = theme.muted;
  context.font = `11px ${theme.font}`;
  context.textBaseline = "middle";
  const step = roundStep(Math.max(1, (grid.width > 100 ? 32 : 22) / side));
  const centres = (from: number, count: number, least: number, most: number): number[][] =>
    Array.from({ length: Math.ceil(count / step) }, (_, i) => [i * step, from + (i * step + 0.5) * side]).filter(
      ([, at]) => at >= least && at <= most,
    );
  context.textAlign = "center";
  for (const [col, x] of centres(left, grid.width, right, clientWidth)) context.fillText(`${col}`, x, bottom - 8);
  context.textAlign = "right";
  for (const [row, y] of centres(top, grid.height, bottom, clientHeight)) context.fillText(`${row}`, right - 4, y);
}
