// Opens the playground in Chromium, and does there what a student would do.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { browser, cleanUp, listenForComplaints, target } from "../browser.js";
/** @import { BrowserContextOptions, Locator, Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PAGE = join(target, "dist/playground/index.html");
export const ADDRESS = pathToFileURL(PAGE).href;
assert(existsSync(PAGE), "First run: scripts/playground target/dist/playground");

export function cleanUpAfterTests() {
  after(cleanUp);
}

/**
 * A link as someone would write it by hand.
 * @param {string} lang
 * @param {string} code
 */
export function written(lang, code, more = "&run") {
  return `#lang=${lang}&code=${encodeURIComponent(code)}${more}`;
}

/**
 * A link in the compressed form.
 * @param {unknown} contents
 */
export function compressed(contents) {
  return `#v=1&z=${deflateSync(JSON.stringify(contents)).toString("base64url")}`;
}

/**
 * Hands the open playground to `use`. Any error in the page, or any request, is a failure.
 * @param {string} fragment
 * @param {(student: Student) => Promise<void>} use
 * @param {BrowserContextOptions & {prepare?: () => void}} [options] `prepare` runs in each page first.
 */
export async function inPlayground(fragment, use, { prepare, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 700 }, ...options });
  /** @type {string[]} */
  const complaints = [];
  context.on("page", (page) => listenForComplaints(page, complaints));
  if (prepare) await context.addInitScript(`if (location.protocol === "file:") (${prepare})()`);
  try {
    await use(await new Student(await context.newPage()).load(fragment));
  } finally {
    await context.close();
    assert.deepEqual(complaints, []);
  }
}

export class Student {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    this.log = page.locator("#console-panel [role=log]");
    this.steps = page.frameLocator("#visualizer iframe:not(.next)");
  }

  /** @param {string} address It may be only a fragment. */
  async load(address) {
    await this.page.goto("about:blank");
    await this.page.goto(new URL(address, ADDRESS).href);
    await this.page.locator("#files [role=tab]").first().waitFor({ state: "attached" });
    return this;
  }

  async reload() {
    return this.load(await this.page.evaluate(() => location.href));
  }

  async newTab(fragment = "") {
    return new Student(await this.page.context().newPage()).load(fragment);
  }

  /**
   * Follows a link without loading the page again, and waits for its program to be in the editor.
   * @param {string} fragment
   */
  async follow(fragment) {
    await this.page.evaluate((fragment) => {
      const name = /** @type {HTMLElement} */ (document.getElementById("origin-name"));
      name.textContent = "";
      location.hash = fragment;
      return new Promise((done) => new MutationObserver(done).observe(name, { childList: true }));
    }, fragment);
  }

  /** Waits until nothing is running. */
  async idle() {
    await this.page.locator("#stop[aria-disabled=true]").waitFor({ state: "attached" });
  }

  async output() {
    await this.idle();
    return (await this.log.textContent()) ?? "";
  }

  /**
   * @param {string} lang
   * @param {string} code
   */
  async outputOf(lang, code) {
    await this.follow(written(lang, code));
    return this.output();
  }

  /**
   * Waits until some element has a text.
   * @param {Locator | string} where
   * @param {string | RegExp} hasText
   */
  async sees(where, hasText) {
    const locator = typeof where === "string" ? this.page.locator(where) : where;
    await locator.filter({ hasText }).first().waitFor();
  }

  /** @param {string | RegExp} name */
  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).first().click();
  }

  /**
   * @param {string} menu
   * @param {string} name
   */
  async choose(menu, name) {
    await this.press(menu);
    await this.page.getByRole("menuitem", { name }).first().click();
  }

  /**
   * Puts a text in the editor, in place of what was there.
   * @param {string} text
   */
  async write(text) {
    await this.page.locator("#editor .cm-content").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async program() {
    return (await this.page.locator("#editor .cm-line").allTextContents()).join("\n");
  }

  fileNames() {
    return this.page.locator("#files [role=tab]").allTextContents();
  }

  /**
   * Types at the prompt, and gives what that adds to the log.
   * @param {string} keys
   */
  async type(keys) {
    const before = await this.output();
    await this.page.locator("#console-panel .cm-content").click();
    await this.page.keyboard.type(keys);
    return (await this.output()).slice(before.length);
  }

  /**
   * Types a line once the program has asked for one.
   * @param {string} line
   */
  async answer(line) {
    await this.page.locator(".reading:not(.idle) input:focus").waitFor();
    await this.page.keyboard.type(`${line}\n`);
  }

  /** @param {() => Promise<unknown>} act */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /**
   * @param {() => Promise<unknown>} act
   * @param {Parameters<Locator["setInputFiles"]>[0]} files
   */
  async upload(act, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), act()]);
    await chooser.setFiles(files);
  }
}
