// Which labels are added, from the TabWin files that were dropped.
import type { Column, FoundFile, TableRequest } from "../../protocol.ts";
import { Activity } from "../activity.ts";
import { button, element, fill, select, setOptions } from "../dom.ts";
import type { Notices } from "../notices.ts";
import { text } from "../text.ts";

interface Label {
  /** As for --label. */
  expression: string;
  needsDefinition: boolean;
}

const asOption = (name: string): [string, string] => [name, name];

export class LabelChoice {
  private readonly definition = select(text.definition);
  private readonly variable = select(text.variable);
  private readonly column = select(text.columnToLabel);
  private readonly conversion = select(text.conversionFile);
  private readonly fromDefinition = element(
    "div.bar",
    {},
    this.definition,
    this.variable,
    button(text.addLabel, () => this.add(this.variable.value, true)),
  );
  private readonly fromConversion = element(
    "div.bar",
    {},
    this.column,
    this.conversion,
    button(text.addConversion, () => this.addConversion()),
  );
  private readonly hint = element("p.hint");
  private readonly chips = element("ul.chips");
  private readonly count = element("span.count");
  private readonly summary = element("summary", {}, text.labels, " ", this.count);
  readonly element: HTMLDetailsElement;
  private readonly reading: Activity;
  private readonly kit: FoundFile[];
  private readonly onChange: () => void;
  private labels: Label[] = [];
  private variables: { name: string; column: string }[] = [];
  private definitionCount = 0;
  private definitionRead = "";

  /** `kit` grows as files are dropped. */
  constructor(kit: FoundFile[], notices: Notices, onChange: () => void) {
    this.kit = kit;
    this.onChange = onChange;
    this.reading = new Activity(notices);
    this.reading.retry = (): void => {
      this.definitionRead = "";
      void this.readDefinition();
    };
    this.listVariables();
    const parts = [this.hint, this.fromDefinition, this.fromConversion, this.reading.element, this.chips];
    this.element = element("details.panel", {}, this.summary, ...parts);
    this.definition.addEventListener("change", () => void this.readDefinition());
  }

  refresh(): void {
    const named = (format: string): [string, string][] =>
      this.kit.filter((file) => file.format === format).map((file) => asOption(file.name));
    const [definitions, conversions] = [named("def"), named("cnv")];
    // Of several, none is chosen for the reader: another system's or period's gives wrong labels with no error.
    if (definitions.length > this.definitionCount && !this.request().definition) this.definition.value = "";
    this.definitionCount = definitions.length;
    setOptions(
      this.definition,
      definitions.length > 1 ? [["", text.chooseDefinition], ...definitions] : definitions,
    );
    setOptions(this.conversion, [["", text.chooseConversion], ...conversions]);
    this.fromDefinition.hidden = definitions.length === 0;
    this.fromConversion.hidden = conversions.length === 0;
    this.hint.textContent = this.kit.length === 0 ? text.dropKit : text.rightKit;
    void this.readDefinition();
  }

  setColumns(columns: Column[]): void {
    setOptions(this.column, [["", text.chooseColumn], ...columns.map(({ name }) => asOption(name))]);
  }

  request(): Pick<TableRequest, "labels" | "definition"> {
    const definition = this.labels.some((label) => label.needsDefinition) ? this.definition.value : undefined;
    return { labels: this.labels.map((label) => label.expression), definition };
  }

  private async readDefinition(): Promise<void> {
    const name = this.definition.value;
    if (name === this.definitionRead) return;
    this.definitionRead = name;
    this.variables = [];
    this.listVariables();
    this.setLabels(this.labels.filter((label) => !label.needsDefinition));
    if (!name) return this.reading.reset();
    const description = await this.reading.run(text.reading, "describe", { name });
    if (!description) return;
    const rows = description.lists.flatMap((list) => list.rows).map((facts) => new Map(facts));
    this.variables = rows.map((row) => ({
      name: String(row.get("name")),
      column: String(row.get("column")),
    }));
    this.listVariables();
  }

  private listVariables(): void {
    const options = this.variables.map(({ name, column }): [string, string] => [name, `${name} (${column})`]);
    setOptions(this.variable, [["", text.chooseVariable], ...options]);
  }

  private addConversion(): void {
    if (!this.column.value) this.column.focus();
    else if (!this.conversion.value) this.conversion.focus();
    else this.add(`${this.column.value}=${this.conversion.value}`, false);
  }

  private add(expression: string, needsDefinition: boolean): void {
    if (!expression) return this.variable.focus();
    if (this.labels.some((label) => label.expression === expression)) return;
    this.setLabels([...this.labels, { expression, needsDefinition }]);
  }

  private setLabels(labels: Label[]): void {
    if (labels.length === this.labels.length) return;
    this.labels = labels;
    this.count.textContent = labels.length > 0 ? String(labels.length) : "";
    const chip = (label: Label): HTMLElement => {
      const remove = (): void => {
        this.summary.focus();
        this.setLabels(this.labels.filter((kept) => kept !== label));
      };
      const attributes = { "aria-label": text.removeLabel(label.expression), class: "quiet" };
      return element("li", {}, label.expression, button("✕", remove, attributes));
    };
    fill(this.chips, ...labels.map(chip));
    this.onChange();
  }
}
