import type { Pose } from "../../../../kinematics/motion.js";
import { roundStep } from "../../text/words.js";
import { paintRulers } from "./paint-site.js";
import type { Scene } from "./scene.js";

/** Radii in pixels: the least that can be seen, and those from which a heading and a number are drawn. */
const LEAST_RADIUS = 1.25;
const HEADING_RADIUS = 2.5;
const NUMBER_RADIUS = 11;
/** Of robots that the chosen finding is not about. */
const BYSTANDER_OPACITY = 0.4;

export function paintFloor(context: CanvasRenderingContext2D, scene: Scene): void {
  const { camera, floor, data, recording } = scene;
  const side = camera.scale * data.cellSize;
  const [left, top] = [camera.screenX(-data.cellSize / 2), camera.screenY(-data.cellSize / 2)];
  const [width, height] = [side * data.width, side * data.height];
  context.fillStyle = floor.theme.card;
  context.fillRect(0, 0, camera.width, camera.height);
  floor.draw(context, scene.layer, left, top, side);
  context.lineWidth = 1;
  context.strokeStyle = floor.theme.line;
  context.strokeRect(left, top, width, height);
  if (side >= 12) {
    context.fillStyle = floor.theme.muted;
    context.globalAlpha = 0.12;
    for (let x = left < 0 ? left % side : left; x < Math.min(camera.width, left + width); x += side) {
      context.fillRect(Math.round(x), top, 1, height);
    }
    for (let y = top < 0 ? top % side : top; y < Math.min(camera.height, top + height); y += side) {
      context.fillRect(left, Math.round(y), width, 1);
    }
  }
  context.fillStyle = floor.theme.closed;
  context.globalAlpha = 0.75;
  for (const { rows, cols, start, end = Infinity } of data.closures) {
    if (recording.time < start || recording.time >= end) continue;
    const [across, down] = [cols, rows].map(([first, last]) => (last - first + 1) * side);
    context.fillRect(left + cols[0] * side, top + rows[0] * side, across, down);
  }
  context.globalAlpha = 1;
}

export function paintFleet(context: CanvasRenderingContext2D, scene: Scene): void {
  const { camera, recording, bodies } = scene;
  const { theme } = scene.floor;
  const { scale } = camera;
  const [left, top] = [camera.screenX(0), camera.screenY(0)];
  const pose: Pose = { x: 0, y: 0, heading: 0 };
  const meant = new Set(scene.finding?.robots);
  context.font = `600 10px ${theme.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (let robot = 0; robot < bodies.length; robot++) {
    recording.poseOf(robot, pose);
    const x = left + pose.x * scale;
    const y = top + pose.y * scale;
    const radius = Math.max(LEAST_RADIUS, (bodies[robot].diameter / 2) * scale);
    if (x < -radius || y < -radius || x > camera.width + radius || y > camera.height + radius) continue;
    context.globalAlpha = meant.size === 0 || meant.has(robot) ? 1 : BYSTANDER_OPACITY;
    const { activity, loaded } = recording.tracks[robot];
    context.fillStyle = theme.activities[activity];
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (loaded) {
      context.strokeStyle = theme.ink;
      context.lineWidth = Math.max(1, radius / 5);
      context.strokeRect(x - radius * 0.85, y - radius * 0.85, radius * 1.7, radius * 1.7);
    }
    if (radius < HEADING_RADIUS) continue;

    // An arrowhead at the front. It leaves room for the number, where that is drawn.
    const numbered = radius >= NUMBER_RADIUS;
    const base = numbered ? 0.58 : 0;
    const half = numbered ? 0.3 : 0.5;
    const aheadX = Math.cos(pose.heading) * radius;
    const aheadY = Math.sin(pose.heading) * radius;
    context.fillStyle = theme.onActivities[activity];
    context.beginPath();
    context.moveTo(x + aheadX * 0.92, y + aheadY * 0.92);
    context.lineTo(x + aheadX * base - aheadY * half, y + aheadY * base + aheadX * half);
    context.lineTo(x + aheadX * base + aheadY * half, y + aheadY * base - aheadX * half);
    context.fill();
    if (numbered) context.fillText(`${robot}`, x - aheadX * 0.1, y - aheadY * 0.1 + 0.5, radius * 1.3);
  }
  context.globalAlpha = 1;
}

export function paintAxes(context: CanvasRenderingContext2D, { camera, floor, data: { cellSize } }: Scene): void {
  const [left, top] = [camera.screenX(-cellSize / 2), camera.screenY(-cellSize / 2)];
  paintRulers(context, floor.site, floor.theme, { left, top, side: camera.scale * cellSize });
}

/** A bar of a round length, in the bottom-left corner. */
export function paintScale(context: CanvasRenderingContext2D, { camera, floor }: Scene): void {
  const metres = roundStep(36 / camera.scale);
  const label = `${Number(metres.toPrecision(1))} m`;
  const [length, y] = [metres * camera.scale, camera.height - 13];
  context.font = `11px ${floor.theme.font}`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.fillStyle = floor.theme.card;
  context.globalAlpha = 0.9;
  context.beginPath();
  context.roundRect(8, y - 9, length + context.measureText(label).width + 18, 18, 4);
  context.fill();
  context.globalAlpha = 1;
  context.fillStyle = floor.theme.muted;
  context.fillRect(14, y - 1, length, 2);
  context.fillText(label, length + 20, y);
}
