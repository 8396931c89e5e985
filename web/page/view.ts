// What the page shows of one file, or of one job on several.
import { type Child, element } from "./dom.ts";
import type { Notices } from "./notices.ts";

export interface View {
  readonly element: HTMLElement;
  /** It comes into sight: start, or go on with, the work that fills it. */
  show(): void;
  /** It goes out of sight. A download goes on. */
  hide(): void;
  /** Label files were dropped. */
  offerKit?(): void;
}

export type ViewMaker = (notices: Notices) => View;

export function frame(title: Child, subtitle: Child, ...parts: Child[]): HTMLElement {
  const heading = element(
    "header",
    {},
    element("h2", { id: "title" }, title),
    element("p.subtitle", {}, subtitle),
  );
  return element("section.view", { "aria-labelledby": "title" }, heading, ...parts);
}

export function grid(label: string, heading: Child[], rows: string[][]): HTMLElement {
  const head = element("tr", {}, ...heading.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell))));
  const table = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div.grid", { tabindex: 0, role: "region", "aria-label": label }, table);
}

export function factList(facts: [name: string, value: string][]): HTMLElement {
  return element(
    "dl.facts",
    {},
    ...facts.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
  );
}
