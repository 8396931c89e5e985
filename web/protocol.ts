// What the page, its worker and the module (web/native) say to each other.

export type ErrorCode =
  | "bad_argument"
  | "unknown_format"
  | "unsupported"
  | "truncated"
  | "corrupt"
  | "bad_checksum"
  | "limit"
  | "exists"
  | "io"
  | "memory"
  | "changed"
  | "folder"
  | "no_files"
  | "browser"
  | "internal";

/** A warning, or with a code an error. */
export interface Notice {
  cause: string;
  code?: ErrorCode;
  file?: string;
  entry?: string;
  offset?: number;
  /** What the page has to add, in the reader's language. */
  advice?: string;
}

export interface DroppedFile {
  path: string;
  file: File;
}

/** The module gives the name, and the path if it wrote a file. The worker and the engine add the content. */
export interface Output {
  path?: string;
  name: string;
  content: Blob;
}

export type Kind = "table" | "archive" | "texture" | "stream" | "strings" | "labels" | "config" | "unknown";

export interface FoundFile {
  name: string;
  size: number;
  kind: Kind;
  format: string;
  error: Notice | null;
}

export interface Survey {
  files: FoundFile[];
  tables: FoundFile[];
  /** A kit's own tables, which are not among `tables`. */
  look_ups: FoundFile[];
  /** The dropped paths that hold mods to compare. */
  mods: string[];
  skipped: number;
}

export type Facts = [name: string, value: string | number][];

export interface Column {
  name: string;
  type: "text" | "integer" | "number" | "date" | "logical" | "timestamp" | "label";
  categories: string[];
}

export interface Condition {
  column: string;
  /** As in the command's --where, without the name: ">=18". */
  test: string;
}

export interface TableRequest {
  names: string[];
  columns: string[];
  where: Condition[];
  types: string[];
  labels: string[];
  definition?: string;
  encoding?: string;
  source_column?: string;
}

export interface Listing {
  variant: string;
  properties: [name: string, value: string][];
  entries: [name: string, size: number, compression: string][];
  shrinks: boolean;
  /** Whether its stored entries can be compressed. */
  stores: boolean;
  picture: boolean;
  conversion: string | null;
}

export type Preview = { conversion?: string | null } & (
  | { kind: "picture"; width: number; height: number; output: Output }
  | { kind: "text"; text: string; cut: boolean }
  | { kind: "strings"; rows: string[][]; cut: boolean }
  | { kind: "bytes"; output: Output }
  | { kind: "large" }
);

export interface ClashingPair {
  winner: number;
  loser: number;
  rule: "game" | "assumed" | "asked";
  resources: number;
  kinds: [name: string, count: number][];
}

export interface Conflicts {
  mods: { name: string; game: string; other_game: boolean }[];
  pairs: ClashingPair[];
  clashes: { name: string; kind: string; winner: number }[];
  identical: number;
  copies: number[][];
  left_out: { reason: string; explanation: string; count: number; files: string[] }[];
  errors: Notice[];
}

/** A file, or with an index an entry of it. */
export interface Subject {
  name: string;
  index?: number;
}

export interface Saved {
  output: Output;
}

/** Each job's request and result. */
export interface Jobs {
  survey: [{ paths: string[] }, Survey];
  describe: [Subject, { facts: Facts; lists: { name: string; rows: Facts[] }[]; decompresses: boolean }];
  verify: [Subject, { errors: Notice[] }];
  decompress: [{ names: string[]; stem: string }, Saved];
  compress: [Subject, Saved];
  columns: [TableRequest, Column[]];
  scan: [TableRequest & { rows: number }, { kept: number; read: number }];
  csv: [TableRequest & { excel: boolean; formula_guard: boolean; stem: string }, Saved & { rows: number }];
  list: [Subject, Listing];
  search: [Subject & { pattern: string }, number[]];
  entry: [Subject, Saved];
  extract: [
    Subject & { convert_configs: boolean },
    Saved & { files: number; renamed: number; errors: Notice[] },
  ];
  shrink: [
    Subject & { compress: boolean },
    Saved & { old_size: number; new_size: number; left_stored: number; skipped: number },
  ];
  preview: [Subject, Preview];
  convert: [Subject, Saved];
  conflicts: [{ paths: string[] }, Conflicts];
}

export type JobName = keyof Jobs;
export type RequestOf<Name extends JobName> = Jobs[Name][0];
export type ResultOf<Name extends JobName> = Jobs[Name][1];

export interface Order {
  /** With a worker's first order. */
  module?: WebAssembly.Module;
  /** Those that this worker does not have yet. */
  files: DroppedFile[];
  job: JobName;
  request: object;
}

/** What a job says while it goes on. A total of 0 is unknown. */
export type Update =
  | { type: "progress"; value: { done: number; total: number } }
  | { type: "warning"; value: Notice }
  | { type: "columns"; value: Column[] }
  | { type: "rows"; value: string[][] };

/** A worker that is `spent` takes no further job. */
export type Ending = { spent?: boolean } & (
  { type: "result"; value: unknown } | { type: "error"; value: Notice }
);

export type Message = Update | Ending | { type: "piece"; value: Uint8Array<ArrayBuffer> };
