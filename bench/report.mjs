// The size of reports, what --out costs, and the time to draw a frame. --quick leaves out the eight-hour run.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium, openReport } from "../scripts/chromium.mjs";
import { machine, mean, measure, table } from "./measure.mjs";

const FRAMES = 240;
const folder = mkdtempSync(join(tmpdir(), "ddrsim-"));
const report = join(folder, "report.html");
const RUNS = [
  { robots: 100, duration: "1h", map: { kind: "warehouse" } },
  { robots: 1000, duration: "10min", map: { kind: "warehouse", width: 161, height: 91 } },
  { robots: 1000, duration: "8h", map: { kind: "warehouse", width: 161, height: 91 } },
].slice(0, process.argv.includes("--quick") ? 2 : 3);

/** Times each frame's callback, and reads a pixel back, so that the canvas must be painted within that time. */
function timeFrames() {
  const request = window.requestAnimationFrame;
  window.frameTimes = [];
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      const started = performance.now();
      callback(now);
      document.getElementById("stage").getContext("2d").getImageData(0, 0, 1, 1);
      window.frameTimes.push(performance.now() - started);
    });
}

async function drawFrames(browser) {
  const row = table("1,000 robots, playing", "Mean, ms", "95th percentile, ms", "Longest, ms");
  for (const [name, deviceScaleFactor, speed, follow] of [
    ["Whole map", 1, "2", false],
    ["Whole map, twice the pixel density", 2, "2", false],
    ["Whole map, at 64×", 1, "64", false],
    ["Following a robot", 1, "2", true],
  ]) {
    const page = await openReport(browser, report, { deviceScaleFactor }, (blank) => blank.addInitScript(timeFrames));
    await page.selectOption("#speed", speed);
    if (follow) {
      await page.fill("#find", "500");
      await page.press("#find", "Enter");
    }
    await page.click("#play");
    const times = await page.evaluate(async (frames) => {
      window.frameTimes.length = 0;
      const playing = () => document.getElementById("play").ariaLabel === "Pause";
      do await new Promise((resume) => setTimeout(resume, 200));
      while (playing() && window.frameTimes.length < frames);
      return window.frameTimes.toSorted((a, b) => a - b);
    }, FRAMES);
    row(name, ...[mean(times), times[Math.floor(times.length * 0.95)], times.at(-1)].map((ms) => ms.toFixed(1)));
    await page.close();
  }
}

try {
  console.log(`${machine}; Chromium without a GPU\n`);
  const row = table("Robots", "Duration", "report.html, MB", "Wall time, s", "Peak memory, MB");
  for (const scenario of RUNS) {
    writeFileSync(join(folder, "scenario.json"), JSON.stringify(scenario));
    const { seconds, megabytes } = measure("run", join(folder, "scenario.json"), "--out", folder);
    const size = statSync(report).size / 1e6;
    row(scenario.robots, scenario.duration, size.toFixed(1), seconds.toFixed(1), megabytes.toFixed(0));
  }
  console.log();
  const browser = await launchChromium();
  await drawFrames(browser).finally(() => browser.close());
} finally {
  rmSync(folder, { recursive: true });
}
