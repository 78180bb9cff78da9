import { formatClock } from "../../text/words.js";
import { byId, fittedContext } from "./dom.js";
import { inspect } from "./inspector.js";
import { paintAxes, paintFleet, paintFloor, paintScale } from "./paint-fleet.js";
import { Marks } from "./paint-marks.js";
import type { Scene } from "./scene.js";

/** The most wall seconds that one frame may stand for, so that a hidden tab does not jump when it is shown again. */
const LONGEST_FRAME = 0.25;

/** Moves the scene through time, and draws it whenever it has changed. */
export class Player {
  readonly canvas: HTMLCanvasElement = byId("stage");
  playing = false;
  private frameAsked = false;
  private lastFrame = 0;

  constructor(readonly scene: Scene) {
    scene.camera.resize(this.canvas.clientWidth, this.canvas.clientHeight);
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  play(playing: boolean): void {
    const { recording } = this.scene;
    if (playing) this.seekPosition(recording.position >= recording.length ? 0 : recording.position);
    this.playing = playing && recording.length > 0;
    this.lastFrame = performance.now();
    this.redraw();
  }

  seek(time: number): void {
    const { scene } = this;
    if (scene.unrecorded) scene.select(-1);
    scene.recording.seek(time);
    this.redraw();
  }

  /** Goes to a place on the slider. */
  seekPosition(position: number): void {
    this.seek(this.scene.recording.timeAt(position));
  }

  /** Draws on the next frame. */
  redraw(): void {
    if (this.frameAsked) return;
    this.frameAsked = true;
    requestAnimationFrame(() => this.frame());
  }

  private frame(): void {
    const { recording } = this.scene;
    const now = performance.now();
    if (this.playing) {
      const speed = Number(byId<HTMLSelectElement>("speed").value);
      const position = recording.position + Math.min(LONGEST_FRAME, (now - this.lastFrame) / 1000) * speed;
      recording.seek(recording.timeAt(position));
      this.playing = position < recording.length;
    }
    this.lastFrame = now;
    this.frameAsked = false;
    this.draw();
    if (this.playing) this.redraw();
  }

  private draw(): void {
    const { scene, canvas } = this;
    const { camera, recording, finding, live } = scene;
    const selected = live && scene.selected >= 0;
    camera.resize(canvas.clientWidth, canvas.clientHeight);
    if (selected && scene.following) camera.lookAt(recording.poseOf(scene.selected));
    const context = fittedContext(canvas, camera.width, camera.height);
    const marks = new Marks(context, scene);
    paintFloor(context, scene);
    if (selected) marks.paintRoute();
    if (live) paintFleet(context, scene);
    if (finding) marks.paintMoment(finding);
    if (selected) marks.paintSelection();
    paintAxes(context, scene);
    paintScale(context, scene);
    this.showState();
  }

  private showState(): void {
    const { scene, canvas } = this;
    const { recording, data, finding } = scene;
    // While the whole map shows there is nothing to pan, so a finger scrolls the page.
    canvas.classList.toggle("zoomed", scene.camera.zoom > 1);
    for (const button of document.querySelectorAll<HTMLElement>("[data-moment]")) {
      button.setAttribute("aria-pressed", `${data.moments[Number(button.dataset.moment)] === finding}`);
    }
    byId("unrecorded").hidden = !scene.unrecorded;
    if (recording.tracks.length === 0) return;
    inspect(scene);
    byId("play").setAttribute("aria-label", this.playing ? "Pause" : "Play");
    const clock = formatClock(recording.time, 1);
    const [slider, field, layer] = ["scrub", "time", "layer"].map(byId<HTMLInputElement>);
    slider.value = `${recording.position}`;
    slider.setAttribute("aria-valuetext", clock);
    if (document.activeElement !== field) field.value = clock;
    if (layer.value !== scene.layer) layer.value = scene.layer;
  }
}
