// One table, or several joined: its first rows, its count, and its downloads.
import type { Column, FoundFile, TableRequest, Update } from "../../protocol.ts";
import { Activity } from "../activity.ts";
import { checkbox, element, fill } from "../dom.ts";
import { Downloads } from "../downloads.ts";
import type { Notices } from "../notices.ts";
import { text } from "../text.ts";
import { type View, frame, grid } from "../view.ts";
import { Checklist } from "./checklist.ts";
import { ColumnChoice } from "./columns.ts";
import { FilterChoice } from "./filters.ts";
import { LabelChoice } from "./labels.ts";

const FIRST_ROWS = 100;

export class TableView implements View {
  readonly element: HTMLElement;
  private readonly refreshLater = (): void => void this.refresh();
  private readonly files = new Checklist(text.tables, this.refreshLater);
  private readonly columns = new ColumnChoice(this.refreshLater);
  private readonly filters = new FilterChoice(this.refreshLater);
  private readonly labels: LabelChoice;
  private readonly withSource: HTMLInputElement;
  private readonly scan: Activity;
  private readonly downloads: Downloads;
  private readonly rows = element("div.first-rows");
  private readonly wholeHint = element("p.hint", { hidden: true });
  private readonly stem: string;
  /** The choices that the columns were last read for, and that the rows were. */
  private shape = "";
  private shown = "";
  private inSight = false;
  private labelsDrawn = 0;

  constructor(title: string, stem: string, tables: FoundFile[], kit: FoundFile[], notices: Notices) {
    this.stem = stem;
    this.scan = new Activity(notices);
    this.scan.retry = (): void => this.startOver();
    this.downloads = new Downloads(notices);
    this.labels = new LabelChoice(kit, notices, this.refreshLater);
    this.files.setNames(tables.map((table) => table.name));
    const [sourceLabel, withSource] = checkbox(text.sourceColumn);
    this.withSource = withSource;
    withSource.addEventListener("change", this.refreshLater);
    this.files.element.append(sourceLabel);

    const size = tables.reduce((sum, table) => sum + table.size, 0);
    const choices = [tables.length > 1 && this.files.element, this.columns.element, this.labels.element];
    this.element = frame(
      title,
      `${tables.length > 1 ? text.joined : text.kinds.table} · ${text.size(size)}`,
      element("div.choices", {}, ...choices, this.filters.element),
      element("div.outcome", {}, this.scan.element, this.buttonsFor(tables)),
      this.wholeHint,
      this.downloads.activity.element,
      notices.element,
      this.rows,
    );
  }

  show(): void {
    this.inSight = true;
    this.labels.refresh();
    void this.refresh();
  }

  hide(): void {
    this.inSight = false;
    if (!this.scan.busy) return;
    this.scan.reset();
    this.shown = "";
  }

  offerKit(): void {
    this.labels.element.open = true;
    this.labels.refresh();
    // The drop may have brought a file that a label lacked.
    if (this.labels.request().labels.length > 0) this.startOver();
  }

  private buttonsFor(tables: FoundFile[]): HTMLElement {
    const { downloads, stem } = this;
    const csv = (excel: boolean): Promise<void> =>
      downloads.make(
        "csv",
        { ...this.request(), excel, stem, formula_guard: this.columns.guardsFormulas },
        (made) => downloads.deliver(made.output, text.rowsSaved(made.rows)),
      );
    const dbf = (): Promise<void> => downloads.download("decompress", { names: this.files.ticked(), stem });
    const plain = tables.length === 1 && tables[0]?.format === "dbf" && tables[0];
    this.wholeHint.textContent = text.wholeTable(plain ? "DBF, DBC" : "DBF");
    return element(
      "div.bar",
      { role: "group", "aria-label": text.download },
      element("span.hint", {}, text.download),
      downloads.button("CSV", () => csv(false), true),
      downloads.button(text.csvForExcel, () => csv(true)),
      downloads.button(tables.length > 1 ? text.dbfInZip : "DBF", dbf),
      plain && downloads.button("DBC", () => downloads.download("compress", { name: plain.name })),
    );
  }

  /** Read from the controls each time, so that a download has what was typed a moment ago. */
  private request(): TableRequest {
    return {
      names: this.files.ticked(),
      where: this.filters.conditions(),
      source_column: this.withSource.checked ? text.sourceColumnName : undefined,
      ...this.columns.request(),
      ...this.labels.request(),
    };
  }

  private startOver(): void {
    this.shape = this.shown = "";
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const lack = this.files.ticked().length === 0 ? text.noTable : this.columns.isEmpty && text.noColumn;
    const wanted = JSON.stringify([this.request(), lack]);
    if (wanted === this.shown || !this.inSight) return;
    this.shown = wanted;
    this.downloads.allow(!lack);
    if (!this.downloads.activity.busy) this.downloads.activity.reset();
    this.rows.classList.add("stale");
    if (lack) {
      this.scan.reset();
      this.scan.say(lack);
      return fill(this.rows);
    }
    if (await this.readColumns()) await this.readRows();
  }

  /** Without the filters, so that one that the library refuses does not take the choices away. */
  private async readColumns(): Promise<boolean> {
    const { names, labels, definition, encoding } = this.request();
    const request: TableRequest = { names, labels, definition, encoding, columns: [], where: [], types: [] };
    if (JSON.stringify(request) === this.shape) return true;
    const columns = await this.scan.run(text.reading, "columns", request, undefined, () => fill(this.rows));
    if (!columns) return false;
    this.shape = JSON.stringify(request);
    const stored = columns.filter((column) => column.type !== "label");
    this.columns.setColumns(stored);
    this.labels.setColumns(stored);
    this.filters.setColumns(columns);
    return true;
  }

  private async readRows(): Promise<void> {
    const request = this.request();
    const { columns: chosen, where, types, labels } = request;
    this.wholeHint.hidden = [chosen, where, types, labels].every((choice) => choice.length === 0);
    let columns: Column[] = [];
    const lines: string[][] = [];
    const onUpdate = (update: Update): void => {
      if (update.type === "columns") columns = update.value;
      if (update.type !== "rows") return;
      lines.push(...update.value);
      this.draw(columns, lines.slice(1));
    };
    // Rows of a file that proves damaged may be wrong, so they go.
    const counts = await this.scan.run(
      text.counting,
      "scan",
      { ...request, rows: FIRST_ROWS },
      onUpdate,
      () => fill(this.rows),
    );
    if (!counts) return;
    const count = where.length > 0 ? text.rowsKept(counts.kept, counts.read) : text.rows(counts.read);
    this.scan.say(element("strong.total", {}, count));
  }

  private draw(columns: Column[], rows: string[][]): void {
    const heading = columns.map(({ name, type }) =>
      element("span", {}, name, element("small", {}, text.types[type])),
    );
    const table = grid(text.firstRows(rows.length), heading, rows);
    for (const row of table.querySelectorAll("tr")) {
      columns.forEach(({ type }, at) =>
        row.cells[at]?.classList.toggle("number", /integer|number/.test(type)),
      );
    }
    const scrolled = this.rows.firstElementChild?.scrollLeft ?? 0;
    fill(this.rows, table, rows.length === FIRST_ROWS && element("p.hint", {}, text.firstRows(rows.length)));
    // A new label comes last, where nobody would see it.
    const labels = columns.filter((column) => column.type === "label").length;
    table.scrollLeft = labels > this.labelsDrawn ? table.scrollWidth : scrolled;
    this.labelsDrawn = labels;
    this.rows.classList.remove("stale");
  }
}
