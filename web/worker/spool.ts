// An output that is written from start to end, such as a CSV.
//
// Making a Blob holds up its maker for as long as the library took to fill it, and in Chromium it is cheaper from
// a stream, which needs an event loop. So the page gets the pieces, and makes the Blobs while the library goes on.
// But the page cannot make a busy worker wait for it. So that no more than a fixed amount can pile up there, the
// rest of a larger output takes the slower way.
import { Content } from "./content.ts";

/** Chromium sends a stream of over 5 MB through the disk. */
const PIECE_SIZE = 4 << 20;
const MOST_PIECES = 40;

export class Spool {
  private readonly send: (piece: Uint8Array<ArrayBuffer>) => void;
  private readonly rest = new Content();
  private piece: Uint8Array<ArrayBuffer> | undefined;
  private filled = 0;
  private sent = 0;

  constructor(send: (piece: Uint8Array<ArrayBuffer>) => void) {
    this.send = send;
  }

  write(bytes: Uint8Array<ArrayBuffer>): void {
    let done = 0;
    while (done < bytes.length && this.sent < MOST_PIECES) {
      const part = bytes.subarray(done, done + PIECE_SIZE - this.filled);
      (this.piece ??= new Uint8Array(PIECE_SIZE)).set(part, this.filled);
      this.filled += part.length;
      done += part.length;
      if (this.filled === PIECE_SIZE) this.sendPiece();
    }
    this.rest.write(bytes.subarray(done), this.rest.size);
  }

  /** Returns what follows the pieces. */
  finish(): Blob {
    this.sendPiece();
    return this.rest.toBlob();
  }

  private sendPiece(): void {
    if (!this.piece) return;
    this.send(this.piece.subarray(0, this.filled));
    this.piece = undefined;
    this.filled = 0;
    this.sent++;
  }
}
