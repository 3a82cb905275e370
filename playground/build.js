// Puts the playground together as one page. scripts/playground runs this once the WebAssembly is built.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { strToU8, zipSync } from "fflate";
import { Prompt, initSync } from "./generated/core.js";

const MOST_BYTES = 3_500_000;
const MATERIAL = ["course-notes", "docs", "playground/examples"];

const wasm = readFileSync("generated/core_bg.wasm");
const { outputFiles, metafile } = await build({
  entryPoints: { boot: "web/boot.ts", main: "web/main.ts", worker: "web/core/worker.ts" },
  outdir: "generated",
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  legalComments: "none",
  target: "es2022",
});
const [boot, script, styles, worker] = ["boot.js", "main.js", "main.css", "worker.js"].map(
  (name) => outputFiles.find(({ path }) => path.endsWith(name))?.text ?? "",
);

/** A frame inherits the page's policy, so that must allow the visualizer's script too. */
const policy = [
  "default-src 'none'",
  `script-src ${[boot, script, visualizerScript()].map(hashOf).join(" ")} 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
/** @type {Record<string, string>} */
const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  styles: `<style>${styles}</style>`,
  scripts: [
    ...Object.entries({ script, wasm, worker, material: material() }).map(packed),
    `<script>${boot}</script>`,
  ].join("\n"),
};
const page = readFileSync("web/index.html", "utf8").replace(
  /<!-- (\w+) -->/g,
  (_, name) => parts[name],
);
const size = Buffer.byteLength(page);
if (size > MOST_BYTES)
  throw new Error(`The page has ${size} bytes, but may have only ${MOST_BYTES}.`);
writeFileSync(process.argv[2], page);

/** @param {string} text */
function hashOf(text) {
  return `'sha256-${createHash("sha256").update(text.replace(/\r\n?/g, "\n")).digest("base64")}'`;
}

/** @param {[string, string | Uint8Array]} part */
function packed([name, contents]) {
  const text = toBase85(gzipSync(contents, { level: 9, memLevel: 9 }));
  return `<script type="text/plain" id="packed-${name}">${text}</script>`;
}

/**
 * web/core/packed.ts reads this, and describes it.
 * @param {Buffer} bytes
 */
function toBase85(bytes) {
  const padding = -bytes.length & 3;
  const padded = Buffer.concat([bytes, Buffer.alloc(padding)]);
  const text = Buffer.alloc((padded.length / 4) * 5);
  for (let index = 0; index < text.length; index++) {
    const word = padded.readUInt32BE(4 * Math.floor(index / 5));
    text[index] = 40 + (Math.floor(word / 85 ** (4 - (index % 5))) % 85);
  }
  return `${padding}${text.toString().replaceAll("<", "~")}`;
}

/** It is the same in every recording. */
function visualizerScript() {
  initSync({ module: wasm });
  const { page } = new Prompt({ language: "calc", show: "recording" }, () => {}).obey({
    do: "end",
  });
  return page.split('<script type="module">')[1].split("</script>")[0];
}

/** The zip is compressed as a whole, which is smaller than file by file. */
function material() {
  /** @type {Record<string, Uint8Array>} */
  const files = { "licences/all.txt": strToU8(licences()) };
  for (const path of MATERIAL.flatMap((folder) => filesBelow(join("..", folder)))) {
    files[path.slice("../".length).replaceAll("\\", "/")] = readFileSync(path);
  }
  return zipSync(files, { level: 0, mtime: "2000-01-01" });
}

/** Ours, and those of the crates and packages in the page. Each different text stands once. */
function licences() {
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const paths = [...new Set(packages), "generated/licences"].flatMap(filesBelow);
  /** @type {Map<string, string[]>} */
  const owners = new Map([[readFileSync("../LICENSE", "utf8"), ["Eval/Apply"]]]);
  for (const path of paths.filter((path) => /^generated|[/\\]licen[cs]e[^/\\]*$/i.test(path))) {
    const text = readFileSync(path, "utf8");
    owners.set(text, [
      ...(owners.get(text) ?? []),
      path.replace(/^(node_modules|generated.licences)./, ""),
    ]);
  }
  return Array.from(owners, ([text, names]) => `=== ${names.join("\n=== ")}\n\n${text}`).join(
    "\n\n",
  );
}

/** @param {string} folder */
function filesBelow(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) =>
    join(folder, name),
  );
  return paths.filter((path) => statSync(path).isFile()).sort();
}
