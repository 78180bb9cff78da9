import type { CompareResult } from "../../experiment/compare-result.js";
import { reasonsNote, reasonsTable } from "./compare-reasons.js";
import { comparisonNotes, comparisonTable } from "./compare-summary.js";
import { comparisonVerdict } from "./compare-verdict.js";
import type { Table } from "./compare-words.js";
import { latexText } from "./latex.js";

/** A tabular cannot break across pages. */
const ROWS_AT_ONCE = 40;
/** TeX cannot measure a box of more than a few metres. */
const LONGEST_CELL = 60;
const LONGEST_SENTENCE = 2000;

/** LaTeX makes `\@nodocument` mean nothing once a document has begun. */
const OPENING = String.raw`% Compile this file as it is, or \input it into a document. It needs the package graphicx only to shrink a wide table.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\ddrsimEnd{}
\else
  \documentclass{article}
  \IfFileExists{graphicx.sty}{\usepackage{graphicx}}{}
  \pagestyle{empty}
  \def\ddrsimEnd{\end{document}}
  \begin{document}
\fi
\providecommand{\ddrsimFit}[1]{\setbox0\hbox{#1}\noindent
  \ifdefined\resizebox\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\copy0}\else\box0\fi\else\box0\fi\par\medskip}
`;

/** A comparison's tables, with its verdict and notes. */
export function summaryTex(result: CompareResult): string {
  const { verdict, details } = comparisonVerdict(result);
  const labels = result.varied.length;
  const parts = [
    paragraph([verdict, ...details]),
    tabulars(comparisonTable(result), labels + result.unequal.length),
    paragraph(comparisonNotes(result)),
    tabulars(reasonsTable(result), labels),
    paragraph([reasonsNote(result)]),
  ];
  return `${OPENING}\n${parts.join("\n")}\n\\ddrsimEnd\n`;
}

function paragraph(sentences: readonly string[]): string {
  const lines = sentences.map((sentence) => latexText(shortened(sentence.replaceAll("`", ""), LONGEST_SENTENCE)));
  return `{\\noindent\\small\n${lines.join("\n")}\\par}\\medskip\n`;
}

/** The first `labels` columns are text, and the rest figures. One that is empty below its heading is left out. */
function tabulars({ headings, rows }: Table, labels: number): string {
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  if (columns.length === 0) return "";
  const cell = (text: string, isFigure: boolean): string =>
    latexText(shortened(isFigure ? text.replace(/(?<=^|\()-(?=\d)/g, "−") : text, LONGEST_CELL));
  // The braces keep a label that starts with [ or * from being read as part of the \\ before it.
  const line = (row: readonly string[]): string =>
    `  {}${columns.map((column) => cell(row[column], column >= labels)).join(" & ")} \\\\\n`;
  const alignment = columns.map((column) => (column < labels ? "l" : "r")).join("");
  return Array.from({ length: Math.ceil(rows.length / ROWS_AT_ONCE) }, (_, part) => {
    const body = rows.slice(part * ROWS_AT_ONCE, (part + 1) * ROWS_AT_ONCE).map(line);
    return `\\ddrsimFit{\\begin{tabular}{${alignment}}\n  \\hline\n${line(headings)}  \\hline\n${body.join("")}  \\hline\n\\end{tabular}}\n`;
  }).join("");
}

function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}
