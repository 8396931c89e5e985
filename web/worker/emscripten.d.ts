// The parts of the module that the worker uses. bundle.ts points this name at the built file.
declare module "relz-module" {
  export interface FileNode {
    id: number;
    name: string;
    mode: number;
    parent: FileNode;
    node_ops: object;
    stream_ops: object;
  }

  export interface Files {
    ErrnoError: new (errno: number) => object;
    createNode(parent: FileNode | null, name: string, mode: number): FileNode;
    destroyNode(node: FileNode): void;
    isDir(mode: number): boolean;
    lookupPath(path: string): { node: FileNode };
    mkdir(path: string): void;
    mount(type: { mount(): FileNode }, options: object, path: string): void;
    chdir(path: string): void;
  }

  export interface Module {
    FS: Files;
    stringToNewUTF8(text: string): number;
    _free(pointer: number): void;
    _relz_run(job: number, request: number): void;
  }

  export default function createModule(settings: {
    instantiateWasm(imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void): void;
    onMessage(json: string): void;
    onWrite(bytes: Uint8Array<ArrayBuffer>): void;
    onProgress(done: number, total: number): void;
  }): Promise<Module>;
}
