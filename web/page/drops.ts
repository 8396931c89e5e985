// From what was dropped or picked to files with paths.
import type { DroppedFile, Notice } from "../protocol.ts";

/**
 * In a page from disk, Chromium lets only a folder input list a dropped folder, and only the first item of a drop.
 * Its getAsFileSystemHandle() is no way round: that leaves out names such as "~last.package" without a word.
 */
export const FOLDERS_NEED_INPUT = location.protocol === "file:" && "webkitRequestFileSystem" in window;

export interface Drop {
  /** The files and folders at the top, each with the files in it. A file at the top has the path "". */
  tops: { name: string; files: DroppedFile[] }[];
  errors: Notice[];
}

export type Gather = (signal: AbortSignal) => Drop | Promise<Drop>;

export function pickedFiles(files: Iterable<File>): Drop {
  const drop: Drop = { tops: [], errors: [] };
  const folders = new Map<string, DroppedFile[]>();
  for (const file of files) {
    const [name = "", ...rest] = (file.webkitRelativePath || file.name).split("/");
    let group = rest.length > 0 ? folders.get(name) : undefined;
    if (!group) drop.tops.push({ name, files: (group = []) });
    if (rest.length > 0) folders.set(name, group);
    group.push({ path: rest.map((part) => `/${part}`).join(""), file });
  }
  return drop;
}

async function filesIn(
  entry: FileSystemEntry,
  path: string,
  errors: Notice[],
  signal: AbortSignal,
): Promise<DroppedFile[]> {
  try {
    if (entry.isFile) {
      return [
        { path, file: await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends)) },
      ];
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const found: DroppedFile[][] = [];
    // A browser gives a folder's entries a hundred at a time.
    while (!signal.aborted) {
      const some = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
      if (some.length === 0) break;
      found.push(
        ...(await Promise.all(some.map((one) => filesIn(one, `${path}/${one.name}`, errors, signal)))),
      );
    }
    return found.flat();
  } catch (error) {
    errors.push({ code: "io", file: entry.fullPath.slice(1), cause: (error as Error).message });
    return [];
  }
}

export interface DroppedItem {
  entry: FileSystemEntry | null;
  file: File | null;
}

/** Call it within the event, after which the browser withdraws them. */
export function itemsIn(transfer: DataTransfer): DroppedItem[] {
  return [...transfer.items]
    .filter((item) => item.kind === "file")
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
}

export async function droppedFiles(items: DroppedItem[], signal: AbortSignal): Promise<Drop> {
  const drop: Drop = { tops: [], errors: [] };
  for (const { entry, file } of items) {
    if (!entry?.isDirectory) {
      if (file) drop.tops.push({ name: file.name, files: [{ path: "", file }] });
    } else if (FOLDERS_NEED_INPUT) {
      drop.errors.push({ code: "folder", file: entry.name, cause: "" });
    } else {
      drop.tops.push({ name: entry.name, files: await filesIn(entry, "", drop.errors, signal) });
    }
  }
  return drop;
}
