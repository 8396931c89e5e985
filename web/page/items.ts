// From what a drop holds to the lines of the list, each with its view.
import type { FoundFile, Notice, Survey } from "../protocol.ts";
import { ArchiveView } from "./archive_view.ts";
import { ConflictsView } from "./conflicts_view.ts";
import { FileView } from "./file_view.ts";
import type { Level } from "./notices.ts";
import { nameOf } from "./places.ts";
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
  /** The first is the one that the person most likely wants to see. */
  items: Item[];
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
    if (file.kind === "table") return new TableView([file], kit, notices);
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

/** `tables` can all be ticked, and `ticked` are at first. */
function joinedItem(tables: FoundFile[], ticked: FoundFile[], paths: string[]): Item {
  const source = paths.length === 1 && nameOf(String(paths[0]));
  const stem = source ? source.replace(/\.zip$/i, "") : text.joinedName;
  return {
    title: text.allTables(ticked.length),
    subtitle: source || text.joined,
    notices: [],
    makeView: (notices) => new TableView(tables, kit, notices, { stem, ticked }),
  };
}

function reportItem(paths: string[]): Item {
  const title = text.conflictsIn(paths.length === 1 ? nameOf(String(paths[0])) : text.theseMods);
  return {
    title,
    subtitle: text.report,
    notices: [],
    makeView: (notices) => new ConflictsView(title, paths, notices),
  };
}

/** The dropped paths that are none of `files`, and hold none. */
function withoutFiles(paths: string[], files: FoundFile[]): string[] {
  const fruitful = new Set(
    files.flatMap(({ name }) => name.split("/").map((_, at, parts) => parts.slice(0, at + 1).join("/"))),
  );
  return paths.filter((path) => !fruitful.has(path));
}

/** One warning for any number of files. */
function noticeOn([file, ...others]: string[], advice: string): Notice[] {
  return file
    ? [{ file: others.length > 0 ? text.andMore(file, others.length) : file, cause: "", advice }]
    : [];
}

/** `remarks` are on files that the search left out. They bear on a count, so they stay with it. */
export function itemsOf(found: Survey, paths: string[], remarks: Notice[]): NewItems {
  const { files, tables: data, look_ups: lookUps, mods } = found;
  const labelFiles = files.filter((file) => file.kind === "labels");
  for (const file of labelFiles) kit.push(file);
  const definitions = labelFiles.filter((file) => file.format === "def");

  // Without other data they may be the data after all, kept in the kit's folder.
  const ticked = data.length > 0 ? data : lookUps;
  const joined = ticked.length > 1 ? [joinedItem([...data, ...lookUps], ticked, paths)] : [];
  const items = [
    data.length > 0 ? joined : [],
    mods.length > 0 ? reportItem(mods) : [],
    [...data, ...definitions].map(itemOf),
    data.length > 0 ? [] : joined,
    [...lookUps, ...files.filter((file) => file.format !== "def")].map(itemOf),
  ].flat();
  joined[0]?.notices.push(
    ...noticeOn(withoutFiles(paths, [...data, ...lookUps, ...labelFiles]), text.notInJoin),
    ...noticeOn(data.length > 0 ? lookUps.map((table) => table.name) : [], text.lookUps),
  );
  for (const item of new Set([items[0], ...joined])) if (item) item.notices = [...item.notices, ...remarks];
  return { items, onlyKit: labelFiles.length > 0 && data.length === 0 && mods.length === 0 };
}
