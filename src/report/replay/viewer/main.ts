import type { ViewerData } from "../data.js";
import { addCellLinks } from "./cell-links.js";
import { addPlayControls, addViewControls } from "./controls.js";
import { byId, decodeBytes } from "./dom.js";
import { FloorPicture } from "./floor.js";
import { addGestures } from "./gestures.js";
import { HeatMap } from "./heat-map.js";
import { Player } from "./player.js";
import { Recording } from "./recording.js";
import { Scene } from "./scene.js";

/** The script of a page that has a map. */
async function start(data: ViewerData): Promise<void> {
  const floor = await FloorPicture.load(data);
  const heatMaps = data.heat ? [new HeatMap(floor, "traffic"), new HeatMap(floor, "waiting")] : [];
  const reels = data.segments.map(async ({ start, end, packed }) => ({ start, end, bytes: await decodeBytes(packed) }));
  const player = new Player(new Scene(floor, new Recording(await Promise.all(reels))));
  addGestures(player);
  addViewControls(player);
  addCellLinks(player);
  if (reels.length > 0) addPlayControls(player);
  // With nothing to play, or with a deadlock, the page opens on what went wrong.
  const [first] = data.moments;
  if (first && ((reels.length === 0 && data.fleet.length > 0) || first.lasts)) player.scene.goTo(first);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    floor.retheme();
    for (const heatMap of heatMaps) heatMap.draw();
    player.redraw();
  });
  byId("replay").removeAttribute("aria-busy");
}

void start(JSON.parse(byId("viewer-data").textContent));
