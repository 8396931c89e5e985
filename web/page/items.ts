// From what a drop holds to the lines of the list, each with its view.
import type { FoundFile, Notice, Survey } from "../protocol.ts";
import { ArchiveView } from "./archive_view.ts";
import { ConflictsView } from "./conflicts_view.ts";
import { FileView } from "./file_view.ts";
import type { Level } from "./notices.ts";
import { TableView } from "./table/view.ts";
import { text } from "./text.ts";
import type { View, ViewMaker } from "./view.ts";

export interface Item {
  title: string;
  subtitle: string;
  /** What the search found wrong with it. */
  notices: Notice[];
  makeView: ViewMaker;
  view?: View;
  level?: Level;
}

export interface NewItems {
  items: Item[];
  /** The one that the person most likely wants to see. */
  first: Item | undefined;
  /** Label files came, and no table but a kit's own. */
  onlyKit: boolean;
}

/** Every label file that was dropped. */
export const kit: FoundFile[] = [];

function itemOf(found: FoundFile): Item {
  const unknown: Notice = { code: "unknown_format", file: found.name, cause: "" };
  const file = { ...found, error: found.error ?? (found.kind === "unknown" ? unknown : null) };
  const makeView: ViewMaker = (notices) => {
    if (file.error) return new FileView(file, notices);
    if (file.kind === "table") return new TableView(file.name, "", [file], kit, notices);
    return file.kind === "archive" || file.kind === "texture"
      ? new ArchiveView(file, notices)
      : new FileView(file, notices);
  };
  return {
    title: file.name,
    subtitle: `${text.kinds[file.kind]} · ${text.size(file.size)}`,
    notices: file.error ? [file.error] : [],
    level: file.error ? "error" : undefined,
    makeView,
  };
}

function joinedItem(tables: FoundFile[], paths: string[]): Item {
  const title = text.allTables(tables.length);
  const stem = paths.length === 1 ? String(paths[0]).replace(/\.zip$/i, "") : text.joinedName;
  const makeView: ViewMaker = (notices) => new TableView(title, stem, tables, kit, notices);
  return { title, subtitle: paths.length === 1 ? String(paths[0]) : text.joined, notices: [], makeView };
}

function reportItem(paths: string[]): Item {
  const title = text.conflictsIn(paths.length === 1 ? String(paths[0]) : text.theseMods);
  return {
    title,
    subtitle: text.report,
    notices: [],
    makeView: (notices) => new ConflictsView(title, paths, notices),
  };
}

/** `remarks` are on files that the search left out. They bear on a count, so they stay with it. */
export function itemsOf({ files, tables, mods }: Survey, paths: string[], remarks: Notice[]): NewItems {
  const labelFiles = files.filter((file) => file.kind === "labels");
  for (const file of labelFiles) kit.push(file);
  const joined = tables.length > 1 ? joinedItem(tables, paths) : undefined;
  const report = mods.length > 0 ? reportItem(mods) : undefined;
  const tableItems = tables.map(itemOf);
  const items = [joined ?? [], report ?? [], tableItems, files.map(itemOf)].flat();
  // A kit has look-up tables of its own, as .dbf, and nobody means to join those.
  const data = tableItems[tables.findIndex((table) => table.format === "dbc" || paths.includes(table.name))];
  const definitionName = labelFiles.find((file) => file.format === "def")?.name;
  const withKit = labelFiles.length > 0 && (data ?? items.find((item) => item.title === definitionName));
  const first = withKit || items[0];
  for (const item of new Set([first, joined])) if (item) item.notices = [...item.notices, ...remarks];
  return { items, first, onlyKit: labelFiles.length > 0 && !data };
}
