// Where dropped files lie for the library. Each keeps its own name, which outputs and load orders go by.

/** Drops share a folder while they can, so that a .DEF finds the folder of .CNV files that comes later. */
const folders: Set<string>[] = [];
let lastKitFolder = -1;

const isDefinition = (name: string): boolean => /\.def$/i.test(name);

function firstFolderFor(names: string[], from: number): number {
  let number = from;
  while (names.some((name) => folders[number]?.has(name.toLowerCase()))) number++;
  return number;
}

/** The paths for one drop. If one of its names is taken, all of it goes to a further folder: "(2)/name". */
export function placesFor(tops: { name: string; isFolder: boolean }[]): string[] {
  const names = tops.map((top) => top.name);
  const hasDefinition = names.some(isDefinition);
  const mayBeOfKit = tops.some((top) => top.isFolder || /\.cnv$/i.test(top.name));
  // Kits use the same names for different codes, so a new .DEF must not find the files of the last.
  const shared = firstFolderFor(
    names,
    hasDefinition ? lastKitFolder + 1 : mayBeOfKit ? Math.max(lastKitFolder, 0) : 0,
  );
  if (hasDefinition) lastKitFolder = shared;
  return names.map((name) => {
    const number = firstFolderFor([name], shared);
    (folders[number] ??= new Set()).add(name.toLowerCase());
    return number === 0 ? name : `(${number + 1})/${name}`;
  });
}

/** With its closing slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}
