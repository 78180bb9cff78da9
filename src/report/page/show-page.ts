import type { OrderSummary } from "../../modes/show/order-summary.js";
import type { ShowResult } from "../../modes/show/show.js";
import type { Settings } from "../../scenario/schema.js";
import { cellAt, cellName, type Grid, HEADING_NAMES } from "../../site/grid.js";
import { stationsOf } from "../../site/places.js";
import { placeGroups } from "../text/place-words.js";
import { describeOrders, showVerdict } from "../text/show-summary.js";
import { formatCount, formatNumber } from "../text/words.js";
import { card, type Figure, type PageKit, renderPage, shortName, table } from "./frame.js";
import type { Content } from "./html.js";
import { siteMap } from "./map-sections.js";
import { tintsOf } from "./site-data.js";
import { swatch } from "./site-legend.js";

const GROUPS_LISTED = 200;

/** The page of a site as it was read. `bearing` has the keys of the settings that shape it. */
export function showPage(result: ShowResult, grid: Grid, bearing: readonly string[], kit: PageKit): string {
  const { site, warnings, scenario, orders } = result;
  const isCutOff = site.some(({ kind }) => kind === "unreachableStations");
  const fault = isCutOff ? "Stations cannot be reached" : orders === null && "The orders cannot be run";
  const remarks = [
    ...(site.length > 0 ? [formatCount(site.length, "finding")] : []),
    ...(warnings.length > 0 ? [formatCount(warnings.length, "warning")] : []),
  ];
  return renderPage(
    {
      kind: "show",
      subject: grid.name,
      tone: fault ? "bad" : remarks.length > 0 ? "mixed" : "good",
      status: fault || remarks.join(", ") || "No weakness found",
      verdict: showVerdict(result, grid, shortName(grid.name)),
      figures: figuresOf(result, grid),
      warnings,
      sections: [
        { id: "replay", title: "Site", body: siteMap(grid, scenario.cellSize, site, kit) },
        result.places.length > 0 && { id: "places", title: "Places", body: placesCard(grid) },
        !!orders && { id: "orders", title: "Orders", body: ordersCard(orders, scenario) },
      ],
      settings: Object.fromEntries(Object.entries(scenario).filter(([key]) => bearing.includes(key))),
    },
    kit,
  );
}

function figuresOf({ scenario: { cellSize }, oneWay, slow }: ShowResult, grid: Grid): Figure[] {
  const metres = (cells: number): number => Number((cells * cellSize).toFixed(2));
  return [
    { label: "Size", value: `${metres(grid.width)} × ${metres(grid.height)} m`, note: "across, and down" },
    { label: "Stations", value: formatNumber(stationsOf(grid).length), note: "cells where robots serve" },
    { label: "One-way", value: formatNumber(new Set(oneWay.map(cellName)).size), note: "cells" },
    { label: "Slow", value: formatNumber(slow.length), note: "cells with a speed limit" },
  ];
}

function placesCard(grid: Grid): Content {
  const groups = placeGroups(grid);
  const tints = tintsOf(groups);
  const rows = groups.slice(0, GROUPS_LISTED).map(({ title, traits, cells, look, places: [first] }, group) => {
    const shape =
      look !== "passage"
        ? "square"
        : first.oneWay === undefined
          ? "square hatched"
          : `arrow ${HEADING_NAMES[first.oneWay]}`;
    return [swatch(shape, tints[group], title), traits, formatNumber(cells), cellName(cellAt(grid, first.cells[0]))];
  });
  const note = groups.length > GROUPS_LISTED && `The first ${GROUPS_LISTED}; result.json has all.`;
  return card("Each entry of places", note, table(["Place", "Is", ">Cells", "First cell"], rows, true));
}

function ordersCard(orders: OrderSummary, scenario: Settings): Content {
  const rows = orders.ends
    .slice(0, GROUPS_LISTED)
    .map(({ name, pickups, deliveries }) => [name, formatNumber(pickups), formatNumber(deliveries)]);
  const note = orders.ends.length > GROUPS_LISTED && `The busiest ${GROUPS_LISTED}; result.json has all.`;
  return card(describeOrders(orders, scenario), note, table(["Place", ">Pickups", ">Deliveries"], rows));
}
