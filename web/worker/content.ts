// The bytes of one file. They stay with the browser, in a Blob, but for a few slices and an unwritten tail.

const FIRST_SLICE = 64 << 10;
const LARGEST_SLICE = 8 << 20;
const SLICE_GROWTH = 16;
const SLICES_KEPT = 6;
const LARGEST_TAIL = 4 << 20;
/** How many new Blobs the worker may be ahead of the browser, at the least. At most it is twice that. */
const BLOBS_AHEAD = 4;
const NOTHING = new Uint8Array(0);

interface Slice {
  blob: Blob;
  start: number;
  bytes: Uint8Array;
}

const reader = new FileReaderSync();
/** The last used comes last. */
let slices: Slice[] = [];
let blobsMade = 0;
let milestone: Blob | undefined;

/** Each read is a round trip to the browser, so slices grow while a file is read in order. */
function sliceAt(blob: Blob, position: number, wanted: number): Slice {
  const endOf = (slice: Slice): number => slice.start + slice.bytes.length;
  const own = slices.filter((slice) => slice.blob === blob && slice.start <= position);
  let found = own.find((slice) => position < endOf(slice));
  const earlier = found ?? own.find((slice) => position < endOf(slice) + FIRST_SLICE);
  if (!found) {
    const size = Math.min(
      Math.max(wanted, earlier ? earlier.bytes.length * SLICE_GROWTH : FIRST_SLICE),
      LARGEST_SLICE,
    );
    const bytes = new Uint8Array(reader.readAsArrayBuffer(blob.slice(position, position + size)));
    if (bytes.length === 0) throw new DOMException("The file has shrunk.", "NotReadableError");
    found = { blob, start: position, bytes };
  }
  slices = [...slices.filter((slice) => slice !== earlier).slice(1 - SLICES_KEPT), found];
  return found;
}

export function forgetSlices(): void {
  slices = [];
  milestone = undefined;
}

/**
 * The bytes of a new Blob stay in this process until the browser has fetched them, which can be slower than the
 * library makes them. So now and then this waits for an older one, by reading from it.
 */
function handOver(parts: BlobPart[]): Blob {
  const blob = new Blob(parts);
  if (++blobsMade % BLOBS_AHEAD !== 0) return blob;
  try {
    if (milestone) reader.readAsArrayBuffer(milestone.slice(-1));
  } catch {
    // The browser has no room, which shows again when the output is collected.
  }
  milestone = blob;
  return blob;
}

export class Content {
  /** In order. They are joined only when needed, as a join waits for all its parts. */
  private blobs: Blob[];
  private blobSize: number;
  private tail: Uint8Array<ArrayBuffer> = NOTHING;
  private tailSize = 0;

  constructor(blob?: Blob) {
    this.blobs = blob ? [blob] : [];
    this.blobSize = blob?.size ?? 0;
  }

  get size(): number {
    return this.blobSize + this.tailSize;
  }

  /** Returns the count, which is short only at the end. */
  read(out: Uint8Array, position: number): number {
    const count = Math.max(0, Math.min(out.length, this.size - position));
    for (let done = 0; done < count;) {
      const at = position + done;
      const { start, bytes } =
        at < this.blobSize
          ? sliceAt(this.joined(), at, count - done)
          : { start: this.blobSize, bytes: this.tail };
      const piece = bytes.subarray(at - start, at - start + count - done);
      out.set(piece, done);
      done += piece.length;
    }
    return count;
  }

  write(bytes: Uint8Array<ArrayBuffer>, position: number): void {
    if (position > this.size) this.resize(position);
    const end = position + bytes.length - this.blobSize;
    if (position === this.size && end > LARGEST_TAIL) {
      this.flush(bytes);
    } else if (position < this.blobSize || end > LARGEST_TAIL) {
      const whole = this.toBlob();
      this.become([whole.slice(0, position), bytes, whole.slice(position + bytes.length)]);
    } else {
      this.reserve(end);
      this.tail.set(bytes, position - this.blobSize);
      this.tailSize = Math.max(this.tailSize, end);
    }
  }

  resize(size: number): void {
    if (size > this.size) this.write(new Uint8Array(size - this.size), this.size);
    if (size < this.size) this.become([this.toBlob().slice(0, size)]);
  }

  /** Frees the room for more writing. A file that is not small goes to the browser, which can page it out. */
  settle(): void {
    if (this.tailSize > FIRST_SLICE) this.flush();
    this.tail = this.tail.length > this.tailSize ? this.tail.slice(0, this.tailSize) : this.tail;
  }

  /** Without making a Blob of a small file, which costs a round trip. */
  whole(): Blob | Uint8Array<ArrayBuffer> {
    return this.blobs.length > 0 ? this.toBlob() : this.tail.subarray(0, this.tailSize);
  }

  toBlob(): Blob {
    if (this.tailSize > 0) this.flush();
    return this.joined();
  }

  /** Moves the tail, and `more` after it, to the browser. */
  private flush(more: Uint8Array<ArrayBuffer> = NOTHING): void {
    const blob = handOver([this.tail.subarray(0, this.tailSize), more]);
    this.blobs.push(blob);
    this.blobSize += blob.size;
    this.tailSize = 0;
  }

  /** All but the tail. */
  private joined(): Blob {
    const blob = (this.blobs.length === 1 && this.blobs[0]) || new Blob(this.blobs);
    this.blobs = [blob];
    return blob;
  }

  private become(parts: BlobPart[]): void {
    const blob = new Blob(parts);
    this.blobs = [blob];
    this.blobSize = blob.size;
    this.tailSize = 0;
  }

  private reserve(size: number): void {
    if (size <= this.tail.length) return;
    const larger = new Uint8Array(Math.min(Math.max(size, this.tail.length * 2), LARGEST_TAIL));
    larger.set(this.tail.subarray(0, this.tailSize));
    this.tail = larger;
  }
}
