// Which columns are wanted, and what they are read as.
import type { Column, TableRequest } from "../../protocol.ts";
import { checkbox, element, select } from "../dom.ts";
import { text } from "../text.ts";
import { Checklist } from "./checklist.ts";

const KINDS = ["text", "integer", "number", "date", "age"] as const;
const ENCODINGS = ["cp1252", "cp850", "cp437", "cp860", "latin-1", "utf-8"];

export class ColumnChoice {
  private readonly list: Checklist;
  private readonly encoding = select(text.encoding, [
    ["", text.automatic],
    ...ENCODINGS.map((name): [string, string] => [name, name]),
  ]);
  private readonly kinds = new Map<string, HTMLSelectElement>();
  private readonly guard: HTMLInputElement;
  private names: string[] = [];
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
    this.list = new Checklist(
      text.columns,
      onChange,
      element("label.inline", {}, text.encoding, this.encoding),
    );
    this.encoding.addEventListener("change", onChange);
    const [guardLabel, guard] = checkbox(text.formulaGuard, true);
    this.guard = guard;
    this.list.element.append(guardLabel);
  }

  get element(): HTMLElement {
    return this.list.element;
  }

  /** The library takes no names to mean all, which is not what unticking them all means. */
  get isEmpty(): boolean {
    return this.list.size > 0 && this.list.ticked().length === 0;
  }

  get guardsFormulas(): boolean {
    return this.guard.checked;
  }

  setColumns(columns: Column[]): void {
    const types = new Map(columns.map((column) => [column.name, column.type]));
    this.names = [...types.keys()];
    this.list.setNames(this.names, (name) => this.kindMenu(name, types.get(name) ?? "text"));
  }

  request(): Pick<TableRequest, "columns" | "types" | "encoding"> {
    const ticked = this.list.ticked();
    const typed = this.names.filter((name) => this.kinds.get(name)?.value);
    return {
      columns: ticked.length === this.list.size ? [] : ticked,
      types: typed.map((name) => `${name}=${this.kinds.get(name)?.value}`),
      encoding: this.encoding.value || undefined,
    };
  }

  private kindMenu(name: string, stored: Column["type"]): HTMLSelectElement {
    const others = KINDS.map((kind): [string, string] => [kind, text.readAs(text.types[kind])]);
    const menu = select(text.typeOf(name), [["", text.types[stored]], ...others]);
    menu.addEventListener("change", () => {
      menu.classList.toggle("changed", menu.value !== "");
      this.onChange();
    });
    this.kinds.set(name, menu);
    return menu;
  }
}
