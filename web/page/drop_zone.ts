// The ways in for files: two pickers, and a drop anywhere on the page.
import { button, element } from "./dom.ts";
import { type Drop, FOLDERS_NEED_INPUT, type Gather, droppedFiles, itemsIn, pickedFiles } from "./drops.ts";
import { text } from "./text.ts";

type Take = (gather: Gather) => void;

function emptied(input: HTMLInputElement): Drop {
  const drop = pickedFiles(input.files ?? []);
  // Else the same file could not be picked again.
  input.value = "";
  return drop;
}

function picker(label: string, kind: "multiple" | "webkitdirectory", take: Take): HTMLElement[] {
  const input = element("input", { type: "file", hidden: true, "aria-label": label, [kind]: true });
  input.addEventListener("change", () => take(() => emptied(input)));
  return [button(label, () => input.click(), kind === "multiple" ? { class: "primary" } : {}), input];
}

/** What a folder input gets from the drop that is under way. */
function caughtBy(input: HTMLInputElement, signal: AbortSignal): Promise<Drop> {
  return new Promise((resolve) => {
    input.onchange =
      input.oncancel =
      signal.onabort =
        (): void => {
          resolve(emptied(input));
          input.remove();
        };
  });
}

function watchDrops(take: Take): void {
  /** An unseen folder input over the whole page, while files are dragged. */
  let catcher: HTMLInputElement | undefined;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const endDrag = (): void => {
    document.body.classList.remove("dragging");
    catcher?.remove();
    catcher = undefined;
  };
  const hover = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    document.body.classList.add("dragging");
    if (event.target !== catcher) event.preventDefault();
    if (!FOLDERS_NEED_INPUT || catcher) return;
    catcher = element("input.catcher", { type: "file", webkitdirectory: true, multiple: true, title: "" });
    document.body.append(catcher);
  };
  document.addEventListener("dragenter", hover);
  document.addEventListener("dragover", hover);
  document.addEventListener("dragleave", (event) => event.relatedTarget || endDrag());
  // A drag that ends unnoticed must not leave the page covered.
  document.addEventListener("pointermove", (event) => event.buttons || endDrag());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer || !hasFiles(event)) return;
    const items = itemsIn(event.dataTransfer);
    const input = event.target === catcher && items[0]?.entry?.isDirectory && catcher;
    if (input) catcher = undefined;
    endDrag();
    if (!input) {
      event.preventDefault();
      return take((signal) => droppedFiles(items, signal));
    }
    setTimeout(() => (input.hidden = true));
    take(async (signal) => {
      const folder = await caughtBy(input, signal);
      const rest = await droppedFiles(items.slice(1), signal);
      return { tops: [...folder.tops, ...rest.tops], errors: rest.errors };
    });
  });
}

export function dropZone(take: Take): HTMLElement {
  watchDrops(take);
  const pickers = [
    picker(text.chooseFiles, "multiple", take),
    picker(text.chooseFolder, "webkitdirectory", take),
  ];
  return element("div.zone", {}, element("p", {}, text.dropHere), element("div.bar", {}, ...pickers.flat()));
}
