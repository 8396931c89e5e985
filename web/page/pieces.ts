// The start of an output, which a worker sends ahead in pieces: see worker/spool.ts.

export class Pieces {
  private readonly blobs: Promise<Blob>[] = [];
  private size = 0;

  add(bytes: Uint8Array<ArrayBuffer>): void {
    this.size += bytes.length;
    const start = (queue: ReadableStreamDefaultController): void => {
      queue.enqueue(bytes);
      queue.close();
    };
    const blob = new Response(new ReadableStream({ start })).blob();
    // A failure is reported by `before`, if the job gets that far.
    blob.catch(() => {});
    this.blobs.push(blob);
  }

  /** The whole output. Rejects if the browser had no room, which it says only when a Blob is read. */
  async before(rest: Blob): Promise<Blob> {
    const whole = new Blob([...(await Promise.all(this.blobs)), rest]);
    if (whole.size !== this.size + rest.size) throw new Error("a piece of the output was lost");
    await whole.slice(-1).arrayBuffer();
    return whole;
  }
}
