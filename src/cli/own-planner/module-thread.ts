// The entry point of the thread in which a user's module plans one run. There it can be stopped, whatever it does.
import { Console } from "node:console";
import { resolve } from "node:path";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { directLink, type Link } from "../../planners/external/link.js";
import type { CreatePlanner } from "../../planners/external/own-planner.js";
import type { FromModule, ToModule } from "./module-messages.js";

const port = parentPort as MessagePort;
const path: string = workerData;
const send = (message: FromModule): void => port.postMessage(message);

// A thread's own stderr holds lines back until its event loop turns, so the last words of a module that hangs would be lost.
const log = new Writable({
  write(text, _, done) {
    send({ log: String(text) });
    done();
  },
});
globalThis.console = new Console(log);

/** Only the cells of an answer. A planner's own nodes may hold anything else, such as their parents. */
function cellsOf(paths: unknown): unknown {
  const plain = (value: unknown): unknown => (typeof value === "number" || typeof value === "string" ? value : null);
  const cellOf = (entry: { row?: unknown; col?: unknown; heading?: unknown } | undefined): unknown[] =>
    Array.isArray(entry) ? entry.map(plain) : [plain(entry?.row), plain(entry?.col), plain(entry?.heading)];
  return Array.isArray(paths) ? paths.map((own) => (Array.isArray(own) ? own.map(cellOf) : null)) : null;
}

function serve(create: CreatePlanner<unknown>): void {
  let link: Link;
  port.on("message", async (message: ToModule) => {
    if (message === null) return void port.unref();
    if ("world" in message) {
      link = directLink(create)(message.world);
      return;
    }
    // If the module now awaits what nothing will ever settle, the thread ends, and so shows it.
    port.unref();
    try {
      send({ answer: JSON.stringify(cellsOf(await link.plan(JSON.parse(message.request)))) });
    } catch (error) {
      send({ failure: (error as Error).message });
    }
    port.ref();
  });
  send({ answer: "null" });
}

process.on("beforeExit", () => send({ failure: "It never answered: it awaits a promise that nothing can settle." }));
import(pathToFileURL(resolve(path)).href).then(
  (module: { default?: unknown }) => {
    if (typeof module.default === "function") return serve(module.default as CreatePlanner<unknown>);
    const mend = "Write `export default function createPlanner(world)`, as in docs/own-planner.md";
    send({ unloadable: ["its default export is not a function", mend] });
  },
  (error: unknown) => {
    const cause = `it cannot be loaded: ${String(error).split("\n")[0].replace(/\.$/, "")}`;
    send({ unloadable: [cause, `Run "node ${path}" to see where it fails`] });
  },
);
