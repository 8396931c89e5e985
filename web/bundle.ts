// Joins the page, its worker and the module into one file: node bundle.ts BUILD_FOLDER
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";

const LARGEST_PAGE = 4_000_000;

const build = resolve(process.argv[2] ?? "build/web");
const inProject = (path: string): string => join(import.meta.dirname, "..", path);
const read = (path: string): string => readFileSync(inProject(path), "utf8");

function bundled(entry: string, options: BuildOptions = {}): string {
  const { outputFiles } = buildSync({
    entryPoints: [inProject(entry)],
    bundle: true,
    minify: true,
    write: false,
    legalComments: "none",
    target: ["chrome120", "firefox121", "safari16.5"],
    logOverride: { "empty-import-meta": "silent" },
    ...options,
  });
  return outputFiles?.[0]?.text ?? "";
}

function licences(): string {
  const emscripten = "build/emscripten/lib/emscripten-4.0.9";
  const texts = {
    relz: read("LICENSE"),
    zlib: read("build/sources/zlib/LICENSE"),
    libdeflate: read("build/sources/libdeflate/COPYING"),
    "nlohmann-json": readFileSync("/usr/share/doc/nlohmann-json3-dev/copyright", "utf8"),
    "client-zip": read("web/node_modules/client-zip/LICENSE.txt"),
    Emscripten: read(`${emscripten}/LICENSE`),
    musl: read(`${emscripten}/system/lib/libc/musl/COPYRIGHT`),
  };
  return Object.entries(texts)
    .map(([name, licence]) => `== ${name}\n\n${licence.trim()}\n`)
    .join("\n");
}

function inline(tag: string, content: string, attributes = ""): string {
  if (/<\/(script|style)|<!--/i.test(content)) throw new Error(`This ${tag} would end early in the page.`);
  return `<${tag}${attributes}>${content}</${tag}>`;
}

const version = /define RELZ_VERSION (".+")/.exec(read("include/relz/api.h"))?.[1] ?? '""';
const worker = bundled("web/worker/main.ts", { alias: { "relz-module": join(build, "web/module.js") } });
const script = bundled("web/page/main.ts", {
  define: { WORKER_SOURCE: JSON.stringify(worker), VERSION: version },
});
const style = bundled("web/page/style/all.css");
const module = gzipSync(readFileSync(join(build, "web/module.wasm")), { level: 9 }).toString("base64");

// The browser itself then sees to it that nothing is sent, and that no other script runs.
const hash = (content: string): string => `'sha256-${createHash("sha256").update(content).digest("base64")}'`;
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
const scripts = [
  inline("script", licences(), ' type="text/plain" id="licences"'),
  inline("script", module, ' type="text/plain" id="module"'),
  inline("script", script),
];
const page = read("web/page/page.html")
  .replace("@POLICY@", policy.join("; "))
  .replace("<!--STYLE-->", () => inline("style", style))
  .replace("<!--SCRIPTS-->", () => scripts.join("\n"));

const size = Buffer.byteLength(page);
if (size >= LARGEST_PAGE) throw new Error(`The page has ${size} bytes, and may have ${LARGEST_PAGE}.`);
writeFileSync(join(build, "relz.html"), page);
console.log(
  `The page is ${join(process.argv[2] ?? "build/web", "relz.html")} (${(size / 1e6).toFixed(1)} MB).`,
);
