import { byId } from "./dom.js";
import type { CellLayer } from "./floor.js";
import type { Player } from "./player.js";

const ZOOM_STEP = 1.5;
/** Pixels. */
const PAN_STEP = 60;

/** The buttons and keys that change the view, and the links to findings. */
export function addViewControls(player: Player): void {
  const { scene, canvas } = player;
  const { camera } = scene;
  const pan = (right: number, down: number) => (): void => {
    scene.following = false;
    camera.pan(right * PAN_STEP, down * PAN_STEP);
  };
  const zoomIn = (): void => camera.zoomBy(ZOOM_STEP);
  const zoomOut = (): void => camera.zoomBy(1 / ZOOM_STEP);
  const fit = (): void => camera.zoomBy(0);
  onClicks(player, { "zoom-in": zoomIn, "zoom-out": zoomOut, fit });
  onKeys(player, { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit, Escape: () => scene.select(-1) });
  onKeys(player, { ArrowLeft: pan(1, 0), ArrowRight: pan(-1, 0), ArrowUp: pan(0, 1), ArrowDown: pan(0, -1) }, canvas);
  for (const button of document.querySelectorAll<HTMLElement>("[data-moment]")) {
    button.addEventListener("click", () => {
      player.play(false);
      scene.goTo(scene.data.moments[Number(button.dataset.moment)]);
      canvas.focus({ preventScroll: true });
      byId("screen").scrollIntoView({ block: "nearest" });
    });
    if ("first" in button.dataset) scene.moment = scene.data.moments[Number(button.dataset.moment)];
  }
}

/** Those that move through time and pick robots. A page with no recording has none. */
export function addPlayControls(player: Player): void {
  const { scene, canvas } = player;
  const { recording } = scene;
  const [slider, time, find] = ["scrub", "time", "find"].map(byId<HTMLInputElement>);
  const [speed, layer] = ["speed", "layer"].map(byId<HTMLSelectElement>);
  const toggle = (): void => player.play(!player.playing);
  const skip = (seconds: number) => (): void => player.seekPosition(recording.position + seconds);
  const shift = (by: number) => (): void => {
    speed.selectedIndex = Math.max(0, Math.min(speed.length - 1, speed.selectedIndex + by));
  };
  const follow = (): void => {
    scene.following = !scene.following;
  };
  onClicks(player, {
    play: toggle,
    follow,
    "robot-blocker": () => scene.select(recording.tracks[scene.selected].blocker),
  });
  onKeys(player, {
    k: toggle,
    j: skip(-10),
    l: skip(10),
    ",": skip(-0.1),
    ".": skip(0.1),
    "<": shift(-1),
    ">": shift(1),
  });
  onKeys(player, { f: follow, "/": () => find.select() });
  onKeys(player, { " ": toggle, Home: skip(-Infinity), End: skip(Infinity) }, canvas);
  onKeys(player, { " ": toggle, ArrowLeft: skip(-1), ArrowRight: skip(1) }, slider);

  slider.addEventListener("input", () => player.seekPosition(slider.valueAsNumber));
  time.addEventListener("focus", () => player.play(false));
  time.addEventListener("change", () => {
    const seconds = time.value.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
    player.seek(Number.isFinite(seconds) ? seconds : recording.time);
    canvas.focus({ preventScroll: true });
  });
  layer.addEventListener("change", () => {
    scene.layer = layer.value as CellLayer;
    player.redraw();
  });
  // The browser submits only a number that is within the field's limits, and otherwise says what they are.
  byId("finder").addEventListener("submit", (event) => {
    event.preventDefault();
    scene.select(find.valueAsNumber);
    scene.camera.frame([recording.poseOf(scene.selected)]);
    canvas.focus({ preventScroll: true });
    byId("screen").scrollIntoView({ block: "nearest" });
    player.redraw();
  });
  for (const button of document.querySelectorAll<HTMLElement>("[data-time]")) {
    button.addEventListener("click", () => player.seek(Number(button.dataset.time)));
  }
}

type Actions = Readonly<Record<string, () => void>>;

function onClicks(player: Player, byButton: Actions): void {
  for (const [id, action] of Object.entries(byButton)) {
    byId(id).addEventListener("click", () => {
      action();
      player.redraw();
    });
  }
}

/** Keys that work while the focus is within `element`, unless it is in a field that takes them as text. */
function onKeys(player: Player, byKey: Actions, element: HTMLElement = byId("replay")): void {
  element.addEventListener("keydown", (event) => {
    const typing = (event.target as HTMLElement).matches("#time, #find, select");
    if (typing || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(byKey, event.key)) return;
    event.preventDefault();
    byKey[event.key]();
    player.redraw();
  });
}
