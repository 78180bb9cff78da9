import { BLOCKED, ENDPOINT, FREE, WORKSTATION } from "../grid.js";

const SHELF_LENGTH = 8;
const WORKSTATION_SPACING = 3;

/**
 * Rows of shelves with endpoints along both faces, and workstations on the east and west walls. No way between
 * shelves is narrower than `corridor` cells.
 */
export function warehouse(width: number, height: number, corridor: number): Uint8Array {
  const kinds = new Uint8Array(width * height).fill(FREE);
  const apron = corridor + 2;
  const aisle = Math.max(3, corridor);
  const crossing = Math.max(2, corridor);
  for (const row of centred(height, aisle - 1, 1, aisle)) {
    for (const start of centred(width, apron, SHELF_LENGTH, crossing)) {
      for (let cell = row * width + start; cell < row * width + start + SHELF_LENGTH; cell++) {
        kinds[cell] = BLOCKED;
        kinds[cell - width] = kinds[cell + width] = ENDPOINT;
      }
    }
  }
  for (let row = 1; row < height - 1; row += WORKSTATION_SPACING) {
    kinds[row * width] = kinds[(row + 1) * width - 1] = WORKSTATION;
  }
  return kinds;
}

/** Where as many blocks as fit start, centred along `length` with at least `border` free at each end. */
function centred(length: number, border: number, block: number, gap: number): number[] {
  const count = Math.max(0, Math.floor((length - 2 * Math.max(border, gap) + gap) / (block + gap)));
  const first = Math.floor((length - (count * (block + gap) - gap)) / 2);
  return Array.from({ length: count }, (_, i) => first + i * (block + gap));
}
