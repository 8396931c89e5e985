// A folding panel in which some of many names are ticked.
import { type Child, button, checkbox, contains, element, fill, searchBox } from "../dom.ts";
import { text } from "../text.ts";

interface Line {
  row: HTMLElement;
  box: HTMLInputElement;
}

export class Checklist {
  readonly element: HTMLDetailsElement;
  private readonly count = element("span.count");
  private readonly list = element("div.checklist");
  private readonly search = searchBox(text.find);
  private lines = new Map<string, Line>();
  private readonly onChange: () => void;

  constructor(title: string, onChange: () => void, ...tools: Child[]) {
    this.onChange = onChange;
    const all = button(text.all, () => this.tickShown(true));
    const none = button(text.none, () => this.tickShown(false));
    const bar = element("div.bar", {}, this.search, all, none, ...tools);
    this.element = element(
      "details.panel",
      {},
      element("summary", {}, title, " ", this.count),
      bar,
      this.list,
    );
    this.search.addEventListener("input", () => this.narrow());
  }

  /** A name that was there before keeps its line. `extra` is put beside a new one. */
  setNames(names: string[], extra: (name: string) => Child = () => null): void {
    if (String(names) === String([...this.lines.keys()])) return;
    this.lines = new Map(names.map((name) => [name, this.lines.get(name) ?? this.lineOf(name, extra(name))]));
    fill(this.list, ...[...this.lines.values()].map((line) => line.row));
    this.narrow();
    this.recount();
  }

  untick(names: string[]): void {
    for (const name of names) {
      const line = this.lines.get(name);
      if (line) line.box.checked = false;
    }
    this.recount();
  }

  get size(): number {
    return this.lines.size;
  }

  ticked(): string[] {
    return [...this.lines].filter(([, line]) => line.box.checked).map(([name]) => name);
  }

  private lineOf(name: string, extra: Child): Line {
    const [label, box] = checkbox(name, true);
    label.title = name;
    box.addEventListener("change", () => this.changed());
    return { row: element("div", {}, label, extra), box };
  }

  private narrow(): void {
    for (const [name, line] of this.lines) line.row.hidden = !contains(name, this.search.value);
  }

  private tickShown(ticked: boolean): void {
    for (const line of this.lines.values()) if (!line.row.hidden) line.box.checked = ticked;
    this.changed();
  }

  private changed(): void {
    this.recount();
    this.onChange();
  }

  private recount(): void {
    this.count.textContent = text.someOf(this.ticked().length, this.lines.size);
  }
}
