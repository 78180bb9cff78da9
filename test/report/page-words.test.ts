import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { commandLine, shellWord } from "../../src/cli/command-line.js";
import { readReplayWindow } from "../../src/cli/replay-window.js";
import { dataScript, html } from "../../src/report/page/html.js";
import { comparisonVerdict } from "../../src/report/text/compare-verdict.js";
import { describeEndings, sharedWarnings } from "../../src/report/text/endings.js";
import { formatSetting, unitOf } from "../../src/report/text/setting-unit.js";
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

it.each([
  ["duration", 5400, "1 h 30 min"],
  ["duration", 3601, "3601 s"],
  ["dwell", 0.25, "0.25 s"],
  ["turnSpeed", 120, "120°/s"],
  ["chargeBelow", 0.2, "20%"],
  ["requirements", { minThroughput: 1 / 6, maxTaskTime: 600 }, "minThroughput: 600/h, maxTaskTime: 10 min"],
  ["flows", [{ from: "A", to: "B", rate: 0.05 }], "[{from: A, to: B, rate: 180/h}]"],
  ["places", { rate: { row: 3, x: [1, 2], maxSpeed: 0.5 } }, "rate: {row: 3, x: [1 m, 2 m], maxSpeed: 0.5 m/s}"],
  ["places", { A: { service: { mean: 20, spread: 0.25 } } }, "A: {service: {mean: 20 s, spread: 25%}}"],
  ["fleet", [{ count: 2, width: 0.5 }], "[{count: 2, width: 0.5 m}]"],
  ["map", { kind: "room", width: 64 }, "kind: room, width: 64"],
  ["plannerOptions", { duration: 3 }, "duration: 3"],
])("writes %s with its units", (key, value, text) => {
  expect(formatSetting(key, value)).toBe(text);
});

it("tells a repeated error or warning once", () => {
  const runs = [1, 2, 3].map((seed) => ({ seed, status: "invalid", message: "No paths.", warnings: ["Slow."] }));
  expect(describeEndings([...runs, { seed: 4, status: "ok" }], ({ seed }) => `Seed ${seed}`)).toEqual([
    "Seed 1, and 2 more runs: invalid. No paths.",
    "Seed 1, and 2 more runs: warning. Slow.",
  ]);
});

it("keeps apart the warnings that every run gave", () => {
  const runs = [["Unread."], ["Slow.", "Unread."]].map((warnings, seed) => ({ seed, status: "ok", warnings }));
  expect(sharedWarnings(runs)).toEqual(["Unread."]);
  expect(describeEndings(runs, ({ seed }) => `Seed ${seed}`, ["Unread."])).toEqual(["Seed 1: warning. Slow."]);
});

it("quotes a command line, and leaves out where results went and the queue's password", () => {
  const flags = { map: "it's here.map", physics: false, seeds: "3", out: "o", queue: "redis://:secret@localhost" };
  expect(commandLine("compare", "-e.yaml", flags)).toBe(
    `ddrsim compare ./-e.yaml --map "it's here.map" --no-physics --seeds 3`,
  );
});

it("quotes words so that sh gives them back, and with no single quotes for Windows' shells", () => {
  const words = ["(0-1,38)@0", "a,b", "my maps\\a.map", '{"a":"b c"}', "$HOME `id`!", "it's", "ends\\", "", "a&b"];
  const line = words.map((word) => shellWord(word, false)).join(" ");
  expect(execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" })).toBe(`${words.join("\n")}\n`);
  expect(words.slice(0, 3).map((word) => shellWord(word, false))).toEqual(words.slice(0, 3).map((word) => `"${word}"`));
  expect(["a,b", '{"a":1}', "my maps\\"].map((word) => shellWord(word, true))).toEqual([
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
      settings: {},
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
    scenario: { planner: "md-pibt" },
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
