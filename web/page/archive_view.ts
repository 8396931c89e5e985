// An archive: its entries, to search and to look at, and what can be made of the whole.
import type { FoundFile, Listing, ResultOf } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { type Child, checkbox, debounced, element, fill, searchBox } from "./dom.ts";
import { Downloads } from "./downloads.ts";
import { EntryPane } from "./entry_pane.ts";
import { LongList } from "./long_list.ts";
import type { Notices } from "./notices.ts";
import { text } from "./text.ts";
import { type View, factList, frame } from "./view.ts";

const TYPING_PAUSE = 120;

export class ArchiveView implements View {
  readonly element: HTMLElement;
  private readonly subtitle = element("span");
  private readonly actions = element("div.actions");
  private readonly body = element("div.archive");
  private readonly search = searchBox(text.searchEntries);
  private readonly count = element("p.hint", { role: "status" });
  private readonly list: LongList<number>;
  private readonly pane: EntryPane;
  private readonly opening: Activity;
  private readonly searching: Activity;
  private readonly downloads: Downloads;
  private readonly notices: Notices;
  private readonly file: FoundFile;
  private entries: Listing["entries"] = [];
  private started = false;

  constructor(file: FoundFile, notices: Notices) {
    this.file = file;
    this.notices = notices;
    this.opening = new Activity(notices);
    this.opening.retry = (): Promise<void> => this.open();
    this.searching = new Activity(notices);
    this.downloads = new Downloads(notices);
    this.pane = new EntryPane(notices.nested());
    this.list = new LongList(
      text.entries,
      1.875,
      (index) => this.cellsOf(index),
      (index) => void this.showEntry(index),
    );
    this.search.addEventListener(
      "input",
      debounced(TYPING_PAUSE, () => this.narrow()),
    );
    this.subtitle.textContent = text.size(file.size);
    const parts = [
      this.actions,
      this.opening.element,
      this.downloads.activity.element,
      notices.element,
      this.body,
    ];
    this.element = frame(file.name, this.subtitle, ...parts);
  }

  show(): void {
    if (!this.started) void this.open();
  }

  hide(): void {
    if (!this.opening.busy) return;
    this.opening.reset();
    this.started = false;
  }

  private async open(): Promise<void> {
    this.started = true;
    const listing = await this.opening.run(text.reading, "list", { name: this.file.name });
    if (!listing) return;
    this.entries = listing.entries;
    this.subtitle.textContent = `${listing.variant} · ${text.size(this.file.size)}`;
    fill(this.actions, ...this.actionsFor(listing));
    const left = element("div.entries", {}, this.search, this.list.element, this.count);
    fill(this.body, left, this.pane.element);
    await this.narrow();
    if (listing.picture && listing.entries.length > 0) this.list.choose(0);
  }

  private async showEntry(index: number): Promise<void> {
    await this.pane.show({ name: this.file.name, index }, this.entries[index]?.[0] ?? "");
    // In a narrow window the preview lies under the list, and both fit once the list is at the top.
    const isBelow = this.pane.element.offsetTop > this.list.element.offsetTop;
    if (isBelow && document.activeElement === this.list.element) this.body.scrollIntoView();
  }

  private cellsOf(index: number): Child[] {
    const [name, size, compression] = this.entries[index] ?? ["", 0, ""];
    return [
      element("span.name", { title: name }, name),
      element("span.minor.method", {}, compression === "stored" ? "" : compression),
      element("span.minor.size", {}, text.size(size)),
    ];
  }

  private async narrow(): Promise<void> {
    const typed = this.search.value.trim();
    const pattern = /[*?]/.test(typed) ? typed : `*${typed}*`;
    this.searching.reset();
    const found = typed
      ? await this.searching.run(text.reading, "search", { name: this.file.name, pattern })
      : this.entries.map((_, index) => index);
    if (!found) return;
    this.list.show(found);
    const total = this.entries.length;
    this.count.textContent = typed ? text.entriesFound(found.length, total) : text.entryCount(total);
  }

  private actionsFor(listing: Listing): Child[] {
    const { downloads } = this;
    const { name } = this.file;
    const [configsLabel, configs] = checkbox(text.configsAsText);
    const [storedLabel, stored] = checkbox(text.compressStored);
    const extract = (): Promise<void> =>
      downloads.make("extract", { name, convert_configs: configs.checked }, (made) => this.extracted(made));
    const shrink = (): Promise<void> =>
      downloads.make("shrink", { name, compress: stored.checked }, (made, warned) =>
        this.shrunk(made, warned),
      );
    const convert = (): Promise<void> => downloads.download("convert", { name });
    const buttons = element(
      "div.bar",
      { role: "group", "aria-label": text.download },
      element("span.hint", {}, text.download),
      listing.conversion && downloads.button(text.convertTo(listing.conversion), convert, listing.picture),
      downloads.button(text.allAsZip, extract, !listing.picture),
      listing.shrinks && downloads.button(text.smallerCopy, shrink),
    );
    const options = element(
      "div.options",
      {},
      configsLabel,
      listing.stores && storedLabel,
      factList(listing.properties),
    );
    const title = listing.properties.length > 0 ? text.optionsAndProperties : text.options;
    return [
      buttons,
      downloads.button(text.check, () => this.check()),
      !listing.picture && element("details.panel", {}, element("summary", {}, title), options),
    ];
  }

  private extracted({ output, files, renamed, errors }: ResultOf<"extract">): void {
    this.notices.add(this.downloads.activity, errors);
    if (errors.length > 0)
      return this.downloads.offer(output, text.someDamaged(errors.length), text.downloadRest);
    this.downloads.deliver(output, text.filesSaved(files) + (renamed > 0 ? ` ${text.renamed(renamed)}` : ""));
  }

  private shrunk(made: ResultOf<"shrink">, warned: boolean): void {
    const hints = [
      made.left_stored > 0 && text.leftStored(made.left_stored),
      made.skipped > 0 && text.keptStored(made.skipped),
    ];
    const remark = hints.filter(Boolean).join(" ");
    const saved = made.old_size - made.new_size;
    if (saved > 0 && !warned)
      return this.downloads.deliver(made.output, `${text.shrunk(saved, saved / made.old_size)} ${remark}`);
    // A copy may hide what the warning is about, such as a wrong SHA-1.
    const why = saved > 0 ? text.smallerWithWarning : text.noSmaller;
    this.downloads.offer(made.output, `${why} ${remark}`, text.downloadAnyway);
  }

  private async check(): Promise<void> {
    const { activity } = this.downloads;
    const checked = await activity.run(text.checking, "verify", { name: this.file.name });
    if (!checked) return;
    this.notices.add(activity, checked.errors);
    if (checked.errors.length === 0) activity.say(element("span.good", {}, text.sound));
  }
}
