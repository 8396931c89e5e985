// A file that is neither a table nor an archive: a stream, a config, a string table or a label file.
import type { FoundFile, ResultOf } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { type Child, element, fill } from "./dom.ts";
import { Downloads } from "./downloads.ts";
import type { Notices } from "./notices.ts";
import { render } from "./preview.ts";
import { text } from "./text.ts";
import { type View, factList, frame, grid } from "./view.ts";

const MOST_ROWS = 1000;

const inWords = (name: string): string => text.facts[name] ?? name.replaceAll("_", " ");

function describe({ facts, lists }: ResultOf<"describe">): Child[] {
  const grids = lists.flatMap(({ name, rows }) => {
    const shown = rows.slice(0, MOST_ROWS).map((row) => new Map(row));
    const names = [...new Set(shown.flatMap((row) => [...row.keys()]))];
    const cells = shown.map((row) => names.map((fact) => String(row.get(fact) ?? "")));
    const cut = rows.length > MOST_ROWS && element("p.hint", {}, text.onlyStart);
    return [grid(inWords(name), names.map(inWords), cells), cut];
  });
  return [
    factList(facts.map(([name, value]) => [inWords(name), value.toLocaleString(text.language)])),
    ...grids,
  ];
}

export class FileView implements View {
  readonly element: HTMLElement;
  private readonly buttons = element("div.bar");
  private readonly body = element("div.preview");
  private readonly reading: Activity;
  private readonly downloads: Downloads;
  private readonly file: FoundFile;
  private started = false;

  constructor(file: FoundFile, notices: Notices) {
    this.file = file;
    this.reading = new Activity(notices);
    this.reading.retry = (): Promise<void> => this.open();
    this.downloads = new Downloads(notices);
    const subtitle = [text.kinds[file.kind], file.format, text.size(file.size)].filter(Boolean).join(" · ");
    const hint = file.kind === "labels" && element("p", {}, text.kitInUse);
    const parts = [
      hint,
      this.buttons,
      this.reading.element,
      this.downloads.activity.element,
      notices.element,
    ];
    this.element = frame(file.name, subtitle, ...parts, this.body);
  }

  show(): void {
    if (!this.started && !this.file.error) void this.open();
  }

  hide(): void {
    if (!this.reading.busy) return;
    this.reading.reset();
    this.started = false;
  }

  private async open(): Promise<void> {
    this.started = true;
    const { downloads } = this;
    const { name, kind } = this.file;
    if (kind === "config" || kind === "strings") {
      const preview = await this.reading.run(text.reading, "preview", { name });
      if (!preview) return;
      const convert = (): Promise<void> => downloads.download("convert", { name });
      fill(
        this.buttons,
        preview.conversion && downloads.button(text.convertTo(preview.conversion), convert, true),
      );
      return fill(this.body, ...(await render(preview)));
    }
    const description = await this.reading.run(text.reading, "describe", { name });
    if (!description) return;
    const decompress = (): Promise<void> => downloads.download("decompress", { names: [name], stem: "" });
    fill(this.buttons, description.decompresses && downloads.button(text.decompress, decompress, true));
    fill(this.body, ...describe(description));
  }
}
