import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { commandLine, quoted } from "../../src/cli/command-line.js";
import { readReplayWindow } from "../../src/cli/replay-window.js";
import { dataScript, html } from "../../src/report/page/html.js";
import { comparisonVerdict } from "../../src/report/text/compare-verdict.js";
import { unitOf } from "../../src/report/text/setting-unit.js";
import { formatClock } from "../../src/report/text/words.js";

it("escapes text, and keeps data from ending its element", () => {
  expect(html`<p title="${`"'`}">${["<b>&", html`<br>`, false, 0]}</p>`.markup).toBe(
    '<p title="&#34;&#39;">&#60;b&#62;&#38;<br>0</p>',
  );
  expect(dataScript("d", "</script><!--").markup.match(/</g)).toHaveLength(2);
});

it("shows times as a stopwatch does", () => {
  expect([formatClock(5), formatClock(59.96, 1), formatClock(3725.24, 1)]).toEqual(["0:05", "1:00.0", "1:02:05.2"]);
});

it("knows the units of settings", () => {
  const keys = ["duration", "diameter", "maxSpeed", "deceleration", "turnSpeed", "robots", "not a setting"];
  expect(keys.map(unitOf)).toEqual(["s", "m", "m/s", "m/s²", "°/s", "", ""]);
});

it("quotes a command line, and leaves out where results went and the queue's password", () => {
  const flags = { map: "it's here.map", physics: false, seeds: "3", out: "o", queue: "redis://:secret@localhost" };
  expect(commandLine("compare", "-e.yaml", flags)).toBe(
    `ddrsim compare ./-e.yaml --map "it's here.map" --no-physics --seeds 3`,
  );
});

it("quotes words so that sh gives them back, and with no single quotes for Windows' shells", () => {
  const words = ["(0-1,38)@0", "a,b", "my maps\\a.map", '{"a":"b c"}', "$HOME `id`!", "it's", "ends\\", "", "a&b"];
  const line = words.map((word) => quoted(word, false)).join(" ");
  expect(execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" })).toBe(`${words.join("\n")}\n`);
  expect(words.slice(0, 3).map((word) => quoted(word, false))).toEqual(words.slice(0, 3).map((word) => `"${word}"`));
  expect(["a,b", '{"a":1}', "my maps\\"].map((word) => quoted(word, true))).toEqual([
    '"a,b"',
    '"{""a"":1}"',
    '"my maps\\\\"',
  ]);
});

it("reads a replay window", async () => {
  expect(await readReplayWindow({ out: "o", replayWindow: "90-120s" })).toEqual({ from: 90, to: 120 });
});

it.each([
  [{ replayWindow: "1-2" }, /Add --out DIR/],
  [{ out: "o", replayWindow: "300" }, /"300" does not fit/],
  [{ out: "o", replayWindow: "20-10" }, /a later one/],
  [{ out: "o", replayWindow: "3600-4000" }, /the run ends at 3600 s/],
])("refuses the window %j", async (flags, message) => {
  await expect(readReplayWindow(flags, 3600)).rejects.toThrow(message);
});

/** For each fleet size, how planners a, b and c did: `1` is best, `=` ties, `~` is close behind and `-` is far behind. */
function verdictOf(sizes: string[], seeds = 5) {
  const groups = sizes.flatMap((marks, size) =>
    [...marks].map((mark, i) => ({
      labels: { planner: "abc"[i], robots: `${size}` },
      throughput: { mean: 1, low: null, high: null },
      rank: "1=".includes(mark) ? 1 : 2,
      difference: mark === "1" ? null : { significant: mark === "-" },
    })),
  );
  const varied = ["planner", "robots"];
  return comparisonVerdict({
    groups,
    seeds,
    varied,
    ranked: "planner",
    baseline: null,
    unequal: [],
    mode: "continuous",
    measure: "throughput",
  });
}

it.each([
  [["-1-", "-1-"], 5, "b has the best throughput in both fleet sizes, by a significant margin over 5 seeds."],
  [["-1~"], 5, "b has the best throughput, but over 5 seeds it is not significantly ahead of c."],
  [["-1=", "-1="], 5, "b and c tie for the best throughput in both fleet sizes."],
  [
    ["1--", "--1", "-~1"],
    5,
    "c has the best throughput in 2 of 3 fleet sizes, and its lead is significant in 1 of them.",
  ],
  [["1~~"], 1, "a has the best throughput, but one seed cannot tell that from luck."],
])("claims no more of %j than the differences show", (sizes, seeds, verdict) => {
  expect(verdictOf(sizes, seeds)).toMatchObject({ verdict, clear: verdict.includes("by a significant margin") });
});
