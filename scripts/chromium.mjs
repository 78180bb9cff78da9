// Starts Chromium, for the tests, the benchmark and the picture of a report.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The path of Chromium, if it is on the PATH. */
export const chromiumPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export const NO_CHROMIUM = "Chromium is not on the PATH. On Debian: apt-get install chromium";

export function launchChromium() {
  if (!chromiumPath) throw new Error(NO_CHROMIUM);
  return chromium.launch({ executablePath: chromiumPath, args: FLAGS });
}

/** Opens a report from disk, and waits until its script is ready. `prepare` is given the page before it loads. */
export async function openReport(browser, file, options = {}, prepare = () => {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  await prepare(page);
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector("[aria-busy]", { state: "detached" });
  return page;
}
