// A folder of outputs as one ZIP. The entries are stored: it is there to be unpacked at once.
import { BlobReader, Uint8ArrayReader, ZipWriter, configure } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Content } from "./content.ts";
import type { FileSystem, Node } from "./file_system.ts";

configure({ useWebWorkers: false });

function* filesIn(files: FileSystem, folder: Node, above = ""): Generator<[string, Node]> {
  for (const [name, node] of folder.children) {
    if (files.isFolder(node)) yield* filesIn(files, node, `${above}${name}/`);
    else yield [above + name, node];
  }
}

export async function zipOf(
  files: FileSystem,
  folder: Node,
  onProgress: (done: number, total: number) => void,
): Promise<Blob> {
  const zip = new Content();
  const sink = new WritableStream<Uint8Array<ArrayBuffer>>({ write: (bytes) => zip.write(bytes, zip.size) });
  const writer = new ZipWriter(sink, { level: 0 });
  const entries = [...filesIn(files, folder)];
  for (const [index, [path, node]] of entries.entries()) {
    const content = node.content.whole();
    await writer.add(
      path,
      content instanceof Blob ? new BlobReader(content) : new Uint8ArrayReader(content),
      {
        lastModDate: new Date(node.mtime),
      },
    );
    node.content = new Content();
    onProgress(index + 1, entries.length);
  }
  await writer.close();
  return zip.toBlob();
}
