// One table, or several joined: its first rows, its count, and its downloads.
import type { Column, FoundFile, Notice, TableRequest, Update } from "../../protocol.ts";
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

export interface Join {
  /** For the names of its downloads. */
  stem: string;
  ticked: FoundFile[];
}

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
  private readonly title = element("span");
  private readonly subtitle = element("span");
  private readonly tables: FoundFile[];
  /** The choices that the columns were last read for, and that the rows were. */
  private shape = "";
  private shown = "";
  /** The choices as they were last seen, even if the rows for them never came. */
  private chosen = "";
  private inSight = false;
  private labelsDrawn = 0;

  constructor(tables: FoundFile[], kit: FoundFile[], notices: Notices, join?: Join) {
    this.tables = tables;
    notices.remedyFor = (notice): string | undefined => this.remedyFor(notice);
    this.scan = new Activity(notices);
    this.scan.retry = (): void => this.startOver();
    this.scan.onCancel = (): void => {
      if (this.rows.classList.contains("stale")) fill(this.rows);
    };
    this.downloads = new Downloads(notices);
    this.labels = new LabelChoice(kit, notices, this.refreshLater);
    this.files.setNames(tables.map((table) => table.name));
    const ticked = new Set(join?.ticked ?? tables);
    this.files.untick(tables.filter((table) => !ticked.has(table)).map((table) => table.name));
    const [sourceLabel, withSource] = checkbox(text.sourceColumn);
    this.withSource = withSource;
    withSource.addEventListener("change", this.refreshLater);
    this.files.element.append(sourceLabel);

    const choices = [tables.length > 1 && this.files.element, this.columns.element, this.labels.element];
    this.element = frame(
      this.title,
      this.subtitle,
      element("div.choices", {}, ...choices, this.filters.element),
      element("div.outcome", {}, this.scan.element, this.buttonsFor(join?.stem ?? "")),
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

  private remedyFor({ code, file, cause }: Notice): string | undefined {
    if (cause.includes("leading apostrophe")) return text.whereToUnguard;
    if (code === "io" && file === this.labels.request().definition) return text.wholeKit;
    const isJoined = this.tables.length > 1 && this.tables.some((table) => table.name === file);
    return code && code !== "bad_argument" && isJoined ? text.untickTable : undefined;
  }

  private async saveCsv(excel: boolean, stem: string): Promise<void> {
    // A filter that was typed a moment ago counts now. Later, it would take this download's warnings away.
    void this.refresh();
    const choices = this.request();
    const unfinished = this.filters.unfinished;
    const request = { ...choices, excel, stem, formula_guard: this.columns.guardsFormulas };
    await this.downloads.make("csv", request, ({ output, rows }) => {
      const changed = JSON.stringify(choices) !== JSON.stringify(this.request());
      const remarks = [
        text.rowsSaved(rows),
        unfinished > 0 && text.filtersUnused(unfinished),
        changed && text.earlierChoices,
      ];
      this.downloads.deliver(output, remarks.filter(Boolean).join(" "));
    });
  }

  private buttonsFor(stem: string): HTMLElement {
    const { downloads, tables } = this;
    const dbf = (): Promise<void> => downloads.download("decompress", { names: this.files.ticked(), stem });
    const plain = tables.length === 1 && tables[0]?.format === "dbf" && tables[0];
    this.wholeHint.textContent = text.wholeTable(plain ? "DBF, DBC" : "DBF");
    return element(
      "div.bar",
      { role: "group", "aria-label": text.download },
      element("span.hint", {}, text.download),
      downloads.button("CSV", () => this.saveCsv(false, stem), true),
      downloads.button(text.csvForExcel, () => this.saveCsv(true, stem)),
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
    this.drawHeading();
    this.downloads.allow(!lack);
    if (wanted !== this.chosen) this.downloads.outdate();
    this.chosen = wanted;
    this.rows.classList.add("stale");
    if (lack) {
      this.scan.reset();
      this.scan.say(lack);
      return fill(this.rows);
    }
    if (await this.readColumns()) await this.readRows();
  }

  private drawHeading(): void {
    const { names, columns, where, types, labels, source_column } = this.request();
    const ticked = new Set(names);
    const size = this.tables.reduce((sum, table) => sum + (ticked.has(table.name) ? table.size : 0), 0);
    const single = this.tables.length === 1 && this.tables[0];
    this.title.textContent = single ? single.name : text.tablesTicked(names.length, this.tables.length);
    this.subtitle.textContent = `${single ? text.kinds.table : text.joined} · ${text.size(size)}`;
    this.wholeHint.hidden =
      !source_column && [columns, where, types, labels].every((choice) => choice.length === 0);
  }

  /** Rows of a file that proves damaged may be wrong, so they go. What was lacking may come with a later drop. */
  private readonly fail = (): void => {
    fill(this.rows);
    this.shown = "";
  };

  /** Without the filters, so that one that the library refuses does not take the choices away. */
  private async readColumns(): Promise<boolean> {
    const { names, labels, definition, encoding } = this.request();
    const request: TableRequest = { names, labels, definition, encoding, columns: [], where: [], types: [] };
    if (JSON.stringify(request) === this.shape) return true;
    const columns = await this.scan.run(text.reading, "columns", request, undefined, this.fail);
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
    let columns: Column[] = [];
    const lines: string[][] = [];
    const onUpdate = (update: Update): void => {
      if (update.type === "columns") columns = update.value;
      if (update.type !== "rows") return;
      lines.push(...update.value);
      this.draw(columns, lines.slice(1));
    };
    const counts = await this.scan.run(
      text.counting,
      "scan",
      { ...request, rows: FIRST_ROWS },
      onUpdate,
      this.fail,
    );
    if (!counts) return;
    const count = request.where.length > 0 ? text.rowsKept(counts.kept, counts.read) : text.rows(counts.read);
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
    const { scrollLeft = 0, scrollWidth = 0, clientWidth = 0 } = this.rows.firstElementChild ?? {};
    const wasAtEnd = scrollLeft > 0 && scrollLeft + clientWidth >= scrollWidth - 1;
    fill(this.rows, table, rows.length === FIRST_ROWS && element("p.hint", {}, text.firstRows(rows.length)));
    // A new label comes last, where nobody would see it.
    const labels = columns.filter((column) => column.type === "label").length;
    table.scrollLeft = wasAtEnd || labels > this.labelsDrawn ? table.scrollWidth : scrollLeft;
    this.labelsDrawn = labels;
    this.rows.classList.remove("stale");
  }
}
