import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { METHODS } from "../modes/serve/exchange.js";
import { serveRpc } from "../modes/serve/rpc.js";
import type { ServedSimulation } from "../modes/serve/served-simulation.js";
import { InputError } from "../site/input-error.js";
import { warn } from "./terminal.js";

/** Milliseconds for which a connection that we end is still read, so that a reset does not lose our last response. */
const LINGER = 250;
const PROBLEMS_SHOWN = 20;

const REFUSALS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use. Give another --port, or 0 for a free one",
  EACCES: "permission is denied. Give a --port above 1023",
  EADDRNOTAVAIL: "this machine has no such address. Check --host",
};

/**
 * Carries calls from TCP connections to a run. A connection is a client once it has called a method of the protocol,
 * so a probe of the port is none. The run is abandoned when its last client has left.
 */
export class Listener {
  private readonly server: Server;
  private readonly sockets = new Set<Socket>();
  private readonly clients = new Set<Socket>();
  private problems = 0;
  private closing = false;

  constructor(private readonly simulation: ServedSimulation) {
    // A client that has sent its last byte may still be waiting for responses.
    this.server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => void this.serve(socket));
  }

  /** Resolves to the address, once connections are accepted. */
  async listen(host: string, port: number): Promise<string> {
    try {
      await once(this.server.listen(port, host), "listening");
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new InputError(`Cannot listen on ${host}:${port}: ${REFUSALS[code] ?? `${message}. Check --host`}.`);
    }
    const bound = this.server.address() as AddressInfo;
    return `${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`;
  }

  close(): void {
    this.closing = true;
    this.server.close();
    // Calls that were waiting for the run are answered first.
    setImmediate(() => this.sockets.forEach(hangUp));
  }

  private async serve(socket: Socket): Promise<void> {
    this.sockets.add(socket);
    socket.on("error", () => {}).on("close", () => this.sockets.delete(socket));
    const handle = (method: string, args: readonly unknown[]): Promise<unknown> => {
      if (METHODS.includes(method)) this.clients.add(socket);
      return this.simulation.planner.exchange.call(method, args);
    };
    for await (const response of serveRpc(received(socket), handle, (problem) => this.report(problem))) {
      if (socket.writable) await new Promise((sent) => socket.write(response, sent));
    }
    hangUp(socket.resume());
    if (this.clients.delete(socket) && this.clients.size === 0) this.simulation.abandon();
  }

  private report(problem: string): void {
    if (this.closing || this.problems++ > PROBLEMS_SHOWN) return;
    warn(this.problems > PROBLEMS_SHOWN ? "Further errors go to the client alone." : problem);
  }
}

/** A connection's bytes. One that breaks has simply ended. */
async function* received(socket: Socket): AsyncGenerator<Uint8Array> {
  try {
    yield* socket.iterator({ destroyOnReturn: false });
  } catch {}
}

function hangUp(socket: Socket): void {
  socket.end();
  setTimeout(() => socket.destroy(), LINGER).unref();
}
