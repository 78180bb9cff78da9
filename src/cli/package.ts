import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";

const manifest = createRequire(import.meta.url).resolve("ddrsim/package.json");

/** The folder that ddrsim is installed in. */
export const packageRoot: string = dirname(manifest);

export function packageVersion(): string {
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}
