import { ACTIVITIES } from "../../../adg/graph/robot.js";
import type { SiteFinding } from "../../site/checks.js";
import type { Grid } from "../../site/grid.js";
import type { HeatData, ViewerData } from "../replay/data.js";
import { keptSeconds, type Stretch, timesOf } from "../replay/keeper.js";
import { SOUND_SITE } from "../text/validate-summary.js";
import { ACTIVITY_LABELS, formatClock, formatDuration, formatHeat, formatNumber } from "../text/words.js";
import { capitalised, card, cards, facts, type PageKit, type Section } from "./frame.js";
import { type Content, dataScript, type Html, html, trusted } from "./html.js";
import { type Footage, type Sight, viewerData } from "./map-data.js";
import { siteLegend, swatch } from "./site-legend.js";

const SIGHTS_SHOWN = 40;
const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];
const STRETCH_NAMES = { all: "Recording", start: "Start", worst: "Worst stretch", end: "End" };
const KEYS: readonly [string, string][] = [
  ["Space", "play or pause"],
  ["J L", "10 s back or on"],
  [", .", "0.1 s back or on"],
  ["< >", "slower or faster"],
  ["+ − 0", "zoom"],
  ["← ↑ ↓ →", "pan"],
  ["/", "find"],
  ["F", "follow"],
  ["Esc", "let go"],
];

/** The heat maps and the replay, with the script that draws them. */
export function mapSections(footage: Footage, allSights: readonly Sight[], kit: PageKit): (Section | undefined)[] {
  const sights = allSights.slice(0, SIGHTS_SHOWN);
  const data = viewerData(footage, sights, kit.pack);
  const recorded = footage.stretches.length > 0;
  const panel = [recorded && inspector(footage.fleet.length), findings(sights, allSights.length)];
  const replay = [
    caveats(footage).map((caveat) => html`<p class="notice">${caveat}</p>`),
    viewer(footage, data, panel, kit),
  ];
  return [
    data.heat && {
      id: "heat",
      title: "Traffic and waiting",
      body: cards(
        heatCard("traffic", "How often a robot reached each cell.", data.heat.traffic),
        heatCard(
          "waiting",
          "How long robots stood on each cell, held by others. The cell that they waited to enter is further on.",
          data.heat.waiting,
        ),
      ),
    },
    { id: "replay", title: recorded ? "Replay" : "On the map", body: replay },
  ];
}

/** A map with no robots on it, beside its site checks. `limit` is the bottleneck, which is marked on it. */
export function siteMap(
  grid: Grid,
  cellSize: number,
  checks: readonly SiteFinding[],
  kit: PageKit,
  limit?: Sight,
): Html {
  const footage = { grid, cellSize, fleet: [], seconds: 0, stretches: [] };
  const moments = [...checks, ...(limit ? [limit] : [])].map(({ cells }) => ({
    title: "",
    text: "",
    robots: [],
    cells,
  }));
  const item = ({ message, count }: SiteFinding, index: number): Html =>
    html`<li>${message} ${count > 1 && html`<button class="link" data-moment="${index}">Show all</button>`}</li>`;
  const button =
    limit?.cells.length && html`<button class="link" data-moment="${checks.length}" data-first>Show it</button>`;
  const bottleneck = limit && html`<h3>${limit.title}</h3><p>${limit.text} ${button || ""}</p>`;
  const panel = html`${bottleneck}<h3>Site checks</h3><ul class="notes">${checks.map(item)}${checks.length === 0 && html`<li>${SOUND_SITE}</li>`}</ul>`;
  return viewer(footage, viewerData(footage, moments, kit.pack), panel, kit);
}

function viewer(footage: Footage, data: ViewerData, panel: Content, kit: PageKit): Html {
  const recorded = footage.stretches.length > 0;
  return html`<noscript><p class="notice">The maps and the replay need JavaScript. Open this file in a browser.</p></noscript>
<div id="replay" class="card" aria-busy="true">
<div id="screen">
<div class="stage" style="--shape: ${footage.grid.width / footage.grid.height}">
<canvas id="stage" tabindex="0" role="img" aria-label="The map${footage.fleet.length > 0 && ", with its robots"}"></canvas>
<p id="unrecorded" hidden>This time is not in the recording, so only the finding is drawn.</p>
</div>
${recorded && transport(footage.stretches)}
<div class="below">${legend(footage)}
<div class="zoom">
<button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button>
<button id="fit" aria-label="Show the whole map" title="Show the whole map"><svg viewBox="0 0 16 16"><path d="M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"/></svg></button>
</div></div>
<p id="pointed" class="hint">Rows and columns count from 0. Point at a cell to see what it is.</p>
</div>
<aside>${panel}</aside>
</div>
${recorded && html`<p class="keys">${KEYS.map(([keys, what]) => html`<span><kbd>${keys}</kbd> ${what}</span>`)}</p>`}
${dataScript("viewer-data", data)}
<script type="module">${trusted(kit.script)}</script>`;
}

function heatCard(name: string, note: string, { highest, unit, bin }: HeatData): Html {
  const ticks = highest === 0 ? [0] : highest < 4 ? [0, highest] : [0, highest / 4, highest];
  const tick = (value: number): Html => html`<span>${value === 0 ? 0 : formatHeat(value, unit)}</span>`;
  return card(
    capitalised(name),
    [note, " The scale is a square root.", bin > 1 && ` Each square shows the highest of ${bin} × ${bin} cells.`],
    html`<canvas id="${name}-map" class="heat" role="img" aria-label="${note}"></canvas>
<div class="heat-key"><div class="ramp" style="--stops: var(--${name})">${ticks.map(tick)}</div>
<p id="${name}-value">Point at a cell for its value.</p></div>`,
  );
}

function caveats({ stretches, seconds, physics, cellTime }: Footage): Content[] {
  const flag = html`To see another part, run the command again with <code>--out DIR</code> and a window, such as <code>--replay-window 10min-15min</code>.`;
  const kept = keptSeconds(stretches);
  const amount = `${formatDuration(kept)} of ${formatDuration(seconds)}`;
  const names = stretches.map(({ kept }) => `the ${STRETCH_NAMES[kept].toLowerCase()}`);
  const said: Content[] = [];
  if (stretches.length === 0) {
    if (cellTime)
      said.push("There is no replay: the run ended before any time was recorded, or its fleet is too large.");
  } else if (stretches[0].kept !== "all") {
    const parts = new Intl.ListFormat("en-GB").format(names);
    const ending = stretches.at(-1)?.kept === "worst" && ", which is also the end";
    said.push(html`To keep this file small, the replay holds ${amount}: ${parts}${ending}. ${flag}`);
  } else if (kept < seconds - 1e-6) {
    const { start, end } = timesOf(stretches[0]);
    said.push(
      `The replay holds the window that was asked for, ${formatClock(start)} to ${formatClock(end)}: ${amount}.`,
    );
  }
  if (physics && stretches.length > 0) {
    said.push(
      html`The replay shows the motions that robots were ordered to follow, not those that the physics engine measured. A skid does not show in it. <code>--trace</code> writes the measured poses.`,
    );
  }
  return said;
}

function transport(stretches: readonly Stretch[]): Html {
  const part = (stretch: Stretch): Html => {
    const { start, end } = timesOf(stretch);
    return html`<button data-time="${start}" style="flex-grow: ${end - start}">${STRETCH_NAMES[stretch.kept]} <span>${formatClock(start)}–${formatClock(end)}</span></button>`;
  };
  return html`<div class="transport">
<button id="play" aria-label="Play"><svg viewBox="0 0 16 16"><path d="M5 2.5v11l9-5.5z"/><path d="M3.5 3h3v10h-3zM9.5 3h3v10h-3z"/></svg></button>
<input id="time" aria-label="Time, as minutes:seconds or as seconds" title="Type a time to go to it" autocomplete="off">
<div class="timeline"><input id="scrub" type="range" aria-label="Time" min="0" max="${keptSeconds(stretches)}" step="any" value="0">
${stretches.length > 1 && html`<div class="stretches">${stretches.map(part)}</div>`}</div>
<select id="speed" aria-label="Speed">${SPEEDS.map((speed) => html`<option value="${speed}" ${speed === 2 && "selected"}>${speed}×</option>`)}</select>
<select id="layer" aria-label="What the floor shows"><option value="plain">Map</option><option value="traffic">Traffic</option><option value="waiting">Waiting</option></select>
</div>`;
}

function legend({ grid, stretches, closures = [], labels = ACTIVITY_LABELS, loads }: Footage): Html {
  const entries = [
    ...(stretches.length > 0
      ? ACTIVITIES.map((name) => labels[name] && swatch("disc", `var(--${name})`, labels[name]))
      : []),
    stretches.length > 0 && loads && swatch("framed", undefined, "loaded"),
    ...siteLegend(grid),
    closures.length > 0 && swatch("square", "var(--closed)", "closed"),
  ];
  return html`<ul class="legend">${entries.map((entry) => entry && html`<li>${entry}</li>`)}</ul>`;
}

function inspector(robots: number): Html {
  const field = (name: string, label = capitalised(name)): [string, Html] => [
    label,
    html`<span id="robot-${name}"></span>`,
  ];
  const waits = html`<button id="robot-blocker" class="link"></button><span id="robot-queue"></span>`;
  const rows = [
    field("cell"),
    field("position", "x, y"),
    ...["heading", "speed", "authority", "goal"].map((name) => field(name)),
  ];
  return html`<form id="finder">
<input id="find" type="number" min="0" max="${robots - 1}" required placeholder="Robot 0${robots > 1 && ` to ${robots - 1}`}" aria-label="Robot number">
<button>Find</button></form>
<p id="no-robot">Or click a robot to follow it, and to see its path, its authority and whom it waits for.</p>
<div id="robot" hidden>
<div class="robot-head"><div><h3 id="robot-name"></h3><p id="robot-activity" class="swatch disc"></p></div><button id="follow">Follow</button></div>
${facts([...rows, ["Waits for", waits]])}
<p class="hint">Dots: its path. Band: its authority. Target: its goal. Arrows: who waits for whom.</p>
</div>`;
}

function findings(sights: readonly Sight[], count: number): Html {
  const item = ({ title, text, time, fault }: Sight, index: number): Html =>
    html`<li><button data-moment="${index}" class="${fault && "fault"}"><b>${title}</b>${time !== undefined && html`<time>${formatClock(time)}</time>`}<span>${text}</span></button></li>`;
  return html`<h3 class="findings-title">Findings</h3><ul class="findings">${sights.map(item)}
${count === 0 && html`<li class="hint">None: no robot was kept waiting.</li>`}
${count > sights.length && html`<li class="hint">${formatNumber(count - sights.length)} more are in result.json.</li>`}</ul>`;
}

/** The first few faults, under the verdict, each leading to the replay. They must be the first of the sights. */
export function faultLinks(sights: readonly Sight[]): Content {
  return sights
    .slice(0, 3)
    .map(
      ({ fault, title, text }, index) =>
        fault &&
        html`<p class="notice bad"><b>${title}.</b> ${text} <button class="link" data-moment="${index}">Show on the map</button></p>`,
    );
}
