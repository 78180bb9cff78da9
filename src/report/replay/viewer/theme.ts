import { ACTIVITIES } from "../../../../adg/graph/robot.js";

/** The stylesheet's colours for drawing on canvases. */
export interface Theme {
  readonly card: string;
  readonly ink: string;
  readonly muted: string;
  readonly line: string;
  readonly alarm: string;
  readonly closed: string;
  readonly slow: string;
  readonly font: string;
  /** By kind of cell. */
  readonly cells: readonly string[];
  /** By activity. */
  readonly activities: readonly string[];
  /** By activity: what can be read on its colour. */
  readonly onActivities: readonly string[];
  /** From least to most. */
  readonly traffic: readonly string[];
  readonly waiting: readonly string[];
}

export function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const value = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    card: value("card"),
    ink: value("ink"),
    muted: value("muted"),
    line: value("line"),
    alarm: value("bad"),
    closed: value("closed"),
    slow: value("slow"),
    font: style.fontFamily,
    cells: ["wall", "floor", "workstation", "endpoint"].map(value),
    activities: ACTIVITIES.map(value),
    onActivities: ACTIVITIES.map((name) => value(`on-${name}`) || value("on-activity")),
    traffic: value("traffic").split(/\s*,\s*/),
    waiting: value("waiting").split(/\s*,\s*/),
  };
}

/** A CSS colour that may name the stylesheet's variables, as a canvas takes it. */
export function resolveColour(colour: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = colour;
  const resolved = getComputedStyle(probe).color;
  probe.remove();
  return resolved;
}

/** `count` colours, evenly along a gradient through `stops`, as the pixels of an `ImageData`. */
export function gradientPixels(stops: readonly string[], count: number): Uint32Array {
  const canvas = Object.assign(document.createElement("canvas"), { width: count, height: 1 });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const gradient = context.createLinearGradient(0.5, 0, count - 0.5, 0);
  for (const [i, stop] of stops.entries()) gradient.addColorStop(i / (stops.length - 1), stop);
  context.fillStyle = gradient;
  context.fillRect(0, 0, count, 1);
  return new Uint32Array(context.getImageData(0, 0, count, 1).data.buffer);
}
