import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { latexText } from "../../src/report/text/latex.js";
import { summaryTex } from "../../src/report/text/summary-tex.js";
import { scratch } from "../support/cli.js";
import { comparePretended } from "../support/experiments.js";

const hasLatex = spawnSync("pdflatex", ["--version"]).status === 0;
if (!hasLatex) {
  if (process.env.CI === "true") throw new Error("The test of summary.tex needs pdflatex. Install it.");
  console.warn("Skipping the test that compiles summary.tex, which needs pdflatex.");
}

it("spells signs, accents and other scripts in ASCII", () => {
  expect(latexText("a_b 5% --x é α 中")).toBe(String.raw`a\_b 5\% -{}-x \'{e} $\alpha$ [U+4E2D]`);
});

it.skipIf(!hasLatex)("compiles whatever the labels hold, alone and inside a document", async () => {
  const every = (from: number, count: number) =>
    String.fromCodePoint(...Array.from({ length: count }, (_, i) => from + i));
  const labels = [
    ...["[1] *", String.raw`\end{tabular} \input{x} ^^5c`, "a\n\nb", "😀 中文 ‑", "x".repeat(9000), "“q” … ≤ ∞ − →"],
    ...[32, 80, 160, 208, 256, 304, 352, 0x391, 0x3b1].map((from) => every(from, 48)),
  ];
  const vary = { "$_#": labels.map((label) => ({ label })), robots: [1, 2, 3] };
  const result = await comparePretended(
    JSON.stringify({ vary, baseline: labels[1], seeds: 2 }),
    ({ job }) => job.settings.seed,
  );
  const paper = String.raw`\documentclass{article}\begin{document}\input{summary}\input{summary}\typeout{the paper goes on}\end{document}`;
  const cwd = scratch({ "summary.tex": summaryTex(result), "paper.tex": paper });
  for (const name of ["summary", "paper"]) {
    const { status, stdout } = spawnSync(
      "pdflatex",
      ["-interaction=nonstopmode", "-halt-on-error", "-draftmode", name],
      { cwd, encoding: "utf8" },
    );
    expect([status, stdout.includes("the paper goes on")], stdout.slice(-800)).toEqual([0, name === "paper"]);
  }
});
