// Times the playground beside Pyodide, and beside the release build. It is a tool, not a test.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { browser, cleanUp, target } from "../browser.js";
import { PAGE, ROOT, inPlayground, written } from "./student.js";

const [STARTS, RUNS] = [7, 3];
const PYODIDE_PAGE = `<!doctype html><div role="log"></div><script type="module">
  import { loadPyodide } from "./pyodide.mjs";
  const stdout = (line) => document.querySelector("div").append(line);
  (await loadPyodide({ stdout })).runPython("print(6 * 7)");
</script>`;
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".mjs": "text/javascript",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
};

/** @param {number[]} numbers */
function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** @param {string} name */
function served(name) {
  if (name === "pyodide.html") return PYODIDE_PAGE;
  return readFileSync(
    name === "index.html" ? PAGE : join(ROOT, "tests/browser/node_modules/pyodide", name),
  );
}

/**
 * From asking for the page, with nothing cached, to the program's first output.
 * @param {string} address
 */
async function secondsToStart(address) {
  const page = await browser.newPage();
  await page.goto(address, { waitUntil: "commit" });
  const ready = await page.waitForFunction(
    () => document.querySelector("[role=log]")?.textContent?.includes("42") && performance.now(),
  );
  const seconds = Number(await ready.jsonValue()) / 1000;
  await page.close();
  return seconds;
}

async function compareStarts() {
  const server = createServer(({ url = "" }, response) => {
    if (url === "/favicon.ico") return response.end();
    response.setHeader("Content-Type", TYPES[extname(url)] ?? "application/octet-stream");
    response.end(served(basename(url)));
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", () => ready(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const [ours, theirs] = /** @type {number[][]} */ ([[], []]);
  for (let start = 0; start < STARTS; start++) {
    ours.push(
      await secondsToStart(
        `http://127.0.0.1:${port}/index.html${written("schython", "print(6 * 7)")}`,
      ),
    );
    theirs.push(await secondsToStart(`http://127.0.0.1:${port}/pyodide.html`));
  }
  server.close().closeAllConnections();
  const [playground, pyodide] = [median(ours), median(theirs)];
  console.log(`The page has ${statSync(PAGE).size} bytes.`);
  console.log(
    `Ready in ${playground.toFixed(2)} s; Pyodide in ${pyodide.toFixed(2)} s; ratio ${(playground / pyodide).toFixed(2)}.`,
  );
}

/**
 * Both sides start a fresh interpreter for each run, and that counts.
 * @param {string} language
 * @param {string} path
 */
async function ratioFor(language, path) {
  const [native, ours] = /** @type {number[][]} */ ([[], []]);
  await inPlayground(written(language, readFileSync(path, "utf8"), ""), async (student) => {
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      const output = execFileSync(join(target, "release", language), [path], { encoding: "utf8" });
      native.push((performance.now() - start) / 1000);
      await student.press("Run");
      assert.equal(await student.output(), output);
      ours.push(Number(/[\d.]+/.exec((await student.page.textContent("#status")) ?? "")));
    }
  });
  return median(ours) / median(native);
}

await compareStarts();
for (const language of ["schython", "scheme"]) {
  const folder = join(ROOT, "benches", language);
  const names = readdirSync(folder);
  let product = 1;
  for (const name of names) {
    const ratio = await ratioFor(language, join(folder, name));
    console.log(`${name.padEnd(20)}${ratio.toFixed(2)}`);
    product *= ratio;
  }
  console.log(
    `${language}: geometric mean ${(product ** (1 / names.length)).toFixed(2)} of the native time\n`,
  );
}
await cleanUp();
