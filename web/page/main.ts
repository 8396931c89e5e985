// The frame of the page.
import { element, fill } from "./dom.ts";
import { type Failure, library } from "./engine.ts";
import { dropZone } from "./drop_zone.ts";
import { text } from "./text.ts";
import { Workspace } from "./workspace.ts";

declare const VERSION: string;

const workspace = new Workspace();

function welcome(): HTMLElement {
  const uses = text.uses.map(([title, what, endings]) =>
    element("li.card", {}, element("h2", {}, title), element("p", {}, what), element("p.hint", {}, endings)),
  );
  const { language, name } = text.otherLanguage;
  const link = element("a", { href: `?lang=${language}`, lang: language }, name);
  const licences = element(
    "pre",
    { tabindex: 0, lang: "en" },
    document.getElementById("licences")?.textContent,
  );
  return element(
    "div.welcome",
    {},
    element("ul.uses", {}, ...uses),
    element("p.hint", {}, `relz ${VERSION} · `, link),
    element("details", {}, element("summary.hint", {}, text.licences), licences),
  );
}

const zone = dropZone((gather) => void workspace.take(gather));
const top = element("header.top", {}, element("h1", {}, "relz"), element("p.hint", {}, text.privacy), zone);

document.documentElement.lang = text.language;
document.title = text.title;
fill(
  document.getElementById("page") ?? document.body,
  top,
  element("main", {}, workspace.messages, workspace.element, welcome()),
);
library.catch((failure: Failure) => workspace.notices.add(library, [failure.notice]));
