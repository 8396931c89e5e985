// Runs the library's jobs, one at a time. The page cancels one by ending the worker.
import createModule, { type Module } from "relz-module";
import type { Ending, Message, Notice, Order, Output } from "../protocol.ts";
import { forgetSlices } from "./content.ts";
import { FileSystem } from "./file_system.ts";
import { zipOf } from "./zip.ts";

const PROGRESS_INTERVAL = 80;
/** A module's memory never shrinks, so a worker that needed much makes way for a new one. */
const MOST_MEMORY_KEPT = 256 << 20;

let library: Module;
let files: FileSystem;
let memory: WebAssembly.Memory | undefined;
let ending: Ending | undefined;
let lastProgress = 0;

function send(message: Message): void {
  postMessage(message);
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
    createModule({ instantiateWasm, onMessage, onProgress }).then(resolve, reject);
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

async function collect(output: Output): Promise<void> {
  const node = files.take(output.path);
  output.content = files.isFolder(node) ? await zipOf(files, node, onProgress) : node.content.toBlob();
  // A browser that has no room for a Blob says so only when it is read.
  await output.content.slice(-1).arrayBuffer();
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
  if (output) await collect(output);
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
