// The library's view of the dropped files, and of its outputs. Emscripten's own file systems hold whole files
// in memory or read without a buffer, and lose a file named __proto__.
import type { FileNode, Files } from "relz-module";
import { Content } from "./content.ts";

const FOLDER = 0o40755;
const FILE = 0o100644;
// WASI's numbers.
const EINVAL = 28;
const EIO = 29;
const ENOENT = 44;
const ENOTEMPTY = 55;

export interface Node extends FileNode {
  children: Map<string, Node>;
  content: Content;
  mtime: number;
  dropped: boolean;
}

interface Stream {
  node: Node;
  position: number;
}

function view(heap: Int8Array<ArrayBuffer>, offset: number, length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(heap.buffer, heap.byteOffset + offset, length);
}

export class FileSystem {
  /** Set when the browser refuses a read. A dropped file has changed; for any other, it is out of room. */
  refused: Node | undefined;
  private readonly files: Files;
  private readonly drops: Node;
  private readonly outputs: Node;

  constructor(files: Files) {
    this.files = files;
    this.drops = this.mount("/drop");
    this.outputs = this.mount("/out");
    files.chdir("/drop");
  }

  add(path: string, file: File): void {
    const parts = path.split("/");
    const name = parts.pop() ?? path;
    const folder = parts.reduce(
      (above, part) => above.children.get(part) ?? this.make(above, part, FOLDER),
      this.drops,
    );
    Object.assign(this.make(folder, name, FILE), {
      content: new Content(file),
      mtime: file.lastModified,
      dropped: true,
    });
  }

  /** Removes a file or a folder, and returns it. */
  take(path: string): Node {
    const node = this.files.lookupPath(path).node as Node;
    this.remove(node);
    return node;
  }

  clearOutputs(): void {
    for (const node of this.outputs.children.values()) this.remove(node);
  }

  isFolder(node: Node): boolean {
    return this.files.isDir(node.mode);
  }

  private mount(path: string): Node {
    const root = this.make(null, "/", FOLDER);
    this.files.mkdir(path);
    this.files.mount({ mount: () => root }, {}, path);
    return root;
  }

  private make(parent: Node | null, name: string, mode: number): Node {
    const node: Node = Object.assign(this.files.createNode(parent, name, mode), {
      node_ops: this.nodeCalls,
      stream_ops: this.streamCalls,
      children: new Map<string, Node>(),
      content: new Content(),
      mtime: Date.now(),
      dropped: false,
    });
    parent?.children.set(name, node);
    return node;
  }

  private remove(top: Node): void {
    const forget = (node: Node): void => {
      node.children.forEach(forget);
      this.files.destroyNode(node);
    };
    (top.parent as Node).children.delete(top.name);
    forget(top);
  }

  private fail(errno: number): never {
    throw new this.files.ErrnoError(errno);
  }

  private readonly nodeCalls = {
    getattr: (node: Node): object => {
      const time = new Date(node.mtime);
      const size = node.content.size;
      const owner = { dev: 2, ino: node.id, mode: node.mode, nlink: 1, uid: 0, gid: 0, rdev: 0 };
      return {
        ...owner,
        size,
        atime: time,
        mtime: time,
        ctime: time,
        blksize: 4096,
        blocks: Math.ceil(size / 512),
      };
    },
    setattr: (node: Node, wanted: { mode?: number; mtime?: number | null; size?: number }): void => {
      node.mode = wanted.mode ?? node.mode;
      node.mtime = wanted.mtime ?? node.mtime;
      if (wanted.size !== undefined) node.content.resize(wanted.size);
    },
    // Emscripten knows each node that was made, so it asks only for those that are not there.
    lookup: (): never => this.fail(ENOENT),
    mknod: (parent: Node, name: string, mode: number): Node => this.make(parent, name, mode),
    rename: (node: Node, folder: Node, name: string): void => {
      const replaced = folder.children.get(name);
      if (replaced?.children.size) this.fail(ENOTEMPTY);
      if (replaced) this.remove(replaced);
      (node.parent as Node).children.delete(node.name);
      folder.children.set(name, node);
      node.name = name;
    },
    unlink: (folder: Node, name: string): void => void folder.children.delete(name),
    rmdir: (folder: Node, name: string): void => {
      if (folder.children.get(name)?.children.size) this.fail(ENOTEMPTY);
      folder.children.delete(name);
    },
    readdir: (folder: Node): string[] => [".", "..", ...folder.children.keys()],
  };

  private readonly streamCalls = {
    read: (
      stream: Stream,
      heap: Int8Array<ArrayBuffer>,
      offset: number,
      length: number,
      at: number,
    ): number => {
      try {
        return stream.node.content.read(view(heap, offset, length), at);
      } catch (error) {
        if (!(error instanceof DOMException)) throw error;
        this.refused = stream.node;
        return this.fail(EIO);
      }
    },
    write: (
      stream: Stream,
      heap: Int8Array<ArrayBuffer>,
      offset: number,
      length: number,
      at: number,
    ): number => {
      stream.node.content.write(view(heap, offset, length), at);
      return length;
    },
    llseek: (stream: Stream, offset: number, whence: number): number => {
      const position = offset + ([0, stream.position, stream.node.content.size][whence] ?? 0);
      return position < 0 ? this.fail(EINVAL) : position;
    },
    close: (stream: Stream): void => stream.node.content.settle(),
  };
}
