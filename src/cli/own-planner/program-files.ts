// Which files a program is made of, so that a run is never reused, or made by a worker, with another version of it.
import { createHash } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { delimiter, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../../site/input-error.js";
import { markInput } from "../file-roles.js";
import { onFile } from "../files.js";

const SCRIPT = /\.(py|sh|bash|[cm]?[jt]s|rb|jl|r|lua|pl|php|m|java|go|rs|c|cc|cpp|h|hpp|cs|kt|scala|hs)$/i;
const COMPILED = /\.(so|pyd|dll|dylib|jar|class|wasm|exe)$/i;
const NOT_SOURCES = /^(\.|node_modules$|__pycache__$|site-packages$|target$)/;
/** Entries that are looked at in one folder and those below it. A program may well be started in a home folder. */
const MOST_ENTRIES = 5000;

export interface Program {
  readonly command: readonly string[];
  readonly folder: string;
}

/** Digests of a program, by the files' contents and not by their folders. */
export interface ProgramDigests {
  /** Its words and its files. Two machines that agree on this have the same planner. */
  readonly whole: string;
  /** Its code, with the interpreter, and without data that it may write to as it runs. */
  readonly code: string;
}

export function programOf(settings: {
  plannerCommand?: readonly string[];
  plannerFolder?: string;
}): Program | undefined {
  return settings.plannerCommand && { command: settings.plannerCommand, folder: settings.plannerFolder ?? "." };
}

/** Refuses a program that cannot start, before any time is spent. `where` names the setting or the flag. */
export function requireProgram(program: Program, where = "plannerCommand"): void {
  const { command, folder } = program;
  const [name, script] = command;
  const refuse = (problem: string): never => {
    throw new InputError(`${where}: ${problem}.`);
  };
  const inFolder = folder === "." ? "" : ` in ${folder}`;
  if (!statOf(folder)?.isDirectory()) refuse(`there is no folder ${folder} to start it in. Check plannerFolder`);
  if (!findExecutable(program)) {
    if (statOf(resolve(folder, name))?.isFile()) {
      const example = name.endsWith(".py") ? `, as in "python3 ${name}"` : "";
      refuse(`${name} cannot be started. Name what runs it first${example}, or make it executable and give its path`);
    }
    refuse(`there is no program ${name}${/[/\\]/.test(name) ? inFolder : " on the PATH"}. Check its name`);
  }
  if (/^[\w./\\ -]+$/.test(script ?? "") && SCRIPT.test(script) && !statOf(resolve(folder, script))) {
    refuse(`there is no file ${script}${inFolder}. Check the path`);
  }
  for (const file of filesOf(program).files) markInput(file);
}

export function programDigests(program: Program): ProgramDigests {
  const { words, files, namesCode } = filesOf(program);
  const executable = findExecutable(program);
  const digestAll = (paths: readonly (string | undefined)[], more: readonly string[] = []): string =>
    createHash("sha256")
      .update(JSON.stringify([more, paths.map((path) => path && fileDigest(path))]))
      .digest("hex")
      .slice(0, 32);
  // Machines differ in their interpreters. A program on the PATH that is given no script is the planner itself.
  return {
    whole: digestAll(namesCode ? files : [executable, ...files], words),
    code: digestAll([executable, ...files.filter(isCode)]),
  };
}

/** The files that the command names, and the code that those name in turn. `words` has a blank for each file. */
function filesOf(program: Program): { words: string[]; files: string[]; namesCode: boolean } {
  const { command, folder } = program;
  const files = new Set<string>();
  const words = command.map((word, index) => {
    if (index === 0 && !/[/\\]/.test(word)) return word;
    const [, flag = "", path] = /^(-[\w-]+=)?(.*)$/s.exec(word) ?? [];
    if (path !== "" && statOf(resolve(folder, path))?.isFile()) {
      files.add(resolve(folder, path));
      return `${flag}\0`;
    }
    // As in `python -m package.module`, `java -cp classes`, `go run .` and `sh -c "…"`.
    const named = path === "." ? codeUnder(resolve(folder)) : codeNamedIn(path, [folder], ".py");
    for (const file of named) files.add(file);
    return word;
  });
  const namesCode = [...files].some(isCode);
  // As with `make run`: any of the folder's code may be the planner.
  if (!namesCode) for (const file of codeUnder(resolve(folder))) files.add(file);
  const roots = [folder, ...[...files].slice(0, command.length).map((file) => dirname(file))];
  for (const file of files) {
    if (!isCode(file) || !isScript(file)) continue;
    const text = onFile(file, "read", () => readFileSync(file, "utf8"));
    for (const named of codeNamedIn(text, [dirname(file), ...roots], extname(file))) files.add(named);
  }
  return { words, files: [...files], namesCode };
}

/** Whatever the language, code names the code that it uses: by its path, or as a module with no ending. */
function codeNamedIn(text: string, folders: readonly string[], ending: string): string[] {
  const names = new Set(text.match(/[\p{L}\p{N}_./-]*[\p{L}\p{N}_]/gu));
  return [...new Set(folders.map((folder) => resolve(folder)))].flatMap((folder) =>
    [...names].flatMap((name) => {
      // Python's `from ..package.module` starts one folder up.
      const module = name.includes("/")
        ? name
        : name
            .replace(/^\.(\.*)/, (_, up) => "\0".repeat(up.length))
            .replaceAll(".", "/")
            .replaceAll("\0", "../");
      const candidates = [name, module + ending, `${module}.so`].map((own) => join(folder, own));
      const [top] = module.replace(/^(\.\.?\/)+/, "").split("/");
      const isImported = top !== "" && statOf(join(folder, top))?.isDirectory() && !NOT_SOURCES.test(top);
      const inPackage = isImported && !statOf(candidates[0])?.isFile() ? codeUnder(join(folder, top)) : [];
      return [...candidates.filter((path) => statOf(path)?.isFile() && isCode(path)), ...inPackage];
    }),
  );
}

function codeUnder(top: string): string[] {
  const paths = [top];
  const found: string[] = [];
  for (const path of paths) {
    if (statOf(path)?.isDirectory()) {
      if (paths.length < MOST_ENTRIES && !statOf(join(path, "pyvenv.cfg"))) paths.push(...entriesOf(path));
    } else if ((SCRIPT.test(path) || COMPILED.test(path)) && statOf(path)?.isFile()) found.push(path);
  }
  return found;
}

function entriesOf(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => !NOT_SOURCES.test(name));
    return names
      .sort()
      .slice(0, MOST_ENTRIES)
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function isCode(path: string): boolean {
  return SCRIPT.test(path) || COMPILED.test(path) || (extname(path) === "" && isExecutable(path));
}

function isScript(path: string): boolean {
  return SCRIPT.test(path) || withChunks(path, (chunks) => String(chunks.next().value?.subarray(0, 2)) === "#!");
}

function findExecutable({ command: [name], folder }: Program): string | undefined {
  const windows = process.platform === "win32";
  const searched = /[/\\]/.test(name)
    ? ["."]
    : [...(windows ? ["."] : []), ...(process.env.PATH ?? "").split(delimiter)];
  return searched
    .flatMap((place) => (windows ? ["", ".exe", ".com"] : [""]).map((ending) => resolve(folder, place, name + ending)))
    .find((path) => statOf(path)?.isFile() && isExecutable(path));
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const digests = new Map<string, string>();

/** A file is read again only if it has been touched: it may be an interpreter, or a model's weights. */
function fileDigest(path: string): string {
  const { size, mtimeMs, ctimeMs } = statOf(path) ?? {};
  const version = JSON.stringify([path, size, mtimeMs, ctimeMs]);
  const digest =
    digests.get(version) ??
    withChunks(path, (chunks) => {
      const hash = createHash("sha256");
      for (const chunk of chunks) hash.update(chunk);
      return hash.digest("hex");
    });
  digests.set(version, digest);
  return digest;
}

function withChunks<Result>(path: string, use: (chunks: Generator<Buffer, undefined>) => Result): Result {
  function* chunksOf(descriptor: number): Generator<Buffer, undefined> {
    const buffer = Buffer.allocUnsafe(1 << 16);
    for (let count = readSync(descriptor, buffer); count > 0; count = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, count);
    }
  }
  return onFile(path, "read", () => {
    const descriptor = openSync(path, "r");
    try {
      return use(chunksOf(descriptor));
    } finally {
      closeSync(descriptor);
    }
  });
}
