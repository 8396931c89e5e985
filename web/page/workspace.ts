// The list of what was dropped, beside the view of the one that is chosen.
import type { Notice } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { type Child, contains, element, fill, searchBox } from "./dom.ts";
import { type Drop, type Gather } from "./drops.ts";
import { offer } from "./engine.ts";
import { type Item, itemsOf } from "./items.ts";
import { LongList } from "./long_list.ts";
import { Notices } from "./notices.ts";
import { folderOf, nameOf, placesFor } from "./places.ts";
import { text } from "./text.ts";

const FEWEST_TO_SEARCH = 8;

function cellsOf(item: Item): Child[] {
  const mark = item.level && element(`span.mark.${item.level}`, {}, text.levels[item.level]);
  // The end of a path is the part that tells files apart.
  const name = element("span.name", { title: item.title }, nameOf(item.title));
  return [
    name,
    element("span.minor", {}, mark, [item.subtitle, folderOf(item.title)].filter(Boolean).join(" · ")),
  ];
}

export class Workspace {
  private readonly search = searchBox(text.searchFiles);
  private readonly list = new LongList<Item>(text.files, 3.25, cellsOf, (item) => this.open(item));
  private readonly stage = element("div.stage");
  readonly element = element(
    "div.workspace",
    { hidden: true },
    element("nav", { "aria-label": text.files }, this.search, this.list.element),
    this.stage,
  );
  /** For what concerns a drop as a whole. */
  readonly notices = new Notices();
  readonly messages = element("div.messages");
  private items: Item[] = [];
  private current: Item | undefined;

  constructor() {
    this.search.addEventListener("input", () => this.listItems());
    this.messages.append(this.notices.element);
  }

  /** Each drop has its own bar, so that a second one does not cancel the first. */
  async take(gather: Gather): Promise<void> {
    for (const line of this.messages.querySelectorAll(":scope > .done")) line.remove();
    const notices = new Notices();
    const activity = new Activity(notices);
    const line = element("div", {}, activity.element, notices.element);
    this.messages.append(line);
    const { signal } = activity.begin(text.looking);
    const drop = await gather(signal);
    if (!signal.aborted) await this.survey(drop, activity, notices);
    line.classList.add("done");
  }

  private async survey(drop: Drop, activity: Activity, notices: Notices): Promise<void> {
    notices.add(drop, drop.errors);
    const tops = drop.tops.filter((top) => top.files.length > 0);
    const paths = placesFor(tops.map(({ name, files }) => ({ name, isFolder: files[0]?.path !== "" })));
    offer(tops.flatMap((top, at) => top.files.map(({ path, file }) => ({ path: paths[at] + path, file }))));
    if (paths.length === 0 && drop.errors.length > 0) return activity.end();
    const warnings: Notice[] = [];
    const found = await activity.run(text.looking, "survey", { paths }, (update) => {
      if (update.type === "warning") warnings.push(update.value);
    });
    if (!found) return;
    const empty = drop.tops.filter((top) => top.files.length === 0).map((top) => top.name);
    const { items, onlyKit } = itemsOf(found, [...paths, ...empty], [...warnings, ...drop.errors]);
    const [first] = items;
    if (!first) return notices.add(drop, [{ code: "no_files", file: paths.join(", "), cause: "" }]);
    const staysOnTable = onlyKit && this.current?.view?.offerKit !== undefined;
    if (!staysOnTable) {
      activity.reset();
      notices.clear(drop);
    }
    // The report counts them itself.
    if (found.skipped > 0 && found.mods.length === 0)
      activity.say(element("span.hint", {}, text.skipped(found.skipped)));
    // A kit has hundreds of files, which would bury the table that it is for.
    this.items = staysOnTable ? [...this.items, ...items] : [...items, ...this.items];
    this.element.hidden = false;
    this.search.hidden = this.items.length < FEWEST_TO_SEARCH;
    this.search.value = "";
    this.listItems();
    this.list.choose(staysOnTable && this.current ? this.current : first);
    if (found.files.some((file) => file.kind === "labels")) this.current?.view?.offerKit?.();
  }

  private listItems(): void {
    const typed = this.search.value;
    this.list.show(typed ? this.items.filter((item) => contains(item.title, typed)) : this.items);
  }

  private open(item: Item): void {
    if (item === this.current) return;
    this.current?.view?.hide();
    this.current = item;
    if (!item.view) {
      const notices = new Notices((level) => {
        item.level = level;
        this.list.draw();
      });
      notices.add(item, item.notices);
      item.view = item.makeView(notices);
    }
    fill(this.stage, item.view.element);
    item.view.show();
  }
}
