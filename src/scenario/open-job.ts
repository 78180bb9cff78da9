import { loadEngine } from "../../kinematics/engine.js";
import { readDocument } from "../formats/document.js";
import { isDrawing } from "../formats/maps/drawing.js";
import { isRhcrGrid } from "../formats/maps/rhcr-grid.js";
import { loadDateParser } from "../formats/orders/dates.js";
import { isPgm, isPng } from "../formats/ros/image.js";
import { loadCsvParser } from "../formats/tables/table.js";
import { decodeText, type TextFile } from "../formats/text.js";
import { fileError, InputError } from "../site/input-error.js";
import { bareRatesIn } from "./bare-rates.js";
import type { SettingInfo } from "./fields.js";
import { fileOf, type Job, namedFiles } from "./job.js";
import type { Layer } from "./resolve.js";
import { infoOf, resolveSettings } from "./resolve.js";
import type { Settings } from "./schema.js";

export type FileContent = string | Uint8Array;

/** Gives the file at `path`, if there is one. `namedIn` is the file whose folder the path starts from. */
export type FileSource = (path: string, namedIn?: string) => { name: string; content: FileContent } | undefined;

/** The YAML of a ROS map is a few lines long. */
const LONGEST_ROS_YAML = 100_000;

/** Resolves the settings and reads the files that they name. */
export async function resolveJob(layers: readonly Layer[], source: FileSource): Promise<Job> {
  const job = await openJob(await resolveSettings(...layers), source);
  const bareRates = bareRatesIn(layers);
  return bareRates.length > 0 ? { ...job, bareRates } : job;
}

/** Reads the files that the settings name. A job holds only text, so workbooks and images are decoded here. */
export async function openJob(settings: Settings, source: FileSource): Promise<Job> {
  const files: [string, string][] = [];
  const clues = [..."→↓←↑", ...Object.keys(settings.places ?? {}).flatMap((name) => name.split("*"))];
  for (const { key, path } of namedFiles(settings)) {
    const text = await openFile(path, infoOf(key)?.holds, source, clues);
    if (text !== undefined) files.push([path, text]);
  }
  const job = { settings, files: Object.fromEntries(files) };
  await loadPackages(job);
  return job;
}

/** Loads the packages that this job needs and most do not. What is built from a job is built synchronously. */
export async function loadPackages(job: Job): Promise<void> {
  if (job.settings.physics) await loadEngine();
  for (const { key, path } of namedFiles(job.settings)) {
    const holds = infoOf(key)?.holds;
    const map = holds === "map" && Object.hasOwn(job.files, path) && fileOf(job, path);
    if (holds === "table" || (map && (isDrawing(map) || isRhcrGrid(map)))) await loadCsvParser();
    if (holds === "table") await loadDateParser();
  }
}

/** Files that a caller hands over by name. An image may go by its path, or by the name that its YAML gives it. */
export function givenFiles(files: Readonly<Record<string, FileContent>>): FileSource {
  return (path, namedIn = "") => {
    const folder = namedIn.replace(/[^/\\]*$/, "");
    const bare = path.replace(/^\.\//, "");
    const name = [folder + bare, folder + path, path, bare].find((candidate) => Object.hasOwn(files, candidate));
    return name === undefined ? undefined : { name, content: files[name] };
  };
}

/** `clues` are words that a drawing or a table may hold, by which its code page is told. */
async function openFile(
  path: string,
  holds: SettingInfo["holds"],
  source: FileSource,
  clues: readonly string[],
): Promise<string | undefined> {
  const [, whole = path, sheet] = (holds && /^(.*\.xls[xm])#(.+)$/i.exec(path)) || [];
  const content = source(whole)?.content;
  if (content === undefined) return undefined;
  const opening = typeof content === "string" ? content.slice(0, 4) : String.fromCharCode(...content.subarray(0, 4));
  if (holds && opening === "PK\x03\x04") {
    if (typeof content === "string") throw notBytes(whole);
    const { decodeWorkbook } = await import("../formats/tables/xlsx.js");
    return decodeWorkbook(whole, content, { sheet, colours: holds === "map" });
  }
  if (holds && opening === "\xd0\xcf\x11\xe0") {
    const mend = "Save it as .xlsx or CSV, with no password";
    throw fileError(path, undefined, "this is an old .xls workbook, or one with a password", mend);
  }
  if (holds === "map" && typeof content !== "string" && (isPgm(content) || isPng(content))) {
    throw fileError(path, undefined, "this is an image, which has no scale", "Give the ROS map's YAML that names it");
  }
  const file = typeof content === "string" ? { name: path, text: content } : decodeText(path, content, holds && clues);
  return (holds === "map" && (await openRosMap(file, source))) || file.text;
}

async function openRosMap(file: TextFile, source: FileSource): Promise<string | undefined> {
  if (file.text.length > LONGEST_ROS_YAML || !/(^|[{,])\s*["']?image["']?\s*:/im.test(file.text)) return undefined;
  const document = readDocument(file);
  if (document.get("image") === undefined) return undefined;
  const { decodeRosMap } = await import("../formats/ros/map-server.js");
  return decodeRosMap(file.name, document, (path) => {
    const { name, content } = source(path, file.name) ?? { name: path };
    if (content instanceof Uint8Array) return { name, bytes: content };
    if (content?.startsWith("P2")) return { name, bytes: new TextEncoder().encode(content) };
    throw notBytes(name);
  });
}

function notBytes(name: string): InputError {
  return new InputError(`${name}: its bytes were not given. Pass them in the "files" option, as a Uint8Array.`);
}
