// The source panel: the running file, with the current subexpression lit.

import { element, find, numberAt, reveal } from "./dom.js";
import { lastAtMost } from "./run.js";
/** @import { Player } from "./player.js" */
/** @import { Place, Run } from "./run.js" */

/** The browser lays out only those blocks of lines that are in sight. */
const LINES_PER_BLOCK = 100;
/** A longer form is lit only this far, which is more than a screen holds. */
const MOST_LIT_LINES = 100;
const SOURCE_MARGIN = 48;

/** One file's lines. */
class Listing {
  /** @type {HTMLElement[]} */
  lines = [];
  root = element("div", "");
  /** @type {number[]} */
  #lit = [];
  #text;
  #lineStarts;
  /** @type {string[]} The class of each unit of the text. */
  #colours;

  /**
   * @param {Run} run
   * @param {number} source
   */
  constructor(run, source) {
    const { text, lineStarts, colours } = run.sources[source];
    this.#text = text;
    this.#lineStarts = lineStarts;
    this.#colours = new Array(text.length).fill("");
    for (const [row, colour] of colours.colour.entries())
      this.#colours.fill(run.texts[colour], colours.start[row], colours.end[row]);
    const running = run.linesThatRun(source);
    for (const [index, start] of lineStarts.entries()) {
      if (start === text.length && !running.has(index)) break;
      const line = element("div", running.has(index) ? "line runs" : "line");
      Object.assign(line, { id: `line-${index + 1}`, role: "option" });
      line.dataset.number = String(index + 1);
      this.lines.push(line);
      this.#write(index);
      if (index % LINES_PER_BLOCK === 0) this.root.append(element("div", "lines"));
      this.root.lastElementChild?.append(line);
    }
    this.root.style.setProperty("--digits", String(Math.max(2, String(this.lines.length).length)));
  }

  /** @param {Place | undefined} place */
  light(place) {
    for (const index of this.#lit) this.#write(index);
    this.#lit = [];
    if (!place) return;
    const last = Math.min(lastAtMost(this.#lineStarts, place.end - 1), place.line + MOST_LIT_LINES);
    for (let index = place.line; index <= Math.max(place.line, last); index++) {
      this.#write(index, place);
      this.#lit.push(index);
    }
  }

  /**
   * @param {number} index
   * @param {Place} [place]
   */
  #write(index, place) {
    const start = this.#lineStarts[index];
    const text = this.#text.slice(start, this.#lineStarts[index + 1]).replace(/[\r\n]+$/, "");
    const end = start + text.length;
    const line = this.lines[index];
    line.classList.toggle("current", place?.line === index);
    line.style.setProperty("--indent", String(text.length - text.trimStart().length));
    line.ariaLabel = text.trim() === "" ? "blank" : null;
    line.ariaSelected = String(place?.line === index);
    if (!place) return line.replaceChildren(this.#coloured(start, end));
    const from = place.line === index ? Math.min(place.start, end) : end - text.trimStart().length;
    const to = Math.max(from, Math.min(place.end, end));
    const mark = from < to ? element("mark", "", this.#coloured(from, to)) : "";
    line.replaceChildren(this.#coloured(start, from), mark, this.#coloured(to, end));
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  #coloured(start, end) {
    const pieces = new DocumentFragment();
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && this.#colours[to] === this.#colours[from]) to++;
      const [colour, text] = [this.#colours[from], this.#text.slice(from, to)];
      pieces.append(colour ? element("span", colour, text) : text);
    }
    return pieces;
  }
}

export class SourcePanel {
  #pane = find("source", HTMLElement);
  #files = find("files", HTMLSelectElement);
  #hint = find("source-hint", HTMLElement);
  #usualHint = this.#hint.textContent;
  /** @type {Listing[]} Each is made when it is first shown. */
  #listings = [];
  #source = 0;
  /** The line that Enter goes to. */
  #chosen = 0;
  #run;
  #player;

  /**
   * @param {Run} run
   * @param {Player} player
   */
  constructor(run, player) {
    this.#run = run;
    this.#player = player;
    this.#files.hidden = run.sources.length < 2;
    if (run.sources.length === 0) return;
    for (const { name } of run.sources) this.#files.add(new Option(name));
    this.#files.onchange = () => this.#open(this.#files.selectedIndex);
    this.#pane.onclick = (event) => {
      const number = numberAt(event);
      if (number && getSelection()?.isCollapsed) this.#goToLine(number - 1);
    };
    this.#pane.onkeydown = (event) => this.#press(event);
    this.#open(0);
    player.onChange(() => this.#light(run.placeAt(player.step)));
    player.afterChange(() => this.#chooseLineOf(run.placeAt(player.step)));
  }

  get #listing() {
    return (this.#listings[this.#source] ??= new Listing(this.#run, this.#source));
  }

  /** @param {number} source */
  #open(source) {
    this.#source = this.#files.selectedIndex = source;
    this.#pane.replaceChildren(this.#listing.root);
  }

  /** @param {Place | undefined} place */
  show(place) {
    this.#light(place);
    this.#chooseLineOf(place);
  }

  /** @param {Place | undefined} place */
  #light(place) {
    this.#listings[this.#source]?.light(undefined);
    this.#say("");
    if (!place) return;
    if (place.source !== this.#source) this.#open(place.source);
    this.#listing.light(place);
  }

  /** @param {Place | undefined} place */
  #chooseLineOf(place) {
    if (place) this.#choose(place.line);
  }

  /** @param {number} index */
  #choose(index) {
    const line = this.#listing.lines[index];
    if (!line) return;
    this.#listing.root.querySelector(".chosen")?.classList.remove("chosen");
    this.#chosen = index;
    line.classList.add("chosen");
    this.#pane.setAttribute("aria-activedescendant", line.id);
    reveal(this.#pane, line.querySelector("mark") ?? line, SOURCE_MARGIN);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "ArrowUp") this.#choose(this.#chosen - 1);
    else if (event.key === "ArrowDown") this.#choose(this.#chosen + 1);
    else if (event.key === "Enter") this.#goToLine(this.#chosen);
    else return;
    event.preventDefault();
  }

  /** @param {number} index */
  #goToLine(index) {
    if (!this.#player.moveToLine(this.#source, index))
      this.#say(`No recorded step starts on line ${index + 1}`);
  }

  /** @param {string} answer */
  #say(answer) {
    const text = answer || this.#usualHint;
    if (this.#hint.textContent !== text) this.#hint.textContent = text;
    this.#hint.classList.toggle("answer", answer !== "");
  }
}
