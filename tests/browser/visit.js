// Runs a program with --visualize, and opens its page in Chromium.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { COMMANDS, browser, listenForComplaints, newFolder, runCommand } from "./browser.js";
/** @import { BrowserContextOptions, Page } from "playwright-core" */

/**
 * Gives the address of a program's page.
 * @param {string} name One of `files`, or else a file in `programs/`.
 * @param {Record<string, string>} [files]
 */
export function visualize(name, files) {
  files ??= { [name]: readFileSync(new URL(`programs/${name}`, import.meta.url), "utf8") };
  const folder = newFolder(files);
  const run = runCommand(folder, COMMANDS[extname(name)], "--visualize", "page.html", name);
  assert(existsSync(join(folder, "page.html")), `${name} gave no page: ${run.error ?? run.stderr}`);
  return pathToFileURL(join(folder, "page.html")).href;
}

/**
 * Hands an open page to `use`. Any error in the page, or any request that it makes, is a failure.
 * @param {string} address
 * @param {(visit: Visit) => Promise<void>} use
 * @param {BrowserContextOptions} [options]
 */
export async function visit(address, use, options) {
  const page = await browser.newPage(options);
  /** @type {string[]} */
  const complaints = [];
  listenForComplaints(page, complaints);
  try {
    await page.goto(address);
    await use(await new Visit(page).drawn());
  } finally {
    await page.close();
    assert.deepEqual(complaints, []);
  }
}

/** What a student does and sees. Each action waits until the page has drawn its result. */
export class Visit {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
  }

  async drawn() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    return this;
  }

  /** @param {...string} keys */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.drawn();
    }
  }

  /** @param {string} selector */
  async click(selector) {
    await this.page.locator(selector).first().click();
    await this.drawn();
  }

  /** @param {number} step */
  async slideTo(step) {
    await this.page.locator("#slider").fill(String(step));
    await this.drawn();
  }

  async step() {
    return Number(await this.page.locator("#slider").inputValue());
  }

  async lastStep() {
    return Number(await this.page.locator("#slider").getAttribute("max"));
  }

  async line() {
    return Number(await this.page.locator(".line.current").getAttribute("data-number"));
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.texts(selector)).join("");
  }

  /**
   * What a screen reader is told of some boxes in the diagram.
   * @param {string} selector
   */
  labels(selector) {
    return this.page
      .locator(selector)
      .evaluateAll((boxes) => boxes.map((box) => box.ariaLabel ?? ""));
  }
}
