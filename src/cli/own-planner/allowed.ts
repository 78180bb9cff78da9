import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { resolveSettings } from "../../scenario/resolve.js";
import type { Settings } from "../../scenario/schema.js";
import { moduleDigest } from "../batch/fingerprint.js";
import { programDigests, requireProgram } from "./program-files.js";

const FLAG = "--allow-planner";

/** A module or a command that a worker's own flags name. */
export interface AllowedPlanner {
  /** These take the place of whatever a queued run says of its planner. */
  readonly settings: Pick<Settings, "planner" | "plannerCommand" | "plannerFolder">;
  /** Of its files as they are now. */
  digest(): string;
}

/** One that cannot be read is reported now, and not when a run asks for it. */
export async function readAllowed(given: string): Promise<AllowedPlanner> {
  if (/\.[cm]?[jt]s$/i.test(given) && (!/\s/.test(given) || existsSync(given))) {
    const path = resolve(given);
    moduleDigest(path);
    const settings = { planner: path, plannerCommand: undefined, plannerFolder: undefined };
    return { settings, digest: () => moduleDigest(path) };
  }
  const { planner, plannerCommand = [] } = await resolveSettings({
    values: { plannerCommand: given },
    where: () => FLAG,
  });
  const program = { command: plannerCommand, folder: "." };
  requireProgram(program, FLAG);
  return {
    settings: { planner, plannerCommand, plannerFolder: undefined },
    digest: () => programDigests(program).whole,
  };
}
