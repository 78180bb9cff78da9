// Remakes docs/report.png from a run of the built-in warehouse. Build first; Chromium must be on the PATH.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium, openReport } from "./chromium.mjs";

const folder = mkdtempSync(join(tmpdir(), "ddrsim-"));
const browser = await launchChromium();
try {
  execFileSync(process.execPath, ["dist/cli.js", "run", "warehouse", "--out", folder], { stdio: "inherit" });
  const page = await openReport(browser, join(folder, "report.html"), {
    viewport: { width: 1200, height: 900 },
    deviceScaleFactor: 1.5,
    colorScheme: "light",
  });
  await page.getByRole("button", { name: "Longest queue" }).click();
  await page.click("#fit");
  // A step on from the finding, so that the other robots are no longer faded.
  await page.keyboard.press(".");
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  const bottom = await page.locator("#replay").evaluate((replay) => replay.getBoundingClientRect().bottom + scrollY);
  await page.screenshot({
    path: "docs/report.png",
    fullPage: true,
    clip: { x: 0, y: 0, width: 1200, height: bottom + 12 },
  });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
