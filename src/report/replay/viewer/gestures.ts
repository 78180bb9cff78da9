import type { Player } from "./player.js";
import type { Point } from "./recording.js";

/** Pixels that a press may move and still be a click. */
const CLICK_SLACK = 5;
/** Milliseconds after the page has scrolled in which the wheel goes on scrolling it. */
const SCROLL_MEMORY = 400;

/** Click to select, drag to pan, and wheel or pinch to zoom. */
export function addGestures(player: Player): void {
  const { canvas, scene } = player;
  const { camera } = scene;
  const pressed = new Map<number, Point>();
  const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
  let dragged = 0;
  let scrolledAt = -Infinity;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    dragged = pressed.size > 1 ? Infinity : 0;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    canvas.classList.toggle("over-robot", !from && scene.robotAt(to) >= 0);
    if (!from) return;
    pressed.set(event.pointerId, to);
    dragged += distance(from, to);
    if (dragged <= CLICK_SLACK) return;
    const other = [...pressed.values()].find((point) => point !== to);
    if (other) camera.zoomBy(distance(to, other) / Math.max(1, distance(from, other)), other);
    else {
      scene.following = false;
      camera.pan(to.x - from.x, to.y - from.y);
    }
    player.redraw();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!pressed.delete(event.pointerId) || dragged > CLICK_SLACK || !scene.live) return;
    scene.select(scene.robotAt(pointOf(event)));
    player.redraw();
  });
  canvas.addEventListener("pointercancel", ({ pointerId }) => pressed.delete(pointerId));

  // A reader who is scrolling past the map must not be caught by it.
  addEventListener("scroll", () => {
    scrolledAt = performance.now();
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      const passing = performance.now() - scrolledAt < SCROLL_MEMORY || (camera.zoom === 1 && event.deltaY > 0);
      if (passing && !event.ctrlKey) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      camera.zoomBy(Math.exp(-Math.max(-120, Math.min(120, pixels * (event.ctrlKey ? 4 : 1))) / 400), pointOf(event));
      player.redraw();
    },
    { passive: false },
  );
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
