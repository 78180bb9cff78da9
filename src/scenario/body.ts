import { InputError } from "../site/input-error.js";

/** A robot's size as it is given, in metres: a disc, or a rectangle that turns about its centre. */
interface Body {
  readonly diameter?: number;
  readonly length?: number;
  readonly width?: number;
}

/**
 * The turning circle: the diagonal of a rectangle, or else the diameter. A result states all three, so they may stand
 * together if they agree. `where` starts a message.
 */
export function turningCircle({ diameter, length, width }: Body, where = ""): number | undefined {
  if (length === undefined && width === undefined) return diameter;
  if (length === undefined || width === undefined) {
    const [given, missing] = length === undefined ? ["width", "length"] : ["length", "width"];
    throw new InputError(`${where}${given}: the body's ${missing} is missing. Give both, or give diameter alone.`);
  }
  const diagonal = Number(Math.sqrt(length * length + width * width).toFixed(9));
  if (diameter !== undefined && Math.abs(diameter - diagonal) > 1e-6) {
    throw new InputError(
      `${where}diameter: ${diameter} m is not the diagonal of a body of ${length} m by ${width} m, ` +
        `which is ${Number(diagonal.toFixed(3))} m. Give length and width, or diameter, but not both.`,
    );
  }
  return diagonal;
}
