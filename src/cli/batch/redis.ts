import { isIP } from "node:net";
import { gunzipSync, gzipSync } from "node:zlib";
import { Redis, type RedisOptions } from "ioredis";
import type { RunRequest } from "../../experiment/outcome.js";
import type { Job } from "../../scenario/job.js";
import { InputError } from "../../site/input-error.js";
import { note } from "../terminal.js";
import { buildName, jobDigests } from "./fingerprint.js";

export const QUEUE_NAME = "ddrsim";
/** Starts the reason of a run that a worker would not make. */
export const REFUSED = "refused: ";
const MESSAGE_VERSION = 1;
const CONNECT_SECONDS = 4;

/** A run, as it lies in Redis. */
export interface QueuedRun extends Omit<RunRequest, "job"> {
  readonly formatVersion: number;
  readonly build: string;
  readonly settings: Job["settings"];
  /** The job's files as JSON, gzipped, in Base64: a map is sent with each of its runs. */
  readonly files: string;
  /** Of the planner module or program, if there is one. */
  readonly plannerDigest?: string;
}

const packed = new WeakMap<Job["files"], string>();

export function pack({ job, ...rest }: RunRequest): QueuedRun {
  const files = packed.get(job.files) ?? gzipSync(JSON.stringify(job.files)).toString("base64");
  packed.set(job.files, files);
  const plannerDigest = jobDigests(job).planner?.whole;
  return { formatVersion: MESSAGE_VERSION, build: buildName(), ...rest, settings: job.settings, files, plannerDigest };
}

export function unpack({ mode, probe, settings, files }: QueuedRun): RunRequest {
  return { mode, probe, job: { settings, files: JSON.parse(gunzipSync(Buffer.from(files, "base64")).toString()) } };
}

/** A connection that is ready, and that reconnects by itself. */
export interface Connection {
  readonly redis: Redis;
  /** The URL without its user and password. */
  readonly name: string;
  /** An error's message, without the password. */
  explain(error: unknown): string;
}

export async function connect(url: string): Promise<Connection> {
  const { name, options } = readUrl(url);
  const explain = (error: unknown): string => {
    // Where a host has several addresses, the error has only a code.
    const { message, code } = error as NodeJS.ErrnoException;
    const text = (message || code || String(error)).replace(/\.$/, "");
    // Redis repeats the arguments of a command that it does not know, in quotes.
    return options.password
      ? text.replaceAll(`'${options.password}'`, "'***'").replaceAll(`\`${options.password}\``, "'***'")
      : text;
  };
  // BullMQ needs commands to wait for a reconnection, and not to fail.
  const redis = new Redis({ ...options, maxRetriesPerRequest: null, disconnectTimeout: 200 });
  try {
    const ready = new Promise((resolve, reject) => redis.once("ready", resolve).on("error", reject));
    await within(CONNECT_SECONDS, ready);
  } catch (error) {
    redis.disconnect();
    const mend = "Check that it is running, and the URL's host, port and password";
    throw new InputError(`--queue: cannot use Redis at ${name}: ${explain(error)}. ${mend}.`);
  }
  // A server that keeps INFO from us is taken on trust.
  if (/^cluster_enabled:1/m.test(await within(CONNECT_SECONDS, redis.info("cluster")).catch(() => ""))) {
    redis.disconnect();
    throw new InputError(
      `--queue: ${name} is a node of a Redis Cluster, which ddrsim cannot use. Give a single Redis.`,
    );
  }
  let lost = false;
  redis.on("reconnecting", () => {
    if (!lost) note(`The connection to ${name} is lost. Trying again.`);
    lost = true;
  });
  redis.on("ready", () => {
    if (lost) note(`The connection to ${name} is back.`);
    lost = false;
  });
  return { redis, name, explain };
}

/** Rejects if `work` has not settled in time. */
export function within<Result>(seconds: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`there was no answer in ${seconds} s`)), seconds * 1000).unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** A URL that does not fit is never shown, as there is no telling which part of it is the password. */
function readUrl(given: string): { name: string; options: RedisOptions } {
  try {
    const { protocol, host, hostname, port, pathname, search, hash, username, password } = new URL(given);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname) && !search && !hash) {
      const address = hostname.replace(/^\[|\]$/g, "");
      const options = {
        host: address,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        // Node sends no server name by itself, and hosts that share an address route by it.
        tls: protocol === "rediss:" ? { servername: isIP(address) ? undefined : address } : undefined,
      };
      return { name: `${protocol}//${host}${pathname}`, options };
    }
  } catch {}
  throw new InputError(
    "--queue: this is not a Redis URL. Give [user:password@]host[:port][/database] after redis://, or after rediss:// " +
      "for TLS, and percent-encode any / ? # or % in the password.",
  );
}
