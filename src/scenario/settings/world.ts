import * as z from "zod";
import { HEADING_NAMES } from "../../site/grid.js";
import { LIMITS } from "../../site/limits.js";
import { field, fileOr, metres, oneOf, onOrOff, setting, wholeNumber } from "../fields.js";
import { either } from "../keys.js";
import { mapRecipe } from "./map.js";
import { robotClass } from "./robot.js";
import { siteSettings } from "./site.js";

const mapRows = z.array(z.string("a row of the map must be text. Put it in quotes"));
/** A path, or the rows of a YAML block. */
const mapFile = fileOr()
  .transform((text) => (text.includes("\n") ? text.trim().split(/\s+/) : text))
  .refine(
    (map) => typeof map !== "string" || !/^[.@#we<>^v]{2,}( [.@#we<>^v]{2,})+$/.test(map),
    "its rows have run into one line. Write map: | above them",
  );

const classList = z.array(robotClass).min(1, "the fleet is empty. List at least one class of robot");
const classText = field<z.output<typeof classList>>("SIZE:COUNT pairs, such as 1:200,4:10", async (given) => {
  const pairs = String(given)
    .split(",")
    .map((pair) => pair.split(":"));
  if (pairs.some((pair) => pair.length !== 2)) return undefined;
  return (await classList.safeParseAsync(pairs.map(([size, count]) => ({ size, count })))).data;
});

export const worldSettings = {
  map: setting(
    either({ text: mapFile, list: mapRows, keys: mapRecipe }).prefault({
      kind: "warehouse",
    }),
    {
      value: "FILE",
      help: "the map, a spreadsheet of the floor or a ROS map's YAML; in a scenario, also its rows or a recipe",
      shown: "a generated warehouse",
      fileUnless: [],
      holds: "map",
    },
  ),
  ...siteSettings,
  cellSize: setting(metres(0.01).default(1), { value: "LENGTH", help: "the side of a cell", shown: "1 m" }),
  robots: setting(wholeNumber(1, LIMITS.robots).optional(), {
    value: "N",
    help: "how many robots",
    shown: "all that have a start, or one for 20 cells up to 100",
  }),
  fleet: setting(either({ text: classText, list: classList }).optional(), {
    value: "SIZE:COUNT,…",
    help: "robots of several sizes, in cells; in a scenario, also a list of classes",
  }),
  scen: setting(fileOr().optional(), {
    value: "FILE",
    help: "starts and first goals, such as a Moving AI .scen file",
    fileUnless: [],
  }),
  starts: setting(fileOr().optional(), { value: "FILE", help: "a League agents file of starts", fileUnless: [] }),
  tasks: setting(fileOr().optional(), {
    value: "FILE",
    help: "a League tasks file, which is dealt to the robots round robin",
    fileUnless: [],
  }),
  repeatTasks: setting(onOrOff().optional(), {
    help: "start the list of tasks again when it ends; --no-repeat-tasks does each once",
    shown: "on",
  }),
  startHeading: setting(oneOf(HEADING_NAMES).default("east"), {
    value: HEADING_NAMES.join("|"),
    help: "the way that robots face at the start",
    shown: "east",
  }),
  seed: setting(wholeNumber(0, 2 ** 32 - 1).default(1), {
    value: "N",
    help: "fixes starts, tasks and everything else that is random",
    shown: "1",
  }),
};
