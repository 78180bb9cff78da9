import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { parse } from "acorn-loose";
import { full } from "acorn-walk";
import type { RunRequest } from "../../experiment/outcome.js";
import { type Job, namedFiles } from "../../scenario/job.js";
import { namesFile } from "../../scenario/resolve.js";
import type { Settings } from "../../scenario/schema.js";
import { InputError } from "../../site/input-error.js";
import { readTextFile } from "../files.js";
import type { ProgramDigests } from "../own-planner/program-files.js";
import { programDigests, programOf } from "../own-planner/program-files.js";
import { packageVersion } from "../package.js";
import { THREAD_FILE } from "./pool.js";

interface JobDigests {
  readonly planner?: ProgramDigests;
  readonly files: Readonly<Record<string, string>>;
}

let build: string | undefined;
const digestsOf = new WeakMap<Job["files"], JobDigests>();

function digest(text: string | Buffer): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

/** The version, and a digest of the code that makes runs: the thread's file names its chunks by their contents. */
export function buildName(): string {
  build ??= `${packageVersion()}+${digest(readFileSync(THREAD_FILE)).slice(0, 8)}`;
  return build;
}

/** A digest of a planner module, with the files that it imports by relative paths. */
export function moduleDigest(path: string): string {
  const files = new Set([resolve(path)]);
  const texts: string[] = [];
  for (const file of files) {
    const { text } = readTextFile(file);
    texts.push(text);
    full(parse(text, { ecmaVersion: "latest", sourceType: "module" }), (node) => {
      const required = node.type === "CallExpression" && "name" in node.callee && node.callee.name === "require";
      const source = required ? node.arguments[0] : "source" in node ? node.source : undefined;
      const named = source?.type === "Literal" ? String(source.value) : "";
      if (!/^\.\.?\//.test(named)) return;
      const candidates = ["", ".js", ".json", "/index.js"].map((ending) => resolve(dirname(file), named + ending));
      const found = candidates.find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
      if (found) files.add(found);
    });
  }
  return digest(JSON.stringify(texts));
}

/** The digests of a user's planner as it is on the disk now. */
function plannerDigests(settings: Settings): ProgramDigests | undefined {
  const program = programOf(settings);
  if (program) return programDigests(program);
  if (!namesFile("planner", settings.planner)) return undefined;
  const whole = moduleDigest(settings.planner);
  return { whole, code: whole };
}

/** Digests of the job's planner and of each other file that it names, as they were when this was first asked. */
export function jobDigests({ settings, files }: Job): JobDigests {
  const digests = digestsOf.get(files) ?? {
    planner: plannerDigests(settings),
    files: Object.fromEntries(
      namedFiles(settings).flatMap(({ key, path }) => (key === "planner" ? [] : [[key, digest(files[path])]])),
    ),
  };
  digestsOf.set(files, digests);
  return digests;
}

/** Each run starts a user's planner afresh, so one that is edited meanwhile gives runs that do not fit their keys. */
export function plannerHasChanged(job: Job): boolean {
  try {
    return plannerDigests(job.settings)?.code !== jobDigests(job).planner?.code;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** Two runs have the same key if they must give the same result. The folder that a file lies in does not count. */
export function runKey({ mode, job, probe }: RunRequest): string {
  const names = Object.fromEntries(namedFiles(job.settings).map(({ key, path }) => [key, basename(path)]));
  // The digests stand for the command, and a run that used its patience up is never kept.
  const { plannerCommand: _command, plannerFolder: _folder, plannerPatience: _patience, ...settings } = job.settings;
  const all = [buildName(), mode, probe, { ...settings, ...names }, jobDigests(job)];
  // Nested settings come out of the schema in the order that their units happened to be read.
  return digest(JSON.stringify(all, (_, value) => (value?.constructor === Object ? inKeyOrder(value) : value)));
}

function inKeyOrder(value: object): object {
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
