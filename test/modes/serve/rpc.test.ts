import { decode, encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readAnswer } from "../../../src/modes/serve/messages.js";
import { CallError, MAX_FRAME, serveRpc } from "../../../src/modes/serve/rpc.js";

/** The responses of a server that echoes the arguments of `echo`. */
async function responsesTo(...chunks: Uint8Array[]) {
  const responses: unknown[] = [];
  const echo = async (method: string, args: readonly unknown[]) => {
    if (method !== "echo") throw new CallError("no such method");
    return args;
  };
  const stream = (async function* () {
    yield* chunks;
  })();
  for await (const response of serveRpc(stream, echo, () => {})) responses.push(decode(response));
  return responses;
}

const request = (id: number, text: string) => encode([0, id, "echo", [text]]);
const refusal = (cause: RegExp, id = 0) => [1, id, expect.stringMatching(cause), null];
const LONG = "é".repeat(200);

describe("frames", () => {
  it("are read wherever the stream is split", async () => {
    const bytes = Buffer.concat([request(1, "a"), request(70_000, LONG)]);
    const expected = [
      [1, 1, null, ["a"]],
      [1, 70_000, null, [LONG]],
    ];
    expect(await responsesTo(...Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(expected);
    for (let at = 0; at <= bytes.length; at += 3) {
      expect(await responsesTo(bytes.subarray(0, at), bytes.subarray(at))).toEqual(expected);
    }
  });

  it("are reported as truncated wherever the stream ends inside one", async () => {
    const second = request(300, LONG);
    for (let length = 1; length < second.length; length++) {
      const responses = await responsesTo(Buffer.concat([request(1, "a"), second.subarray(0, length)]));
      expect(responses).toEqual([[1, 1, null, ["a"]], refusal(/truncated/)]);
    }
  });

  it.each([
    ["string", [0xdb, 0xff, 0xff, 0xff, 0xff]],
    ["array", [0xdd, 0x7f, 0xff, 0xff, 0xff]],
    ["block of bytes", [0xc6, 0x7f, 0xff, 0xff, 0xff]],
  ])("are refused at the header of a huge %s", async (_, header) => {
    expect(await responsesTo(Uint8Array.of(0x94, 0, 1, ...header), request(2, "a"))).toEqual([refusal(/too large/)]);
  });

  it("are refused when their parts add up to too much", async () => {
    const part = encode(new Uint8Array(MAX_FRAME / 2));
    expect(await responsesTo(Uint8Array.of(0x94), part, part, part, part)).toEqual([refusal(/too large/)]);
  });

  it("end the stream when they are not MessagePack", async () => {
    expect(await responsesTo(Uint8Array.of(0xc1), request(1, "a"))).toEqual([refusal(/not MessagePack/)]);
  });

  it("get an error, and the stream goes on, when they are no request or their call fails", async () => {
    const frames = ["hello", [0, 5, "echo"], [0, 6, "other", []], [2, "echo", ["silent"]]].map((frame) =>
      encode(frame),
    );
    expect(await responsesTo(...frames, request(7, "a"))).toEqual([
      refusal(/not a MessagePack-RPC request/),
      refusal(/not a MessagePack-RPC request/, 5),
      refusal(/no such method/, 6),
      [1, 7, null, ["a"]],
    ]);
  });

  it("of random bytes get nothing but errors", async () => {
    const property = fc.asyncProperty(fc.uint8Array({ minLength: 1, maxLength: 40 }), async (bytes) => {
      for (const response of await responsesTo(bytes))
        expect(response).toMatchObject([1, expect.any(Number), expect.any(String), null]);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("the argument of add_plan", () => {
  it.each([
    [[], /wrong arguments/],
    [[{ success: true }], /wrong arguments/],
    [["{success"], /not valid JSON/],
    [["[]"], /the argument does not fit/],
    [['{"success":true}'], /plan is missing/],
    [['{"success":true,"plan":[[[0,0,0,-1],[0,"1",1,-1]]]}'], /plan\[0\]\[1\]\[1\] does not fit/],
    [['{"success":false,"stats":"{"}'], /stats is not valid JSON/],
  ])("%j is refused", (args, cause) => {
    expect(() => readAnswer(args)).toThrow(cause);
  });

  it("is a failure if it does not say that it is a success", () => {
    expect(readAnswer(['{"plan":[],"stats":{"calls":2}}'])).toMatchObject({ success: false, stats: { calls: 2 } });
  });
});
