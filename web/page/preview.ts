// A look at one file or entry: a picture, text, a string table, or else its first bytes.
import type { Preview } from "../protocol.ts";
import { type Child, element } from "./dom.ts";
import { text } from "./text.ts";
import { grid } from "./view.ts";

const BYTES_SHOWN = 256;
const BYTES_IN_LINE = 8;

function picture(image: ImageBitmap): Child[] {
  const { width, height } = image;
  const canvas = element("canvas", { width, height, role: "img", "aria-label": text.picture });
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  canvas.classList.toggle("tiny", Math.max(width, height) < 128);
  image.close();
  return [element("div.picture", {}, canvas), element("p.hint", {}, `${width} × ${height}`)];
}

function listing(content: string): HTMLElement {
  return element("pre", { tabindex: 0, role: "region", "aria-label": text.preview }, content);
}

function hexDump(bytes: Uint8Array): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_IN_LINE) {
    const line = [...bytes.subarray(at, at + BYTES_IN_LINE)];
    const letters = String.fromCharCode(...line.map((byte) => (byte >= 32 && byte < 127 ? byte : 46)));
    const digits = line.map((byte) => hex(byte, 2)).join(" ");
    lines.push(`${hex(at, 4)}  ${digits.padEnd(BYTES_IN_LINE * 3)} ${letters}`);
  }
  return lines.join("\n");
}

async function otherBytes(content: Blob): Promise<Child[]> {
  try {
    return picture(await createImageBitmap(content));
  } catch {
    const head = new Uint8Array(await content.slice(0, BYTES_SHOWN).arrayBuffer());
    return [listing(hexDump(head)), element("p.hint", {}, text.firstBytes)];
  }
}

export async function render(preview: Preview): Promise<Child[]> {
  const cutHint = "cut" in preview && preview.cut && element("p.hint", {}, text.onlyStart);
  switch (preview.kind) {
    case "picture": {
      const pixels = new Uint8ClampedArray(await preview.output.content.arrayBuffer());
      return picture(await createImageBitmap(new ImageData(pixels, preview.width, preview.height)));
    }
    case "text":
      return [preview.text ? listing(preview.text) : element("p.hint", {}, text.emptyEntry), cutHint];
    case "strings":
      return [grid(text.preview, [text.key, text.string], preview.rows), cutHint];
    case "bytes":
      return otherBytes(preview.output.content);
    case "large":
      return [element("p.hint", {}, text.tooLarge)];
  }
}
