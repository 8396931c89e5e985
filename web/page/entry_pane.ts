// The chosen entry of an archive: its preview and its downloads.
import type { Subject } from "../protocol.ts";
import { Activity } from "./activity.ts";
import { element, fill } from "./dom.ts";
import { Downloads } from "./downloads.ts";
import type { Notices } from "./notices.ts";
import { render } from "./preview.ts";
import { text } from "./text.ts";

export class EntryPane {
  private readonly title = element("h3", { hidden: true });
  private readonly buttons = element("div.bar");
  private readonly body = element("div.preview", {}, element("p.hint", {}, text.chooseEntry));
  readonly element: HTMLElement;
  private readonly reading: Activity;
  private readonly downloads: Downloads;
  private subject: Subject | undefined;

  constructor(notices: Notices) {
    this.reading = new Activity(notices);
    this.downloads = new Downloads(notices);
    const work = [this.reading.element, this.downloads.activity.element, notices.element];
    this.element = element("div.entry", {}, this.title, this.buttons, ...work, this.body);
  }

  async show(subject: Subject, title: string): Promise<void> {
    const { downloads } = this;
    this.subject = subject;
    this.title.textContent = title;
    this.title.hidden = false;
    downloads.forgetButtons();
    downloads.outdate();
    fill(
      this.buttons,
      downloads.button(text.downloadEntry, () => downloads.download("entry", subject)),
    );
    fill(this.body);
    this.reading.retry = (): Promise<void> => this.show(subject, title);
    const preview = await this.reading.run(text.reading, "preview", subject);
    const shown = preview && (await render(preview));
    if (!shown || subject !== this.subject) return;
    fill(this.body, ...shown);
    if (!preview.conversion) return;
    const convert = (): Promise<void> => downloads.download("convert", subject);
    this.buttons.append(downloads.button(text.convertTo(preview.conversion), convert));
  }
}
