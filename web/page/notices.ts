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

const keyOf = (notice: Notice): string => headingOf(notice) + detailOf(notice);

function card(notice: Notice, remedy: string | undefined): HTMLElement {
  const level: Level = notice.code ? "error" : "warning";
  const detail = element("span", { lang: "en" }, detailOf(notice));
  const option = /(?<=[ (])--[a-z-]+/.exec(notice.cause)?.[0];
  const advice = notice.advice ?? remedy ?? (option && (text.optionsHere[option] ?? text.optionElsewhere));
  const hint = advice && element("p", {}, advice);
  return element(`li.notice.${level}`, {}, element("strong", {}, headingOf(notice)), " ", detail, hint);
}

export class Notices {
  readonly element = element("ul.notices", { "aria-live": "polite", tabindex: -1 });
  private readonly byOwner = new Map<object, Notice[]>();
  private readonly onLevel: (level: Level | undefined) => void;
  /** What can be done about one in this view. */
  remedyFor: (notice: Notice) => string | undefined = () => undefined;
  private inner: Notices | undefined;
  private saidAbove = new Set<string>();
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

  /** The notices of a part of the view, which leave out those that show here. */
  nested(): Notices {
    return (this.inner ??= new Notices());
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
    const distinct = new Map([...this.byOwner.values()].flat().map((one) => [keyOf(one), one]));
    for (const key of this.saidAbove) distinct.delete(key);
    if (this.inner) {
      this.inner.saidAbove = new Set([...distinct].filter(([, one]) => !one.code).map(([key]) => key));
      this.inner.draw();
    }
    const all = [...distinct.values()].sort((left, right) => Number(!left.code) - Number(!right.code));
    const showMore = (): void => {
      this.shown += MORE_SHOWN;
      this.draw();
      this.element.focus({ preventScroll: true });
    };
    const rest = all.length - this.shown;
    const more = rest > 0 && element("li", {}, button(text.showMore(rest), showMore));
    fill(this.element, ...all.slice(0, this.shown).map((one) => card(one, this.remedyFor(one))), more);
    this.onLevel(all[0] && (all[0].code ? "error" : "warning"));
  }
}
