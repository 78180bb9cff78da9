import type { Pack } from "../replay/data.js";
import { formatSetting } from "../text/setting-unit.js";
import { type Content, type Html, html, trusted } from "./html.js";

/** What a page needs from outside the program's core. */
export interface PageKit {
  readonly style: string;
  /** The viewer, bundled. */
  readonly script: string;
  readonly pack: Pack;
  readonly version: string;
  /** The command line that gives the result again. */
  readonly command: string;
}

/** One of the few numbers at the top. */
export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly note?: string | false;
}

export interface Page {
  /** `run`, `check`, `compare` or `validate`. */
  readonly kind: string;
  /** The map, plan or experiment. */
  readonly subject: string;
  readonly tone: "good" | "mixed" | "bad";
  /** The verdict in a word, and in a sentence. */
  readonly status: string;
  readonly verdict: string;
  /** More of the answer, right under the verdict. */
  readonly lead?: string;
  readonly figures: readonly Figure[];
  /** What went wrong, under the figures. */
  readonly faults?: Content;
  readonly warnings?: readonly string[];
  readonly sections: readonly (Section | false | undefined)[];
  readonly settings: object;
  /** Said with the command. */
  readonly caveat?: string | false;
}

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly body: Content;
}

/** The page may run its own script and style, and load nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";
const MARKS = { good: "✓", mixed: "!", bad: "✕" };
const LONGEST_VALUE = 1000;
const LONGEST_NAME = 30;
const NOTES_SHOWN = 20;

export function renderPage(page: Page, kit: PageKit): string {
  const sections = [...page.sections, settingsSection(page, kit)].filter((section) => !!section);
  return html`<!doctype html>
<html lang="en" class="${page.kind}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.subject} · ddrsim ${page.kind}</title>
<link rel="icon" href="data:,">
<style>${trusted(kit.style)}</style>
</head>
<body>
<header>
<div class="masthead">
<p><b>ddrsim ${page.kind}</b> <span>${page.subject}</span></p>
<nav>${sections.map(({ id, title }) => html`<a href="#${id}-title">${title}</a>`)}</nav>
</div>
<p class="status ${page.tone}"><span aria-hidden="true">${MARKS[page.tone]}</span> ${page.status}</p>
<h1>${headline(page)}</h1>
${page.lead && html`<p class="lead">${page.lead}</p>`}
<dl class="figures">${page.figures.map(figure)}</dl>
${page.faults}
${page.warnings?.map((warning) => html`<p class="notice"><b>Warning:</b> ${warning}</p>`)}
</header>
<main>
${sections.map(({ id, title, body }) => html`<section><h2 id="${id}-title">${title}</h2>${body}</section>\n`)}
</main>
<footer>Made by ddrsim ${kit.version}. This file is complete in itself, and loads nothing.</footer>
</body>
</html>
`.markup;
}

export function card(title: string, note: Content, body: Content): Html {
  return html`<figure class="card"><figcaption><h3>${title}</h3><p>${note}</p></figcaption>${body}</figure>`;
}

/** Cards side by side, where there is room. */
export function cards(...contents: Content[]): Html {
  return html`<div class="cards">${contents}</div>`;
}

/** A heading that starts with `>` is of a column of numbers. On a phone, a `stacked` table has a block for each row. */
export function table(headings: readonly string[], rows: readonly (readonly Content[])[], stacked = false): Html {
  const kinds = headings.map((heading) => (heading.startsWith(">") ? "number" : "text"));
  const names = headings.map((heading) => heading.replace(/^>/, ""));
  const cell = (content: Content, i: number): Html =>
    html`<td class="${kinds[i]}" data-label="${names[i]}"><span>${content}</span></td>`;
  return html`<div class="scrolls"><table class="${stacked && "stacked"}">
<thead><tr>${names.map((name, i) => html`<th class="${kinds[i]}">${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map(cell)}</tr>\n`)}</tbody></table></div>`;
}

/** A card of sentences, or nothing if there are none. */
export function notes(title: string, lines: readonly string[]): Content {
  const more = lines.length > NOTES_SHOWN && `The first ${NOTES_SHOWN}; result.json has all ${lines.length}.`;
  const items = lines.slice(0, NOTES_SHOWN).map((line) => html`<li>${line}</li>`);
  return lines.length > 0 && card(title, more, html`<ul class="notes">${items}</ul>`);
}

/** Labelled values. */
export function facts(rows: readonly (readonly [label: string, value: Content])[], kind = "facts"): Html {
  return html`<dl class="${kind}">${rows.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

/** A card of the rows of a terminal's summary that have no place of their own, or nothing if there are none. */
export function alsoMeasured(rows: readonly (readonly [label: string, value: string])[]): Content {
  return rows.length > 0 && card("Also measured", "", facts(rows));
}

export function commandBox(command: string): Html {
  // A line may break between words, but not at a flag's hyphens.
  const words = command.split(/(?<= )(--[a-z-]+)/).map((part, i) => (i % 2 ? html`<span>${part}</span>` : part));
  return html`<pre class="command"><code>${words}</code></pre>`;
}

/** A file's name for a headline: without its folders, if they make it long. */
export function shortName(path: string): string {
  return path.length > LONGEST_NAME ? path.replace(/^.*[/\\]/, "") : path;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The verdict, without the opening word that the badge above it already says. */
function headline({ status, verdict }: Page): string {
  return verdict.startsWith(`${status}: `) ? capitalised(verdict.slice(status.length + 2)) : verdict;
}

function figure({ label, value, note }: Figure): Html {
  return html`<div><dt>${label}</dt><dd class="value">${value}</dd><dd>${note}</dd></div>`;
}

function settingsSection({ settings, caveat }: Page, kit: PageKit): Section {
  const rows = Object.entries(settings).flatMap(([key, value]): [string, string][] => {
    if (value === undefined) return [];
    const text = formatSetting(key, value);
    return [[key, text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text]];
  });
  const note = ["Run it in the folder where this one was run. ", caveat];
  const body = [
    card("The command that repeats this", note, commandBox(kit.command)),
    card("Settings used", "Defaults included.", facts(rows, "settings")),
  ];
  return { id: "settings", title: "Settings", body };
}
