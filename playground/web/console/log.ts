// What has been printed. However much comes, only the end is kept, so the page stays usable.

import type { Batch } from "../core/protocol.ts";
import { element, grouped } from "../ui/dom.ts";
import { Colours } from "./colours.ts";

const MOST_LINES = 10_000;
/** A piece of text, or so many characters, takes about as long to lay out as a line does. */
const CHARACTERS_PER_LINE = 100;
/** Text is laid out, and dropped, in blocks of about so many lines. */
const LINES_PER_BLOCK = 100;
/** After drawing, the log rests for so many times as long as that took. */
const REST = 4;
const NEAR_THE_END = 40;

type Piece = [classes: string, text: string];

export class Log {
  readonly root = Object.assign(element("div", "log"), { role: "log", ariaLabel: "Output" });
  #note = element(
    "div",
    "dropped",
    `Earlier output is left out. About ${grouped(MOST_LINES)} lines are kept.`,
  );
  #blocks: { root: HTMLElement; weight: number }[] = [];
  #waiting: Piece[] = [];
  #colours = new Map<string, Colours>();
  #isCut = false;
  #lastCharacter = "\n";
  #hasReturned = false;
  #timer?: number;
  #restsUntil = 0;

  /** `pane` is the element that scrolls. */
  constructor(private pane: HTMLElement) {}

  clear() {
    [this.#blocks, this.#waiting, this.#isCut] = [[], [], false];
    [this.#lastCharacter, this.#hasReturned] = ["\n", false];
    this.#colours.clear();
    this.root.replaceChildren();
  }

  show({ pieces, isCut }: Batch) {
    if (isCut) this.#dropAll();
    for (const [kind, text] of pieces) this.write(kind, text);
  }

  write(kind: string, text: string) {
    const colours = this.#colours.get(kind) ?? new Colours();
    this.#colours.set(kind, colours);
    for (const [classes, piece] of colours.pieces(text))
      this.#waiting.push([`${kind} ${classes}`, piece]);
    this.#lastCharacter = text.at(-1) ?? this.#lastCharacter;
    this.#timer ??= window.setTimeout(() => this.draw(), this.#restsUntil - performance.now());
    if (this.#waiting.length > 2 * MOST_LINES || text.length > MOST_LINES) this.#trimWaiting();
  }

  writeLine(kind: string, text: string) {
    this.write(kind, `${this.#lastCharacter === "\n" ? "" : "\n"}${text}\n`);
  }

  /** Puts something that is not output, such as the field for input, just after the text. */
  append(...nodes: (Node | string)[]) {
    this.draw();
    this.#lastBlock().root.append(...nodes);
    this.scrollToEnd();
  }

  /** As `append`, on lines of its own. */
  appendLines(...nodes: (Node | string)[]) {
    if (this.#lastCharacter !== "\n") this.write("output", "\n");
    this.append(element("span", "entry", ...nodes, "\n"));
  }

  scrollToEnd() {
    this.pane.scrollTop = this.pane.scrollHeight;
  }

  /** Draws now what is waiting to be drawn. */
  draw() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const [start, { scrollTop, clientHeight, scrollHeight }] = [performance.now(), this.pane];
    this.#trimWaiting();
    for (const [classes, text] of this.#waiting.splice(0)) this.#add(classes, text);
    let weight = this.#blocks.reduce((sum, block) => sum + block.weight, 0);
    while (weight > MOST_LINES + 2 * LINES_PER_BLOCK) {
      const [oldest] = this.#blocks.splice(0, 1);
      oldest.root.remove();
      [weight, this.#isCut] = [weight - oldest.weight, true];
    }
    if (this.#isCut && !this.#note.isConnected) this.root.prepend(this.#note);
    if (scrollTop + clientHeight > scrollHeight - NEAR_THE_END) this.scrollToEnd();
    this.#restsUntil = performance.now() + REST * (performance.now() - start);
  }

  #dropAll() {
    for (const { root } of this.#blocks.splice(0)) root.remove();
    [this.#waiting, this.#isCut] = [[], true];
  }

  /** Drops what would be dropped as soon as it was drawn. */
  #trimWaiting() {
    let room = MOST_LINES;
    for (let index = this.#waiting.length - 1; index >= 0; index--) {
      const [classes, text] = this.#waiting[index];
      let start = text.length;
      while (start > 0 && room-- > 0) start = startOfRow(text, start);
      if (start === 0) continue;
      const later = this.#waiting.slice(index + 1);
      this.#dropAll();
      this.#waiting = [[classes, text.slice(start)], ...later];
      return;
    }
  }

  /** A carriage return lets the next text take the place of the line, as in a progress bar. */
  #add(classes: string, text: string) {
    for (const [index, part] of text.split("\r").entries()) {
      this.#hasReturned ||= index > 0;
      if (part === "") continue;
      if (this.#hasReturned && part[0] !== "\n") this.#eraseLine();
      this.#hasReturned = false;
      for (const some of part.match(/(?:[^\n]{0,5000}\n){1,100}|[^\n]{1,5000}/gu) ?? []) {
        const block = this.#lastBlock();
        block.root.append(element("span", classes, some));
        for (let end = some.length; end > 0; end = startOfRow(some, end)) block.weight++;
      }
    }
  }

  #eraseLine() {
    const block = this.#lastBlock();
    for (let last = block.root.lastChild; last; last = block.root.lastChild) {
      const text = last.textContent ?? "";
      if (text.includes("\n"))
        return void (last.textContent = text.slice(0, text.lastIndexOf("\n") + 1));
      last.remove();
      block.weight--;
    }
  }

  /** A new block starts a new line, so a block ends in the middle of one only if that is huge. */
  #lastBlock() {
    const last = this.#blocks.at(-1);
    const isAtLineEnd = last?.root.lastChild?.textContent?.endsWith("\n");
    if (last && last.weight < LINES_PER_BLOCK * (isAtLineEnd ? 1 : 10)) return last;
    const block = { root: element("div", ""), weight: 0 };
    this.#blocks.push(block);
    this.root.append(block.root);
    return block;
  }
}

/** The start of the line, or of the part of a long line, that ends at `end`. */
function startOfRow(text: string, end: number) {
  const from = Math.max(0, end - CHARACTERS_PER_LINE);
  return from + text.slice(from, end - 1).lastIndexOf("\n") + 1;
}
