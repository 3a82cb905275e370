// Chromium, a scratch folder, and the built commands.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
/** @import { Page } from "playwright-core" */

/** @type {Record<string, string>} */
export const COMMANDS = { ".calc": "calc", ".scm": "scheme", ".py": "schython" };
export const PATIENCE_MS = 120_000;

const metadata = execFileSync("cargo", ["metadata", "--no-deps", "--format-version=1"], {
  encoding: "utf8",
});
/** Where Cargo puts what it builds. */
export const target = JSON.parse(metadata).target_directory;
const scratch = mkdtempSync(join(tmpdir(), "evalapply-"));
export const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-gpu", "--disable-quic"],
});

function findChromium() {
  const places = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM || places.find((place) => existsSync(place));
  assert(found, "Put chromium on the PATH, or its place in CHROMIUM.");
  return found;
}

export async function cleanUp() {
  await browser.close();
  rmSync(scratch, { recursive: true });
}

/** @param {Record<string, string | Uint8Array>} [files] */
export function newFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "run-"));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

/**
 * @param {string} folder
 * @param {string} command
 * @param {...string} words
 */
export function runCommand(folder, command, ...words) {
  const manner = { cwd: folder, timeout: PATIENCE_MS };
  return spawnSync(join(target, "debug", command), words, { ...manner, encoding: "utf8" });
}

/**
 * Adds to `complaints` each error in a page, and each request that it makes.
 * @param {Page} page
 * @param {string[]} complaints
 */
export function listenForComplaints(page, complaints) {
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => complaints.push(String(error.stack)));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("request", (request) => {
    const isInMemory = /^(blob|data):/.test(request.url());
    if (!request.isNavigationRequest() && !isInMemory) complaints.push(request.url());
  });
}
