// Runs the library's jobs, one at a time. The page cancels one by ending the worker.
import createModule, { type Module } from "relz-module";
import type { Ending, Message, Notice, Order, Output } from "../protocol.ts";
import { forgetSlices } from "./content.ts";
import { FileSystem } from "./file_system.ts";
import { Spool } from "./spool.ts";
import { zipOf } from "./zip.ts";

const PROGRESS_INTERVAL = 80;
/** A module's memory never shrinks, so a worker that needed much makes way for a new one. */
const MOST_MEMORY_KEPT = 256 << 20;

let library: Module;
let files: FileSystem;
let memory: WebAssembly.Memory | undefined;
let ending: Ending | undefined;
let spool: Spool | undefined;
let lastProgress = 0;

function send(message: Message): void {
  postMessage(message, message.type === "piece" ? [message.value.buffer] : []);
}

function onWrite(bytes: Uint8Array<ArrayBuffer>): void {
  (spool ??= new Spool((value) => send({ type: "piece", value }))).write(bytes);
}

function onProgress(done: number, total: number): void {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL) return;
  lastProgress = performance.now();
  send({ type: "progress", value: { done, total } });
}

async function start(module: WebAssembly.Module): Promise<void> {
  library = await new Promise((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      take: (instance: WebAssembly.Instance) => void,
    ): void => {
      WebAssembly.instantiate(module, imports).then((instance) => {
        memory = instance.exports.memory as WebAssembly.Memory;
        take(instance);
      }, reject);
    };
    const onMessage = (json: string): void => {
      const message = JSON.parse(json) as Message;
      if (message.type === "result" || message.type === "error") ending = message;
      else send(message);
    };
    createModule({ instantiateWasm, onMessage, onProgress, onWrite }).then(resolve, reject);
  });
  files = new FileSystem(library.FS);
}

function call(order: Order): Ending {
  const texts = [order.job, JSON.stringify(order.request)].map(library.stringToNewUTF8) as [number, number];
  library._relz_run(...texts);
  texts.forEach(library._free);
  const said = ending;
  ending = undefined;
  if (!said) throw new Error("the job gave no answer");
  return said;
}

async function contentOf({ path }: Output): Promise<Blob> {
  if (!path) return spool?.finish() ?? new Blob();
  const node = files.take(path);
  return files.isFolder(node) ? zipOf(files, node, onProgress) : node.content.toBlob();
}

async function run(order: Order): Promise<Ending> {
  if (order.module) await start(order.module);
  for (const { path, file } of order.files) files.add(path, file);
  files.refused = undefined;
  const said = call(order);
  forgetSlices();
  // A job on many files would go on without this one, and say only that a read failed.
  if (files.refused) return { type: "error", value: refusal(files.refused), spent: true };
  const output = said.type === "result" && (said.value as { output?: Output }).output;
  if (output) output.content = await contentOf(output);
  spool = undefined;
  files.clearOutputs();
  return { ...said, spent: (memory?.buffer.byteLength ?? 0) > MOST_MEMORY_KEPT };
}

function refusal(node: { name: string; dropped: boolean }): Notice {
  return node.dropped ? { code: "changed", cause: "", file: node.name } : { code: "memory", cause: "" };
}

function failure(error: unknown): Notice {
  const lacksRoom =
    error instanceof DOMException || (error instanceof RangeError && !/stack/i.test(error.message));
  return { code: lacksRoom ? "memory" : "internal", cause: String(error) };
}

onmessage = (event: MessageEvent<Order>): void => {
  run(event.data).then(send, (error: unknown) => send({ type: "error", value: failure(error), spent: true }));
};
