import { DecodeError, decodeMultiStream, encode } from "@msgpack/msgpack";

/** Bytes in one frame. A plan of 1,000 steps for 1,000 robots takes about 20 MB. */
export const MAX_FRAME = 32 * 2 ** 20;
/** Entries in one array or map. A request has four, as its argument is a string. */
const MAX_ENTRIES = 64;
const [REQUEST, RESPONSE, NOTIFICATION] = [0, 1, 2];
/** Is put behind the last byte. It comes out as a frame of its own only if the frame before it was whole. */
const END_MARK = "ddrsim: the end of the stream";

/** A call that cannot be answered. The message goes to the caller, who may go on. */
export class CallError extends Error {}

/** Answers one call, or throws a `CallError`. */
export type Handler = (method: string, args: readonly unknown[]) => Promise<unknown>;

/**
 * Serves MessagePack-RPC on one stream of bytes, and yields the responses in the order of their requests. A frame that
 * cannot be read ends the stream, because nothing says where the next one starts. Every error is also given to `report`.
 */
export async function* serveRpc(
  chunks: AsyncIterable<Uint8Array>,
  handle: Handler,
  report: (problem: string) => void,
): AsyncGenerator<Uint8Array> {
  const refusal = (id: unknown, error: unknown): Uint8Array => {
    if (!(error instanceof CallError)) throw error;
    report(error.message);
    return encode([RESPONSE, Number.isInteger(id) ? id : 0, error.message, null]);
  };
  try {
    for await (const frame of readFrames(chunks)) {
      const parts: unknown[] = Array.isArray(frame) ? frame : [];
      const notifies = parts[0] === NOTIFICATION && parts.length === 3;
      const [, id, method, args] = notifies ? [REQUEST, 0, parts[1], parts[2]] : parts;
      let response: Uint8Array;
      try {
        const requests = parts[0] === REQUEST && parts.length === 4 && Number.isInteger(id);
        if (!(requests || notifies) || typeof method !== "string" || !Array.isArray(args)) {
          throw new CallError("A frame is not a MessagePack-RPC request. Send [0, id, method, [arguments]].");
        }
        response = encode([RESPONSE, id, null, await handle(method, args)]);
      } catch (error) {
        response = refusal(id, error);
      }
      if (!notifies) yield response;
    }
  } catch (error) {
    yield refusal(0, error);
  }
}

/** The values in a stream, however it is split into chunks. */
async function* readFrames(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<unknown> {
  const tooLarge = new CallError(
    `A frame is too large. Send at most ${MAX_FRAME / 2 ** 20} MB, with the plan as one string of JSON.`,
  );
  let unread = 0;
  let ended = false;
  async function* marked(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if (unread > MAX_FRAME) throw tooLarge;
      unread += chunk.length;
      yield chunk;
    }
    ended = true;
    yield encode(END_MARK);
  }
  const [bytes, entries] = [MAX_FRAME, MAX_ENTRIES];
  const limits = {
    maxStrLength: bytes,
    maxBinLength: bytes,
    maxExtLength: bytes,
    maxArrayLength: entries,
    maxMapLength: entries,
  };
  try {
    for await (const frame of decodeMultiStream<undefined>(marked(), limits)) {
      if (ended && frame === END_MARK) return;
      if (ended) break;
      unread = 0;
      yield frame;
    }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    if (error.message.startsWith("Max length exceeded")) throw tooLarge;
    if (!ended) throw new CallError(`A frame is not MessagePack: ${error.message}.`);
  }
  throw new CallError("A frame is truncated: the connection ended in the middle of it.");
}
