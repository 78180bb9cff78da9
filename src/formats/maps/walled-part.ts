export interface CellBox {
  readonly top: number;
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

/** A feature is a station, an arrow or a place. A note is text that has no meaning. */
export type Drawn = "blank" | "wall" | "feature" | "note";

/**
 * The building in a sheet: a closed rectangle of wall with only blank cells and notes outside it, such as a margin or a
 * title. No robot could get out there. A closed room on an open floor is not taken for one.
 */
export function walledPart(sheet: CellBox, at: (row: number, col: number) => Drawn): CellBox | undefined {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  let features = 0;
  for (let row = 0; row < sheet.height; row++) {
    for (let col = 0; col < sheet.width; col++) {
      const drawn = at(row, col);
      if (drawn === "feature") features++;
      else if (drawn !== "wall") continue;
      [top, left, bottom, right] = [Math.min(top, row), Math.min(left, col), row, Math.max(right, col)];
    }
  }
  const [height, width] = [bottom - top + 1, right - left + 1];
  const outside = sheet.height * sheet.width - height * width;
  if (height < 3 || width < 3 || outside === 0) return undefined;
  let floor = 0;
  for (let row = top; row <= bottom; row++) {
    for (let col = left; col <= right; col++) {
      if (at(row, col) === "wall") continue;
      if (row === top || row === bottom || col === left || col === right) return undefined;
      floor++;
    }
  }
  return features > 0 || floor >= outside ? { top, left, height, width } : undefined;
}
