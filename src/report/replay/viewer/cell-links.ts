import type { Cell } from "../../../site/grid.js";
import { byId, setText } from "./dom.js";
import type { Player } from "./player.js";

/** Where a page says what it found. */
const FINDINGS = ".notice, .notes li, .facts:not(#robot *) dd, td";
const CELL = /(\(\d+,\d+\))/;

/** Makes each cell that the page names a link to the map, and says what is under the pointer. */
export function addCellLinks(player: Player): void {
  const { scene, canvas } = player;
  const { site } = scene.floor;
  const readout = byId("pointed");
  const hint = readout.textContent;
  const show = (cell: Cell): void => {
    player.play(false);
    scene.goTo({ robots: [], cells: [cell] });
    setText(readout, site.describe(cell));
    canvas.focus({ preventScroll: true });
    byId("screen").scrollIntoView({ block: "nearest" });
  };
  const linked = (text: string): string | HTMLElement => {
    const [row, col] = CELL.test(text) ? text.slice(1, -1).split(",").map(Number) : [-1, -1];
    if (!site.holds({ row, col })) return text;
    const link = Object.assign(document.createElement("button"), { className: "link cell", textContent: text });
    link.title = "Show on the map";
    link.addEventListener("click", () => show({ row, col }));
    return link;
  };
  for (const element of document.querySelectorAll(FINDINGS)) {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const texts: Text[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    for (const text of texts) {
      if (CELL.test(text.data) && !text.parentElement?.closest("button, code")) {
        text.replaceWith(...text.data.split(CELL).map(linked));
      }
    }
  }
  for (const type of ["pointermove", "pointerdown"] as const) {
    canvas.addEventListener(type, ({ offsetX, offsetY }) => {
      const { x, y } = scene.camera.toMap({ x: offsetX, y: offsetY });
      const [row, col] = [y, x].map((metres) => Math.round(metres / scene.data.cellSize) + 0);
      setText(readout, site.holds({ row, col }) ? site.describe({ row, col }) : hint);
    });
  }
}
