import { MAP_KINDS } from "../../site/generators/recipe.js";
import { LIMITS } from "../../site/limits.js";
import { oneOf, setting, share, wholeNumber } from "../fields.js";
import { keyed } from "../keys.js";

/** The keys of a map's recipe in a scenario, and the flags of `ddrsim map`. */
export const recipeSettings = {
  width: setting(wholeNumber(1, 4096).default(44), { value: "N", help: "columns", shown: "44" }),
  height: setting(wholeNumber(1, 4096).default(31), { value: "N", help: "rows", shown: "31" }),
  corridor: setting(wholeNumber(1, LIMITS.robotSize).default(1), {
    value: "N",
    help: "the least width of any passage, in cells; give the size of the largest robot",
    shown: "1",
  }),
  obstacles: setting(share().optional(), {
    value: "SHARE",
    help: "how much of a random map is blocked",
    shown: "20%; 5% with wider corridors",
  }),
  room: setting(wholeNumber(1, 4096).optional(), {
    value: "N",
    help: "the least side of a room",
    shown: "7, or three corridors",
  }),
  seed: setting(wholeNumber(0, 2 ** 32 - 1).optional(), { value: "N", help: "fixes the map", shown: "1" }),
};

export const mapRecipe = keyed({ kind: oneOf(MAP_KINDS), ...recipeSettings });
