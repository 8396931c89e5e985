// The bytes of one file. They stay with the browser, in a Blob, but for a few slices and an unwritten tail.

const FIRST_SLICE = 64 << 10;
const LARGEST_SLICE = 4 << 20;
const SLICES_KEPT = 6;
const LARGEST_TAIL = 4 << 20;
const NOTHING = new Uint8Array(0);

interface Slice {
  blob: Blob;
  start: number;
  bytes: Uint8Array;
}

const reader = new FileReaderSync();
/** The last used comes last. */
let slices: Slice[] = [];

/** Each read is a round trip to the browser, so slices grow while a file is read in order. */
function sliceAt(blob: Blob, position: number, wanted: number): Slice {
  const endOf = (slice: Slice): number => slice.start + slice.bytes.length;
  const own = slices.filter((slice) => slice.blob === blob && slice.start <= position);
  let found = own.find((slice) => position < endOf(slice));
  const earlier = found ?? own.find((slice) => position < endOf(slice) + FIRST_SLICE);
  if (!found) {
    const size = Math.min(Math.max(wanted, earlier ? earlier.bytes.length * 2 : FIRST_SLICE), LARGEST_SLICE);
    const bytes = new Uint8Array(reader.readAsArrayBuffer(blob.slice(position, position + size)));
    if (bytes.length === 0) throw new DOMException("The file has shrunk.", "NotReadableError");
    found = { blob, start: position, bytes };
  }
  slices = [...slices.filter((slice) => slice !== earlier).slice(1 - SLICES_KEPT), found];
  return found;
}

export function forgetSlices(): void {
  slices = [];
}

export class Content {
  private blob: Blob | undefined;
  private blobSize: number;
  private tail: Uint8Array<ArrayBuffer> = NOTHING;
  private tailSize = 0;

  constructor(blob?: Blob) {
    this.blob = blob;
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
        this.blob && at < this.blobSize
          ? sliceAt(this.blob, at, count - done)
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
      this.become([this.blob ?? NOTHING, this.tail.subarray(0, this.tailSize), bytes]);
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
    if (this.tailSize > FIRST_SLICE) this.toBlob();
    this.tail = this.tail.length > this.tailSize ? this.tail.slice(0, this.tailSize) : this.tail;
  }

  /** Without making a Blob of a small file, which costs a round trip. */
  whole(): Blob | Uint8Array<ArrayBuffer> {
    return this.blob ? this.toBlob() : this.tail.subarray(0, this.tailSize);
  }

  toBlob(): Blob {
    if (this.blob && this.tailSize === 0) return this.blob;
    return this.become([this.blob ?? NOTHING, this.tail.subarray(0, this.tailSize)]);
  }

  private become(parts: BlobPart[]): Blob {
    this.blob = new Blob(parts);
    this.blobSize = this.blob.size;
    this.tailSize = 0;
    return this.blob;
  }

  private reserve(size: number): void {
    if (size <= this.tail.length) return;
    const larger = new Uint8Array(Math.min(Math.max(size, this.tail.length * 2), LARGEST_TAIL));
    larger.set(this.tail.subarray(0, this.tailSize));
    this.tail = larger;
  }
}
