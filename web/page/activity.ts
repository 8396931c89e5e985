// One line of work in a view: its progress bar, its button to cancel, and how it ended.
import type { JobName, RequestOf, ResultOf, Update } from "../protocol.ts";
import { type Child, button, element, fill } from "./dom.ts";
import { Failure, run } from "./engine.ts";
import type { Notices } from "./notices.ts";
import { text } from "./text.ts";

export class Activity {
  private readonly label = element("span");
  private readonly bar = element("progress");
  private readonly cancelButton = button(text.cancel, () => this.cancel());
  private readonly working = element(
    "div.working",
    { hidden: true },
    this.label,
    this.bar,
    this.cancelButton,
  );
  private readonly status = element("p.status", { role: "status", tabindex: -1 });
  readonly element = element("div.activity", {}, this.working, this.status);
  /** Set for work that no button of its own starts again. */
  retry: (() => unknown) | undefined;
  onCancel: () => void = () => {};
  onBusy: (busy: boolean) => void = () => {};
  private readonly notices: Notices;
  private controller: AbortController | undefined;

  constructor(notices: Notices) {
    this.notices = notices;
  }

  get busy(): boolean {
    return this.controller !== undefined;
  }

  /** Takes the place of the last job. Gives nothing if this one fails, is cancelled, or is itself replaced. */
  async run<Name extends JobName>(
    label: string,
    job: Name,
    request: RequestOf<Name>,
    onUpdate: (update: Update) => void = () => {},
    onFailure: () => void = () => {},
  ): Promise<ResultOf<Name> | undefined> {
    const controller = this.begin(label);
    try {
      return await run(job, request, controller.signal, (update) => {
        if (update.type === "warning") this.notices.add(this, [update.value]);
        if (update.type === "progress") this.advance(update.value.done, update.value.total);
        onUpdate(update);
      });
    } catch (error) {
      if (controller.signal.aborted) return undefined;
      this.notices.add(this, [
        error instanceof Failure ? error.notice : { code: "internal", cause: String(error) },
      ]);
      onFailure();
      return undefined;
    } finally {
      if (this.controller === controller) this.end();
    }
  }

  /** For work that is not a job of the library. */
  begin(label: string): AbortController {
    this.reset();
    this.controller = new AbortController();
    this.label.textContent = label;
    this.bar.setAttribute("aria-label", label);
    this.bar.removeAttribute("value");
    this.working.hidden = false;
    this.onBusy(true);
    return this.controller;
  }

  end(): void {
    if (!this.controller) return;
    if (document.activeElement === this.cancelButton) this.status.focus();
    this.controller = undefined;
    this.working.hidden = true;
    this.onBusy(false);
  }

  /** Stops the job, and takes back all that it said. */
  reset(): void {
    this.controller?.abort();
    this.end();
    this.notices.clear(this);
    this.say();
  }

  say(...words: Child[]): void {
    fill(this.status, ...words);
  }

  private advance(done: number, total: number): void {
    if (total > 0) this.bar.value = Math.min(done / total, 1);
  }

  private cancel(): void {
    this.reset();
    this.onCancel();
    const startAgain = (): void => {
      // The button goes, and would take the focus with it.
      this.status.focus();
      this.retry?.();
    };
    this.say(text.cancelled, " ", this.retry && button(text.startAgain, startAgain));
  }
}
