// Which rows are wanted. The values go to the library as typed, so they mean what they do in --where.
import type { Column, Condition } from "../../protocol.ts";
import { button, debounced, element, fill, select, setOptions } from "../dom.ts";
import { text } from "../text.ts";

const SIGNS = {
  is: "=",
  isNot: "!=",
  startsWith: "^=",
  between: "=",
  atLeast: ">=",
  atMost: "<=",
  above: ">",
  below: "<",
  blank: "=",
  filled: "!=",
};
type Test = keyof typeof SIGNS;
const TYPING_PAUSE = 400;
let filters = 0;

class FilterRow {
  readonly column = select(text.column);
  private readonly test = select(
    text.test,
    Object.keys(SIGNS).map((test) => [test, text.tests[test as Test]]),
  );
  private readonly choices = element("datalist", { id: `choices${filters++}` });
  private readonly low = element("input", { type: "text", "aria-label": text.value, list: this.choices.id });
  private readonly high = element("input", { type: "text", "aria-label": text.upTo, list: this.choices.id });
  private readonly and = element("span", {}, text.and);
  private readonly unused = element("span.hint", {}, text.filterUnused);
  readonly element: HTMLElement;
  private columns: Column[] = [];
  private offered: string[] = [];

  constructor(onChange: () => void, onRemove: () => void) {
    const remove = button("✕", onRemove, { "aria-label": text.removeFilter, class: "quiet" });
    const parts = [this.column, this.test, this.low, this.and, this.high, this.choices, remove, this.unused];
    this.element = element("div.bar.filter", { role: "group", "aria-label": text.filter }, ...parts);
    const afterTyping = debounced(TYPING_PAUSE, onChange);
    this.element.addEventListener("input", (event) => {
      this.arrange();
      if (event.target instanceof HTMLSelectElement) onChange();
      else afterTyping();
    });
  }

  setColumns(columns: Column[]): void {
    this.columns = columns;
    // A filter whose column has gone stays as it is, and so fails, rather than move to another column.
    const names = new Set([...columns.map((column) => column.name), this.column.value].filter(Boolean));
    setOptions(this.column, [
      ["", text.chooseColumn],
      ...[...names].map((name): [string, string] => [name, name]),
    ]);
    this.arrange();
  }

  condition(): Condition | undefined {
    const test = this.test.value as Test;
    const [low, high] = [this.low, this.high].map((box) => (box.hidden ? "" : this.valueIn(box)));
    if (!this.column.value || !(low || high || this.low.hidden)) return undefined;
    // The space keeps a value that starts with = or > out of the sign.
    const values = test === "between" ? `${low}..${high}` : low;
    return { column: this.column.value, test: `${SIGNS[test]} ${values}` };
  }

  private categories(): string[] {
    return this.columns.find((column) => column.name === this.column.value)?.categories ?? [];
  }

  /** A label that was picked from the list is one value, whatever commas and dots it has. */
  private valueIn(box: HTMLInputElement): string {
    const value = box.value.trim();
    return this.categories().includes(value) ? value.replace(/[\\,.]/g, "\\$&") : value;
  }

  private arrange(): void {
    const test = this.test.value as Test;
    this.low.hidden = test === "blank" || test === "filled";
    this.and.hidden = this.high.hidden = test !== "between";
    this.low.placeholder = ["is", "isNot", "startsWith"].includes(test) ? text.severalValues : "";
    this.unused.hidden = this.condition() !== undefined;
    const categories = this.categories();
    if (categories === this.offered) return;
    this.offered = categories;
    fill(this.choices, ...categories.map((category) => element("option", { value: category })));
  }
}

export class FilterChoice {
  private readonly list = element("div.filters");
  private readonly addButton = button(text.addFilter, () => this.add());
  readonly element = element("div.panel.plain", {}, this.list, this.addButton);
  private rows: FilterRow[] = [];
  private columns: Column[] = [];
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  setColumns(columns: Column[]): void {
    this.columns = columns;
    for (const row of this.rows) row.setColumns(columns);
  }

  conditions(): Condition[] {
    return this.rows.flatMap((row) => row.condition() ?? []);
  }

  /** Filters that lack a column or a value. */
  get unfinished(): number {
    return this.rows.length - this.conditions().length;
  }

  private add(): void {
    const row: FilterRow = new FilterRow(this.onChange, () => this.remove(row));
    row.setColumns(this.columns);
    this.rows.push(row);
    this.list.append(row.element);
    row.column.focus();
  }

  private remove(row: FilterRow): void {
    this.rows = this.rows.filter((kept) => kept !== row);
    row.element.remove();
    this.addButton.focus();
    this.onChange();
  }
}
