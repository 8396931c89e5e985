// The buttons of a view that start long work, one at a time, and hand over what it made.
import type { JobName, Output, RequestOf, ResultOf, Update } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { button, element, enable } from "./dom.ts";
import type { Notices } from "./notices.ts";
import { text } from "./text.ts";

/** Time for the browser to take hold of the content. */
const LINK_LIFE = 60_000;

export function save(name: string, content: Blob): void {
  // Without a type, a browser guesses one and changes the extension to match.
  const url = URL.createObjectURL(content.slice(0, content.size, "application/octet-stream"));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), LINK_LIFE);
}

export class Downloads {
  readonly activity: Activity;
  private buttons: HTMLButtonElement[] = [];
  private allowed = true;

  constructor(notices: Notices) {
    this.activity = new Activity(notices);
    this.activity.onBusy = (): void => this.update();
  }

  button(label: string, onPress: () => unknown, primary = false): HTMLButtonElement {
    const made = button(label, onPress, primary ? { class: "primary" } : {});
    enable(made, this.allowed && !this.activity.busy);
    this.buttons.push(made);
    return made;
  }

  /** What was said of the last download no longer holds for what is shown. One that is under way goes on. */
  outdate(): void {
    if (!this.activity.busy) this.activity.reset();
  }

  forgetButtons(): void {
    this.buttons = [];
  }

  allow(allowed: boolean): void {
    this.allowed = allowed;
    this.update();
  }

  /** A job gives its output only once every check of it has passed. */
  async make<Name extends JobName>(
    job: Name,
    request: RequestOf<Name>,
    finish: (result: ResultOf<Name>, warned: boolean) => void,
  ): Promise<void> {
    let warned = false;
    const onUpdate = (update: Update): void => void (warned ||= update.type === "warning");
    const onFailure = (): void => this.activity.say(text.nothingSaved);
    const running = this.activity.run(text.working, job, request, onUpdate, onFailure);
    // In a narrow window it may lie below the fold.
    this.activity.element.scrollIntoView({ block: "nearest" });
    const result = await running;
    if (result) finish(result, warned);
  }

  async download<Name extends "decompress" | "compress" | "entry" | "convert">(
    job: Name,
    request: RequestOf<Name>,
  ): Promise<void> {
    await this.make(job, request, ({ output }) => this.deliver(output));
  }

  deliver(output: Output, remark = ""): void {
    save(output.name, output.content);
    this.activity.say(element("span.good", {}, text.saved(output.name, output.content.size)), " ", remark);
  }

  /** For an output that is not what was hoped for. */
  offer(output: Output, why: string, label: string): void {
    this.activity.say(
      why,
      " ",
      button(label, () => this.deliver(output, why)),
    );
  }

  private update(): void {
    for (const one of this.buttons) enable(one, this.allowed && !this.activity.busy);
  }
}
