import { BLOCKED, ENDPOINT, type Grid, WORKSTATION } from "../../site/grid.js";
import { describeLimits, placeGroups, speedLimitsOf } from "../text/place-words.js";
import { type Content, type Html, html } from "./html.js";
import { tintsOf } from "./site-data.js";

const GROUPS_IN_LEGEND = 16;

export function swatch(shape: string, colour: string | undefined, label: Content): Html {
  return html`<span class="swatch ${shape}" style="--swatch: ${colour ?? "var(--floor)"}">${label}</span>`;
}

/** The entries of a map's legend for what is on the floor. */
export function siteLegend(grid: Grid): Content[] {
  const groups = placeGroups(grid);
  const tints = tintsOf(groups);
  const limits = speedLimitsOf(grid);
  const tinted = groups.flatMap(({ title }, group) => (tints[group] ? swatch("square", tints[group], title) : []));
  return [
    grid.kinds.includes(BLOCKED) && swatch("square", "var(--wall)", "blocked"),
    grid.kinds.includes(WORKSTATION) && swatch("square", "var(--workstation)", "workstation"),
    grid.kinds.includes(ENDPOINT) && swatch("square", "var(--endpoint)", "endpoint"),
    ...tinted.slice(0, GROUPS_IN_LEGEND),
    tinted.length > GROUPS_IN_LEGEND && `and ${tinted.length - GROUPS_IN_LEGEND} more`,
    grid.forbidden?.some(Boolean) && swatch("arrow", undefined, "one-way"),
    limits.length > 0 && swatch("square hatched", undefined, `slow: ${describeLimits(limits)}`),
  ];
}
