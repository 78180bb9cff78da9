import { ACTIVITIES, HELD } from "../../../../adg/graph/robot.js";
import { formatCount } from "../../text/words.js";
import { byId, setText } from "./dom.js";
import type { Scene } from "./scene.js";

/** Fills in the panel that describes the selected robot. */
export function inspect(scene: Scene): void {
  const { selected, recording, data } = scene;
  const shown = scene.live && selected >= 0;
  byId("robot").hidden = !shown;
  byId("no-robot").hidden = shown;
  if (!shown) return;
  const { activity, motion, loaded } = recording.tracks[selected];
  const { x, y, heading } = recording.poseOf(selected);
  const inset = (scene.bodies[selected].size - 1) / 2;
  const [row, col] = [y, x].map((metres) => Math.round(metres / data.cellSize - inset) + 0);
  const goal = scene.goalOf(selected);
  const metres = (value: number): string => Math.max(0, value).toFixed(3);
  const fields = {
    name: `Robot ${selected}`,
    activity: `${data.activities[activity]}${loaded ? ", loaded" : ""}`,
    cell: scene.floor.site.name({ row, col }),
    position: `${metres(x)}, ${metres(y)} m`,
    heading: `${(Math.round((heading * 180) / Math.PI) + 360) % 360}°`,
    speed: `${motion.speedAt(recording.time).toFixed(2)} m/s`,
    authority: `${scene.authorityOf(selected).toFixed(2)} m ahead`,
    goal: goal ? scene.floor.site.name(goal) : "none",
  };
  for (const [name, text] of Object.entries(fields)) setText(byId(`robot-${name}`), text);
  byId("robot-activity").style.setProperty("--swatch", `var(--${ACTIVITIES[activity]})`);
  byId("follow").setAttribute("aria-pressed", `${scene.following}`);

  const [, blocker, ...behind] = recording.waitsOf(selected);
  const link = byId("robot-blocker");
  link.hidden = blocker === undefined;
  setText(link, link.hidden ? "" : `robot ${blocker}`);
  let rest = "";
  if (blocker === undefined) rest = activity === HELD ? "its turn in the plan" : "nobody";
  else if (behind.at(-1) === selected) rest = `, in a ring of ${behind.length + 1}`;
  else if (behind.length > 0) rest = `, behind ${formatCount(new Set([blocker, ...behind]).size - 1, "other")}`;
  setText(byId("robot-queue"), rest);
}
