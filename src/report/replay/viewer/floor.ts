import { BLOCKED, FREE } from "../../../site/grid.js";
import { ByteReader } from "../bytes.js";
import { HEAT_LEVELS, type HeatData, type ViewerData } from "../data.js";
import { decodeBytes } from "./dom.js";
import { paintSite } from "./paint-site.js";
import { Site } from "./site.js";
import { gradientPixels, readTheme, resolveColour, type Theme } from "./theme.js";

export type HeatName = "traffic" | "waiting";
export type CellLayer = "plain" | HeatName;

const SHADES = 256;

/** The map and its heat, as pictures with one pixel for each cell. */
export class FloorPicture {
  theme: Theme = readTheme();
  private readonly pictures = new Map<CellLayer, HTMLCanvasElement>();

  private constructor(
    readonly data: ViewerData,
    readonly site: Site,
    private readonly levels: Record<HeatName, Uint16Array>,
  ) {}

  static async load(data: ViewerData): Promise<FloorPicture> {
    const levelsOf = async (heat?: HeatData): Promise<Uint16Array> => {
      if (!heat) return new Uint16Array();
      const reader = new ByteReader(await decodeBytes(heat.levels));
      const squares = Math.ceil(data.width / heat.bin) * Math.ceil(data.height / heat.bin);
      return new Uint16Array(squares).map(() => reader.integer());
    };
    const levels = { traffic: await levelsOf(data.heat?.traffic), waiting: await levelsOf(data.heat?.waiting) };
    return new FloorPicture(data, await Site.load(data), levels);
  }

  retheme(): void {
    this.theme = readTheme();
    this.pictures.clear();
  }

  /** From 0 to 1: the square root of the cell's share of the highest value. */
  heatAt(name: HeatName, row: number, col: number): number {
    const bin = this.data.heat?.[name].bin ?? 1;
    const square = Math.floor(row / bin) * Math.ceil(this.data.width / bin) + Math.floor(col / bin);
    return this.levels[name][square] / HEAT_LEVELS;
  }

  /** Draws the map with its top-left corner at (`left`, `top`) and cells `side` pixels wide. */
  draw(context: CanvasRenderingContext2D, layer: CellLayer, left: number, top: number, side: number): void {
    const picture = this.pictures.get(layer) ?? this.paint(layer);
    this.pictures.set(layer, picture);
    context.imageSmoothingEnabled = side * devicePixelRatio < 2;
    context.drawImage(picture, left, top, picture.width * side, picture.height * side);
    paintSite(context, this.site, this.theme, { left, top, side });
  }

  private paint(layer: CellLayer): HTMLCanvasElement {
    const { width, height } = this.data;
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    const {
      grid: { kinds },
      placeOf,
      limitOf,
    } = this.site;
    const pixelOf = (colour: string): number => gradientPixels([colour, colour], 2)[0];
    const plain = this.theme.cells.map(pixelOf);
    if (layer === "plain") {
      const { groups, places } = this.data.site;
      // Thousands of entries share a few tints.
      const byTint = new Map(
        [...new Set(groups.map(({ tint }) => tint))].map((tint) => [
          tint,
          tint ? pixelOf(resolveColour(tint)) : undefined,
        ]),
      );
      const tints = places.map(({ group }) => byTint.get(groups[group].tint));
      const slow = pixelOf(resolveColour("var(--slow-wash)"));
      for (let cell = 0; cell < pixels.length; cell++) {
        const isSlow = limitOf !== undefined && limitOf[cell] >= 0 && kinds[cell] === FREE;
        pixels[cell] = (placeOf && placeOf[cell] >= 0 && tints[placeOf[cell]]) || (isSlow ? slow : plain[kinds[cell]]);
      }
    } else {
      const shades = gradientPixels(this.theme[layer], SHADES);
      for (let cell = 0; cell < pixels.length; cell++) {
        const heat = this.heatAt(layer, Math.floor(cell / width), cell % width);
        if (kinds[cell] === BLOCKED) pixels[cell] = plain[BLOCKED];
        else pixels[cell] = heat === 0 ? plain[FREE] : shades[Math.round(heat * (SHADES - 1))];
      }
    }
    const picture = Object.assign(document.createElement("canvas"), { width, height });
    picture.getContext("2d")?.putImageData(image, 0, 0);
    return picture;
  }
}
