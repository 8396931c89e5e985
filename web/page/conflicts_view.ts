// The report on a folder of mods. It speaks of files, since it is a file that one removes.
import type { ClashingPair, Conflicts, Notice } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { button, element, fill } from "./dom.ts";
import { save } from "./downloads.ts";
import { type Notices, detailOf, headingOf } from "./notices.ts";
import { text } from "./text.ts";
import { type View, frame } from "./view.ts";

const SHOWN_AT_ONCE = 100;

interface Group {
  heading: string;
  lines: string[];
  /** Folded away. */
  details?: { title: string; lines: string[] };
}

interface Section {
  title: string;
  remarks: string[];
  groups: Group[];
}

function byWinner<Item extends { winner: number }>(items: Item[]): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    if (!groups.get(item.winner)?.push(item)) groups.set(item.winner, [item]);
  }
  return groups;
}

function sectionsOf(found: Conflicts): Section[] {
  const nameOf = (place: number): string => found.mods[place]?.name ?? "";
  const loss = (pair: ClashingPair): string => {
    const kinds = pair.kinds.map(([kind, count]) => `${kind} ${count}`).join(", ");
    return `${nameOf(pair.loser)}: ${text.resources(pair.resources)} (${kinds})`;
  };
  const keys = byWinner(found.clashes);
  const clashes = [...byWinner(found.pairs)].map(([winner, pairs]) => ({
    heading: text.winsOver(nameOf(winner)),
    lines: pairs.map(loss),
    details: {
      title: text.whichResources,
      lines: (keys.get(winner) ?? []).map((key) => `${key.name}  ${key.kind}`),
    },
  }));
  const doubts = found.pairs.map(({ rule, winner }) =>
    rule === "game"
      ? ""
      : rule === "asked"
        ? text.orderOfDrop
        : text.ruleUnknown(found.mods[winner]?.game ?? ""),
  );
  const strays = found.mods.filter((mod) => mod.other_game).map((mod) => `${mod.name} (${mod.game})`);
  const leftOut = found.left_out.map((group) => ({
    heading: `${text.fileCount(group.count)}: ${text.leftOutReasons[group.reason] ?? group.explanation}`,
    lines: group.files,
  }));
  const copies = found.copies.map((places) => ({ heading: "", lines: places.map(nameOf) }));
  return [
    {
      title: text.clashes,
      remarks: [text.aboutClashes, ...new Set(doubts.filter(Boolean))],
      groups: clashes,
    },
    { title: text.copies, remarks: [text.aboutCopies], groups: copies },
    { title: text.otherGame, remarks: [], groups: strays.length > 0 ? [{ heading: "", lines: strays }] : [] },
    { title: text.leftOut, remarks: [], groups: leftOut },
  ].filter((section) => section.groups.length > 0);
}

/** A list that takes in its items a hundred at a time. */
function pagedList<Item>(items: Item[], render: (item: Item) => HTMLElement): HTMLElement {
  const list = element("ul");
  const extend = (from: number): void => {
    const next = from + SHOWN_AT_ONCE;
    list.append(...items.slice(from, next).map(render));
    if (next >= items.length) return;
    const showMore = (): void => {
      extend(next);
      more.replaceChildren();
      more.focus();
    };
    const more = element("li.more", { tabindex: -1 }, button(text.showMore(items.length - next), showMore));
    list.append(more);
  };
  extend(0);
  return list;
}

function card({ heading, lines, details }: Group): HTMLElement {
  const lineList = (texts: string[]): HTMLElement => pagedList(texts, (line) => element("li", {}, line));
  const folded = details && element("details", {}, element("summary", {}, details.title));
  folded?.addEventListener("toggle", () => details && folded.append(lineList(details.lines)), { once: true });
  return element("li.card", {}, heading && element("h4", {}, heading), lineList(lines), folded);
}

function asText(summary: string, notices: Notice[], sections: Section[]): string {
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
  const paragraphs = sections.flatMap(({ title, remarks, groups }) => [
    [`== ${title}`, ...remarks],
    ...groups.map(({ heading, lines, details }) => [
      heading,
      ...indented([...lines, ...indented(details?.lines ?? [])]),
    ]),
  ]);
  const faults = notices.map((notice) => `${headingOf(notice)} ${detailOf(notice)}`);
  const all = [[summary, ...faults], ...paragraphs].map((lines) => lines.filter(Boolean).join("\r\n"));
  return `${all.join("\r\n\r\n")}\r\n`;
}

export class ConflictsView implements View {
  readonly element: HTMLElement;
  private readonly body = element("div.report");
  private readonly comparing: Activity;
  private readonly notices: Notices;
  private readonly paths: string[];
  private started = false;

  constructor(title: string, paths: string[], notices: Notices) {
    this.paths = paths;
    this.notices = notices;
    this.comparing = new Activity(notices);
    this.comparing.retry = (): Promise<void> => this.compare();
    this.element = frame(title, text.aboutReport, this.comparing.element, notices.element, this.body);
  }

  show(): void {
    if (!this.started) void this.compare();
  }

  hide(): void {
    // It goes on: a folder has one report, and it is worth having.
  }

  private async compare(): Promise<void> {
    this.started = true;
    const warnings: Notice[] = [];
    const found = await this.comparing.run(text.comparing, "conflicts", { paths: this.paths }, (update) => {
      if (update.type === "warning") warnings.push(update.value);
    });
    if (!found) return;
    this.notices.add(this.comparing, found.errors);
    const sections = sectionsOf(found);
    const summary = text.conflictSummary(found.clashes.length, found.identical, found.mods.length);
    const saveReport = (): void =>
      save(text.reportName, new Blob([asText(summary, [...found.errors, ...warnings], sections)]));
    this.comparing.say(element("strong.total", {}, summary), " ", button(text.saveReport, saveReport));
    const parts = sections.flatMap(({ title, remarks, groups }) => [
      element("h3", {}, title),
      ...remarks.map((remark) => element("p.hint", {}, remark)),
      pagedList(groups, card),
    ]);
    const allIsWell = found.clashes.length === 0 && found.errors.length === 0 && found.mods.length > 1;
    fill(this.body, allIsWell && element("p.good", {}, text.noClash), ...parts);
  }
}
