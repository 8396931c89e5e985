// A list of any length, of which only the rows in sight exist.
import { type Child, element } from "./dom.ts";

/** Browsers lay out nothing much taller. A longer list scrolls by more than a pixel for each pixel. */
const TALLEST = 8_000_000;
let lists = 0;

export class LongList<Item> {
  readonly element: HTMLElement;
  private readonly rows = element("div.rows", { role: "presentation" });
  private readonly spacer = element("div.spacer", { role: "presentation" }, this.rows);
  private readonly id = `list${lists++}`;
  private readonly rowHeight: number;
  private readonly render: (item: Item) => Child[];
  private readonly onChoose: (item: Item) => void;
  private items: Item[] = [];
  private chosen: Item | undefined;

  /** `rowHeight` is in rem, so that rows grow with the reader's text. */
  constructor(
    label: string,
    rowHeight: number,
    render: (item: Item) => Child[],
    onChoose: (item: Item) => void,
  ) {
    this.rowHeight = Math.round(rowHeight * parseFloat(getComputedStyle(document.documentElement).fontSize));
    this.render = render;
    this.onChoose = onChoose;
    this.element = element(
      "div.long-list",
      { role: "listbox", tabindex: 0, "aria-label": label },
      this.spacer,
    );
    this.element.addEventListener("scroll", () => this.draw());
    this.element.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  show(items: Item[]): void {
    this.items = items;
    this.spacer.style.height = `${Math.min(items.length * this.rowHeight, TALLEST)}px`;
    this.element.scrollTop = 0;
    this.draw();
  }

  choose(item: Item): void {
    this.chosen = item;
    const top = this.items.indexOf(item) * this.rowHeight;
    const offset = Math.min(top, Math.max(this.offset(), top + this.rowHeight - this.element.clientHeight));
    if (top >= 0) this.element.scrollTop = offset / this.scale();
    this.draw();
    this.onChoose(item);
  }

  draw(): void {
    const offset = this.offset();
    const first = Math.max(0, Math.floor(offset / this.rowHeight) - 4);
    const shown = this.items.slice(first, first + Math.ceil(this.element.clientHeight / this.rowHeight) + 9);
    this.rows.style.transform = `translateY(${this.element.scrollTop - offset + first * this.rowHeight}px)`;
    this.element.removeAttribute("aria-activedescendant");
    this.rows.replaceChildren(...shown.map((item, place) => this.rowOf(item, first + place)));
  }

  private rowOf(item: Item, index: number): HTMLElement {
    const id = `${this.id}-${index}`;
    const place = { "aria-posinset": index + 1, "aria-setsize": this.items.length };
    const selected = String(item === this.chosen);
    const row = element(
      "div.row",
      { id, role: "option", "aria-selected": selected, ...place },
      ...this.render(item),
    );
    row.style.height = `${this.rowHeight}px`;
    row.addEventListener("click", () => this.choose(item));
    if (item === this.chosen) this.element.setAttribute("aria-activedescendant", id);
    return row;
  }

  private scale(): number {
    const full = this.items.length * this.rowHeight;
    const sight = this.element.clientHeight;
    return full <= TALLEST ? 1 : (full - sight) / (TALLEST - sight);
  }

  private offset(): number {
    return this.element.scrollTop * this.scale();
  }

  private press(event: KeyboardEvent): void {
    const page = Math.max(1, Math.floor(this.element.clientHeight / this.rowHeight) - 1);
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
      Enter: 0,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const index = (this.chosen === undefined ? -1 : this.items.indexOf(this.chosen)) + step;
    const item = this.items[Math.max(0, Math.min(index, this.items.length - 1))];
    if (item !== undefined) this.choose(item);
  }
}
