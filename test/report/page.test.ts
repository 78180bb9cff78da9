import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { chromiumPath, launchChromium, NO_CHROMIUM, openReport } from "../../scripts/chromium.mjs";
import { writeReport } from "../../src/cli/report.js";
import { Simulation } from "../../src/modes/run/simulation.js";
import { runPage } from "../../src/report/page/run-page.js";
import { Recorder } from "../../src/report/replay/recorder.js";
import { CLI, ddrsim, mapText, scratch } from "../support/cli.js";
import { setupOf } from "../support/scene.js";

const skipped = !chromiumPath && !process.env.CI;
if (skipped) console.warn(`Skipping the tests of report.html. ${NO_CHROMIUM}`);

/** As a path, this is a file in a folder named `<`. */
const HOSTILE = "</script><img src=x>";
const ROOM = mapText(["..........", ".@@..@@...", "..........", "...@@..@@.", "..........", ".........."]);
const SQUARE = mapText(["....", "....", "...."]);

describe.skipIf(skipped)("report.html in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** Runs a command and opens its report. */
  async function reportOf(args: string[], files: Record<string, string>) {
    const folder = scratch(files);
    const { stdout, stderr } = ddrsim([...args, "--out", "out", "--json"], folder);
    expect(stdout, stderr).not.toBe("");
    return { ...(await open(folder)), folder, result: { ...JSON.parse(stdout), timing: 0 } };
  }

  /** The test fails if the page logs an error or asks for anything. */
  async function open(folder: string) {
    const complaints: string[] = [];
    const page: Page = await openReport(browser, join(folder, "out/report.html"), {}, (blank: Page) => {
      blank.on("console", (message) => complaints.push(message.text()));
      blank.on("pageerror", (error) => complaints.push(error.message));
      blank.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
    });
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    const text = async (selector: string) => {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      return page.locator(selector).first().innerText();
    };
    const enter = async (selector: string, value: string | number) => {
      await page.fill(selector, `${value}`);
      await page.press(selector, "Enter");
    };
    const time = async () => {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      return page.inputValue("#time");
    };
    /** Runs the command that the page prints, in a shell. */
    const repeat = async () => {
      const line = `ddrsim() { "$NODE" "$CLI" "$@" || true; }; ${await text("#settings-title ~ * .command")} --json`;
      const env = { ...process.env, NODE: process.execPath, CLI };
      return { ...JSON.parse(execFileSync("sh", ["-c", line], { cwd: folder, env, encoding: "utf8" })), timing: 0 };
    };
    return { page, text, enter, time, repeat };
  }

  async function expectFitsPhone(page: Page) {
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const cutOff = (boxes: HTMLElement[]) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length;
    expect(await page.locator(".card, .scrolls:has(.stacked)").evaluateAll(cutOff)).toBe(0);
  }

  /** Where a point of an unzoomed map is on the canvas: the map is centred, with 12 px round it and cells up to 80 px. */
  async function onStage(page: Page, [cols, rows]: number[], x: number, y: number) {
    const { width, height } = await page.locator("#stage").boundingBox();
    const side = Math.min(80, (width - 24) / cols, (height - 24) / rows);
    return { x: width / 2 + (x - (cols - 1) / 2) * side, y: height / 2 + (y - (rows - 1) / 2) * side, side };
  }

  const colourAt = (page: Page, x: number, y: number) =>
    page.locator("#stage").evaluate(
      (stage: HTMLCanvasElement, [x, y]) => {
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(stage, -Math.floor(x), -Math.floor(y));
        return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
      },
      [x, y],
    );

  it("replays a run: play, scrub, select, and positions as in the trace", async () => {
    const args = ["run", "--map", HOSTILE, "--robots", "9", "--duration", "90", "--trace", "t.csv"];
    const { page, folder, result, text, enter, time, repeat } = await reportOf(args, { [HOSTILE]: ROOM });
    expect(await text("h1")).toContain(`9 robots on ${HOSTILE} completed`);
    expect(await page.title()).toContain(HOSTILE);
    expect(await page.locator("img").count()).toBe(0);
    expect(await text(".figures")).toContain(`${result.tasksCompleted} in all`);
    expect(await repeat()).toEqual(result);

    const trace = readFileSync(join(folder, "t.csv"), "utf8").trim().split("\n").slice(1);
    const traced = (seconds: number, robot: number) =>
      trace[Math.round(seconds * 10) * 9 + robot].split(",").map(Number);
    for (const [seconds, robot] of [
      [0, 0],
      [71.3, 8],
      [12.7, 3],
      [90, 5],
    ]) {
      await enter("#time", seconds);
      await enter("#find", robot);
      const [, , x, y, heading] = traced(seconds, robot);
      const [shownX, shownY] = (await text("#robot-position")).split(",").map(Number.parseFloat);
      expect(Math.max(Math.abs(shownX - x), Math.abs(shownY - y))).toBeLessThan(0.0006);
      expect(Math.cos((Number.parseFloat(await text("#robot-heading")) * Math.PI) / 180 - heading)).toBeCloseTo(1, 3);
    }

    await page.locator("#scrub").fill("45.5");
    expect(await time()).toBe("0:45.5");
    const [, , x, y] = traced(45.5, 6);
    await page.click("#stage", { position: await onStage(page, [10, 6], x, y) });
    expect(await text("#robot-name")).toBe("Robot 6");
    const tasks = readFileSync(join(folder, "out/tasks.csv"), "utf8")
      .split("\n")
      .map((line) => line.split(",").map(Number));
    const [, row, col] = tasks.find(([robot, , , , completed]) => robot === 6 && completed > 45.5);
    expect(await text("#robot-goal")).toBe(`(${row},${col})`);

    await page.keyboard.press("l");
    expect(await time()).toBe("0:55.5");
    await page.keyboard.press("Space");
    await expect.poll(time, { timeout: 20_000 }).not.toBe("0:55.5");
    await page.getByRole("button", { name: "Pause" }).click();
    const paused = await time();
    expect(await time()).toBe(paused);
    await expectFitsPhone(page);
  });

  it("draws a robot at its true size, and zooms and pans", async () => {
    const files = { "a.map": mapText(Array(7).fill("....")), "p.txt": "Agent 0: (3,0)->(3,1)->(3,2)->(3,3)->\n" };
    const { page, text, enter } = await reportOf(["check", "p.txt", "--map", "a.map", "--diameter", "0.6"], files);
    // Three cells take 2.5 s. After 1.25 s it is halfway, at full speed.
    expect(await text(".figures")).toContain("2.5 s");
    await enter("#time", 1.25);
    await text("h1");
    const { x, y, side } = await onStage(page, [4, 7], 1.5, 3);
    const DRIVING = [0x00, 0x72, 0xb2];
    const isRobot = async (right: number, down: number) =>
      `${await colourAt(page, x + right, y + down)}` === `${DRIVING}`;
    expect([await isRobot(0, 0.27 * side), await isRobot(0, 0.33 * side)]).toEqual([true, false]);
    // The arrowhead is at the front.
    expect([await isRobot(-0.21 * side, 0), await isRobot(0.21 * side, 0)]).toEqual([true, false]);

    await page.keyboard.press("+");
    await page.keyboard.press("+");
    await text("h1");
    expect([await isRobot(0, 0.54 * side), await isRobot(0, 0.66 * side)]).toEqual([true, false]);
    await page.hover("#stage", { position: { x, y: 100 } });
    await page.mouse.down();
    await page.hover("#stage", { position: { x, y: 130 } });
    await page.mouse.up();
    await text("h1");
    expect(await isRobot(0, 0.66 * side)).toBe(true);

    await enter("#find", 0);
    expect([await text("#robot-speed"), await text("#robot-authority"), await text("#robot-goal")]).toEqual([
      "2.00 m/s",
      "1.50 m ahead",
      "(3,3)",
    ]);
    await page.emulateMedia({ colorScheme: "dark" });
    await expect.poll(() => colourAt(page, 2, 2).then(([red]) => red), { timeout: 20_000 }).toBeLessThan(40);
  });

  it("counts a robot that has arrived as arrived, and not as held", async () => {
    // One cell takes 1.414 s and three take 2.5 s, so the two drive for 3.914 s of their 5.
    const plan = "Agent 0: (0,0)->(0,1)->\nAgent 1: (2,0)->(2,1)->(2,2)->(2,3)->\n";
    const { page, text } = await reportOf(["check", "p.txt", "--map", "a.map"], { "a.map": SQUARE, "p.txt": plan });
    expect(await text(".bars")).toMatch(/Driving\s+78\.3%[\s\S]*Held by others\s+0\.0%\s+Arrived\s+21\.7%/);
    const { width } = await page.locator("#traffic-map").boundingBox();
    await page.hover("#traffic-map", { position: { x: width / 2, y: 30 } });
    expect(await text("#traffic-value")).toBe("Cell (0,1): 1 visit");
  });

  it("goes to a deadlock, and follows its ring of waits", async () => {
    const ring = ["(0,0)->(0,1)", "(0,1)->(1,1)", "(1,1)->(1,0)", "(1,0)->(0,0)"];
    const files = { "a.map": SQUARE, "p.txt": ring.map((path, robot) => `Agent ${robot}: ${path}->\n`).join("") };
    const { page, result, text, enter, time, repeat } = await reportOf(["check", "p.txt", "--map", "a.map"], files);
    expect(await text("header")).toMatch(/Deadlock\s+The plan for 4 robots/);
    expect(await time()).toBe("0:00.5");
    await enter("#time", "0");
    await enter("#find", "2");
    expect(await time()).toBe("0:00.0");
    await page.getByRole("button", { name: "Show on the map" }).click();
    // Each creeps 0.1 m to its gate, which takes 0.447 s.
    expect(await time()).toBe("0:00.5");
    expect(await text("#robot")).toMatch(
      /Robot 0\s+held by others[\s\S]*0\.100, 0\.000 m[\s\S]*robot 1, in a ring of 4/,
    );
    const between = await onStage(page, [4, 3], 0.55, 0.05);
    expect(await colourAt(page, between.x, between.y)).toEqual([0x17, 0x1c, 0x24]);
    await page.click("#robot-blocker");
    expect(await text("#robot")).toMatch(/Robot 1[\s\S]*robot 2, in a ring of 4/);
    expect(await repeat()).toEqual(result);
    await expectFitsPhone(page);
  });

  it("shows where an invalid plan fails", async () => {
    const files = { "a.map": SQUARE, "p.txt": "Agent 0: (0,0)->(0,1)->\nAgent 1: (0,2)->(0,1)->\n" };
    const { page, text } = await reportOf(["check", "p.txt", "--map", "a.map"], files);
    const { x, y, side } = await onStage(page, [4, 3], 1, 0);
    await page.click(".findings button");
    expect(await text(".findings [aria-pressed=true]")).toMatch(/Two robots on a cell[\s\S]*\(0,1\)/);
    expect(await colourAt(page, x + side / 2, y + side / 3)).toEqual([0xb9, 0x3c, 0x00]);
  });

  it("says when the replay is a window of the orders given to rigid bodies", async () => {
    const args = ["run", "--map", "a.map", "--robots", "2", "--physics", "--diameter", "0.7", "--duration", "20"];
    const { page, text, time } = await reportOf([...args, "--replay-window", "5-12s"], { "a.map": SQUARE });
    expect(await text("main")).toMatch(/0:05 to 0:12: 7 s of 20 s[\s\S]*ordered to follow/);
    expect(await time()).toBe("0:05.0");
    await page.press("#stage", "End");
    expect(await time()).toBe("0:12.0");
  });

  it("says which stretches of a long run it holds, and plays over the gaps", async () => {
    const values = { map: Array(7).fill("......."), robots: 8, duration: 600, breakdowns: "3@597" };
    const simulation = new Simulation(await setupOf(values));
    const { execution, cellTime, log, setup } = simulation;
    const pack = (bytes: Uint8Array) => deflateSync(bytes).toString("base64");
    const recorder = new Recorder(execution, { pack, budget: 12_000, goalOf: () => -1 });
    const result = await simulation.run();
    const stretches = recorder.finish();
    const gap = stretches.slice(1).find(({ segments }, i) => segments[0].start > stretches[i].segments.at(-1).end);
    const missed = gap.segments[0].start - 1;
    result.findings.push({
      kind: "collision",
      time: missed,
      robots: [1],
      cells: [{ row: 2, col: 2 }],
      message: "Hit.",
    });
    const footage = { grid: setup.world.grid, cellSize: 1, fleet: setup.fleet, seconds: 600, stretches, cellTime };
    const folder = scratch();
    writeReport(join(folder, "out"), "ddrsim run", (kit) => runPage(result, log.durations, footage, kit));

    const { page, text, time } = await open(folder);
    expect(await text("main .notice")).toMatch(/of 10 min: the start.* the worst stretch.* the end.*--replay-window/);
    await page.getByRole("button", { name: "Show on the map" }).click();
    expect(await text("#unrecorded:visible")).toContain("not in the recording");
    const resumes = await time();
    await page.keyboard.press(",");
    const seconds = (clock: string) => clock.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
    expect(seconds(resumes)).toBe(missed + 1);
    expect(seconds(await time())).toBeLessThan(missed);
    await page.getByRole("button", { name: "Breakdown" }).click();
    expect([await time(), await text("#robot-name")]).toEqual(["9:57.0", "Robot 3"]);
    await page.keyboard.press("End");
    expect(await text("#robot-activity")).toBe("stopped by faults");
  });

  it("shows a comparison's bands and differences, with its labels as text", async () => {
    const vary = `vary:\n  map: [a.map, "${HOSTILE}"]\n  robots: [2, 3]\n`;
    const files = { "a.map": SQUARE, [HOSTILE]: ROOM, "e.yaml": `base: {duration: 40}\n${vary}seeds: 3\n` };
    const { page, result, text } = await reportOf(["compare", "e.yaml", "--jobs", "1"], files);
    expect(
      await page.locator("table").evaluateAll((tables) => tables.map((own) => own.tBodies[0].rows.length)),
    ).toEqual([4, 4]);
    expect(await text("table")).toContain(HOSTILE);
    expect(await text("table")).toContain(
      `${Math.round(result.groups[0].throughput.mean * 3600).toLocaleString("en")} ±`,
    );
    expect(await page.locator('.chart [aria-label="area"] path:visible').count()).toBe(2);
    expect(await page.locator("img").count()).toBe(0);
    expect(await text(".command")).toBe("ddrsim compare e.yaml");
    await expectFitsPhone(page);
  });

  it("draws a site with its legend and checks, and keeps its labels as text", async () => {
    const label = "</script><img src=x>";
    const scenario = { map: "f.csv", places: { [label]: { service: 5 }, slow: { row: 0, col: 0, maxSpeed: 0.5 } } };
    const files = { "f.csv": `.,>,.,X,${label}\n.,.,.,X,X\n`, "s.json": JSON.stringify(scenario) };
    const { page, text } = await reportOf(["show", "s.json"], files);
    expect(await text(".legend")).toMatch(/<img src=x>\s+one-way\s+slow: at most 0.5 m\/s/);
    expect(await text("#replay aside")).toContain(`1 station cannot be reached: ${label} (0,4)`);
    expect(await page.locator("img").count()).toBe(0);
    await expectFitsPhone(page);
  });

  it("shows each requirement with its margin", async () => {
    const files = { "a.map": SQUARE, "s.yaml": "map: a.map\nrobots: 2\nduration: 36\nseeds: 2\nsteps: 9\n" };
    const { page, result, text } = await reportOf(
      ["validate", "s.yaml", "--min-throughput", "9000/h", "--jobs", "1"],
      files,
    );
    const worst = Math.min(...result.runs.map(({ tasksCompleted }) => tasksCompleted)) * 100;
    expect(await text("header")).toMatch(/Failed\s+2 robots missed 1 of/);
    expect(await text(".notice:last-of-type")).toContain("steps is not used");
    expect(await text("tbody tr")).toMatch(/Throughput at least 9,000\/h\s+✕ Missed/);
    expect(await text("tbody tr")).toContain(`-${(9000 - worst).toLocaleString("en")}/h`);
    await expectFitsPhone(page);
  });
});
