// The warnings and errors of one view. Each shows once, and stays until the work that raised it is done again.
import type { Notice } from "../protocol.ts";
import { button, element, fill } from "./dom.ts";
import { text } from "./text.ts";

export type Level = "error" | "warning";

const FIRST_SHOWN = 5;
const MORE_SHOWN = 200;

export function headingOf(notice: Notice): string {
  return notice.code ? text.errors[notice.code] : text.warning;
}

/** The library's words, after the file and the entry. */
export function detailOf(notice: Notice): string {
  const offset = notice.offset === undefined ? "" : ` (${text.atByte(notice.offset)})`;
  return [notice.file, notice.entry, notice.cause].filter(Boolean).join(": ") + offset;
}

function card(notice: Notice): HTMLElement {
  const level: Level = notice.code ? "error" : "warning";
  const detail = element("span", { lang: "en" }, detailOf(notice));
  const option = /(?<=[ (])--[a-z-]+/.exec(notice.cause)?.[0];
  const hint = option && element("p", {}, text.optionsHere[option] ?? text.optionElsewhere);
  return element(`li.notice.${level}`, {}, element("strong", {}, headingOf(notice)), " ", detail, hint);
}

export class Notices {
  readonly element = element("ul.notices", { "aria-live": "polite" });
  private readonly byOwner = new Map<object, Notice[]>();
  private readonly onLevel: (level: Level | undefined) => void;
  private shown = FIRST_SHOWN;
  private due = false;

  constructor(onLevel: (level: Level | undefined) => void = () => {}) {
    this.onLevel = onLevel;
  }

  add(owner: object, notices: Notice[]): void {
    const own = this.byOwner.get(owner) ?? [];
    for (const notice of notices) own.push(notice);
    this.byOwner.set(owner, own);
    this.schedule();
  }

  clear(owner: object): void {
    if (this.byOwner.delete(owner)) this.schedule();
  }

  private schedule(): void {
    if (this.due) return;
    this.due = true;
    setTimeout(() => this.draw());
  }

  private draw(): void {
    this.due = false;
    const distinct = new Map(
      [...this.byOwner.values()].flat().map((one) => [headingOf(one) + detailOf(one), one]),
    );
    const all = [...distinct.values()].sort((left, right) => Number(!left.code) - Number(!right.code));
    const showMore = (): void => {
      this.shown += MORE_SHOWN;
      this.draw();
    };
    const rest = all.length - this.shown;
    const more = rest > 0 && element("li", {}, button(text.showMore(rest), showMore));
    fill(this.element, ...all.slice(0, this.shown).map(card), more);
    this.onLevel(all[0] && (all[0].code ? "error" : "warning"));
  }
}
