import { existsSync } from "node:fs";
import { resolve } from "node:path";

const FOLDER = resolve(process.env.DDRSIM_PUBLIC_DATA ?? "../shared");

/** Other people's maps, plans and recordings are not part of the project. Tests that read them skip without them. */
export const hasPublicData = existsSync(resolve(FOLDER, "data"));
if (!hasPublicData)
  console.warn("Skipping the tests on public maps and plans: set DDRSIM_PUBLIC_DATA to their folder.");

/** `publicFile("data/maps/tunnel.map")` */
export const publicFile = (path: string) => resolve(FOLDER, path);
