// A folder of outputs as one ZIP. The entries are stored: it is there to be unpacked at once.
import { makeZip } from "client-zip";
import { Content } from "./content.ts";
import type { FileSystem, Node } from "./file_system.ts";

const END_SIZE = 22;
const MOST_16 = 0xffff;
const MOST_32 = 0xffffffff;

function* filesIn(files: FileSystem, folder: Node, above = ""): Generator<[string, Node]> {
  for (const [name, node] of folder.children) {
    if (files.isFolder(node)) yield* filesIn(files, node, `${above}${name}/`);
    else yield [above + name, node];
  }
}

/** client-zip adds ZIP64's end only for size. Without it, a reader that trusts the count stops at 65,535 files. */
function recordCount(zip: Content, count: number): void {
  const at = zip.size - END_SIZE;
  const end = new Uint8Array(END_SIZE);
  zip.read(end, at);
  const [indexSize = 0, indexStart = 0] = [12, 16].map((field) =>
    new DataView(end.buffer).getUint32(field, true),
  );
  if (count < MOST_16 || indexStart === MOST_32) return;
  const record = new DataView(new ArrayBuffer(76));
  const words = { 0: 0x06064b50, 12: 45 | (45 << 16), 56: 0x07064b50, 72: 1 };
  const longs = { 4: 44, 24: count, 32: count, 40: indexSize, 48: indexStart, 64: at };
  for (const [field, value] of Object.entries(words)) record.setUint32(Number(field), value, true);
  for (const [field, value] of Object.entries(longs)) record.setBigUint64(Number(field), BigInt(value), true);
  zip.write(new Uint8Array(record.buffer), at);
  zip.write(end, zip.size);
}

export async function zipOf(
  files: FileSystem,
  folder: Node,
  onProgress: (done: number, total: number) => void,
): Promise<Blob> {
  const entries = [...filesIn(files, folder)];
  function* members(): Generator<{ name: string; input: Blob | Uint8Array; lastModified: number }> {
    for (const [index, [name, node]] of entries.entries()) {
      yield {
        name,
        input: node.content.whole(),
        lastModified: Math.max(node.mtime, new Date(1980, 0, 1).getTime()),
      };
      node.content = new Content();
      onProgress(index + 1, entries.length);
    }
  }
  const zip = new Content();
  const reader = makeZip(members()).getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    zip.write(piece.value as Uint8Array<ArrayBuffer>, zip.size);
  }
  recordCount(zip, entries.length);
  return zip.toBlob();
}
