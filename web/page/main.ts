// The frame of the page, and the ways in for files.
import { button, element, fill } from "./dom.ts";
import { droppedFiles, pickedFiles } from "./drops.ts";
import { type Failure, library } from "./engine.ts";
import { text } from "./text.ts";
import { Workspace } from "./workspace.ts";

declare const VERSION: string;

const workspace = new Workspace();

function picker(label: string, attributes: Record<string, boolean>, primary: boolean): HTMLElement[] {
  const input = element("input", { type: "file", hidden: true, "aria-label": label, ...attributes });
  input.addEventListener("change", () => {
    const drop = pickedFiles(input.files ?? []);
    // Else the same file could not be picked again.
    input.value = "";
    void workspace.take(() => drop);
  });
  return [button(label, () => input.click(), primary ? { class: "primary" } : {}), input];
}

function takeDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const light = (on: boolean): boolean => document.body.classList.toggle("dragging", on);
  document.addEventListener("dragover", (event) => {
    if (light(hasFiles(event))) event.preventDefault();
  });
  document.addEventListener("dragleave", (event) => event.relatedTarget || light(false));
  document.addEventListener("drop", (event) => {
    light(false);
    const transfer = event.dataTransfer;
    if (!transfer || !hasFiles(event)) return;
    event.preventDefault();
    void workspace.take((signal) => droppedFiles(transfer, signal));
  });
}

function welcome(): HTMLElement {
  const uses = text.uses.map(([title, what, endings]) =>
    element("li.card", {}, element("h3", {}, title), element("p", {}, what), element("p.hint", {}, endings)),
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

const pickers = [
  ...picker(text.chooseFiles, { multiple: true }, true),
  ...picker(text.chooseFolder, { webkitdirectory: true }, false),
];
const zone = element("div.zone", {}, element("p", {}, text.dropHere), element("div.bar", {}, ...pickers));
const top = element("header.top", {}, element("h1", {}, "relz"), element("p.hint", {}, text.privacy), zone);

document.documentElement.lang = text.language;
document.title = text.title;
fill(
  document.getElementById("page") ?? document.body,
  top,
  element("main", {}, workspace.messages, workspace.element, welcome()),
);
takeDrops();
library.catch((failure: Failure) => workspace.notices.add(library, [failure.notice]));
