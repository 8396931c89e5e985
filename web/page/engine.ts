// Hands jobs to workers, each with its own copy of the library.
import type {
  DroppedFile,
  Ending,
  JobName,
  Message,
  Notice,
  Order,
  Output,
  RequestOf,
  ResultOf,
  Update,
} from "../protocol.ts";
import { Pieces } from "./pieces.ts";

declare const WORKER_SOURCE: string;

/** A cancelled job that ends this soon spares its worker, and the archive that is open in it. */
const GRACE = 200;
const MOST_IDLE = 2;

export class Failure extends Error {
  readonly notice: Notice;

  constructor(notice: Notice) {
    super(notice.cause);
    this.notice = notice;
  }
}

interface Hand {
  worker: Worker;
  /** How many of the dropped files it has, once it has started. */
  files?: number;
}

const dropped: DroppedFile[] = [];
const idle: Hand[] = [];
let windingDown: Promise<unknown> = Promise.resolve();
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

async function compile(): Promise<WebAssembly.Module> {
  try {
    const text = atob(document.getElementById("module")?.textContent ?? "");
    const packed = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    return await WebAssembly.compile(await new Response(stream).arrayBuffer());
  } catch (error) {
    throw new Failure({ code: "browser", cause: String(error) });
  }
}

export const library: Promise<WebAssembly.Module> = compile();

export function offer(files: DroppedFile[]): void {
  for (const file of files) dropped.push(file);
}

function release(hand: Hand, ending: Ending): void {
  if (ending.spent || idle.length >= MOST_IDLE) hand.worker.terminate();
  else idle.push(hand);
}

/** Rejects with a Failure, or with the signal's reason. */
export async function run<Name extends JobName>(
  job: Name,
  request: RequestOf<Name>,
  signal: AbortSignal,
  onUpdate: (update: Update) => void = () => {},
): Promise<ResultOf<Name>> {
  const module = await library;
  if (idle.length === 0) await windingDown;
  signal.throwIfAborted();
  const hand = idle.pop() ?? { worker: new Worker(workerUrl) };
  const order: Order = { job, request, files: dropped.slice(hand.files ?? 0) };
  if (hand.files === undefined) order.module = module;
  hand.files = dropped.length;

  const pieces = new Pieces();
  let end: (ending: Ending) => void = () => {};
  const ended = new Promise<Ending>((resolve) => (end = resolve));
  const released = ended.then((ending) => release(hand, ending));
  const giveUp = (cause: string): void =>
    end({ type: "error", value: { code: "internal", cause }, spent: true });
  hand.worker.onerror = (event): void => giveUp(event.message ?? "the worker did not start");
  hand.worker.onmessageerror = (): void => giveUp("the worker's answer was lost");
  hand.worker.onmessage = ({ data }: MessageEvent<Message>): void => {
    if (data.type === "result" || data.type === "error") end(data);
    else if (signal.aborted) return;
    else if (data.type === "piece") pieces.add(data.value);
    else onUpdate(data);
  };
  hand.worker.postMessage(order);

  const result = await new Promise<ResultOf<Name>>((resolve, reject) => {
    const cancel = (): void => {
      setTimeout(giveUp, GRACE, "cancelled");
      windingDown = released;
      reject(signal.reason);
    };
    signal.addEventListener("abort", cancel);
    void ended.then((ending) => {
      signal.removeEventListener("abort", cancel);
      if (ending.type === "error") reject(new Failure(ending.value));
      else resolve(ending.value as ResultOf<Name>);
    });
  });
  const { output } = result as { output?: Output };
  if (output) {
    output.content = await pieces.before(output.content).catch((error: unknown) => {
      throw new Failure({ code: "memory", cause: String(error) });
    });
  }
  signal.throwIfAborted();
  return result;
}
