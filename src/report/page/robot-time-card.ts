import { ACTIVITIES } from "../../../adg/graph/robot.js";
import type { RobotTime } from "../../metrics/robot-time.js";
import { formatNumber } from "../text/words.js";
import { capitalised, card } from "./frame.js";
import { type Html, html } from "./html.js";
import type { ActivityLabels } from "./map-data.js";

/** A bar for each activity, in the colour that it has in the replay. */
export function robotTimeCard(shares: RobotTime, labels: ActivityLabels, note = ""): Html {
  const bars = ACTIVITIES.filter((name) => labels[name]).map(
    (name) => html`<li><span>${capitalised(labels[name] ?? name)}</span><b>${formatNumber(shares[name] * 100, 1)}%</b>
<span class="bar" style="--share: ${(shares[name] * 100).toFixed(1)}%; --swatch: var(--${name})"></span></li>`,
  );
  return card("Where robot time went", `Share of all robots' time.${note}`, html`<ul class="bars">${bars}</ul>`);
}
