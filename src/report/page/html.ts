/** Markup. Only `html` and `trusted` make it, so a string from a user can never be taken for it. */
export class Html {
  constructor(readonly markup: string) {}
}

/** Text is escaped. `false`, `null` and `undefined` are nothing, so that a part can be left out with `&&`. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(literals.reduce((soFar, literal, i) => soFar + markupOf(values[i - 1]) + literal));
}

/** Markup that the program made in another way, such as a chart. */
export function trusted(markup: string): Html {
  return new Html(markup);
}

/** A script element that holds data. With no `<` in it, nothing can end the element early. */
export function dataScript(id: string, data: unknown): Html {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return html`<script type="application/json" id="${id}">${trusted(json)}</script>`;
}

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (content === false || content === null || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
