// The call tree of the whole run. Only the rows that are in sight exist as elements.

import { element, find, grouped, numberAt, rem, shortfall } from "./dom.js";
import { NONE, nameOf } from "./pictures.js";
import { lastAtMost } from "./run.js";
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

/** In rem, as in panels.css. */
const CALL_HEIGHT = 1.5;
const CALL_INDENT = 0.75;

export class CallsPanel {
  #pane = find("calls", HTMLElement);
  #sheet = element("div", "");
  /** @type {Set<number>} */
  #folded = new Set();
  /** @type {number[]} The calls that are not inside a folded one. */
  #rows = [];
  /** The call that Enter goes to. */
  #chosen = 0;
  /** How far the pane was scrolled when the rows were made. */
  #drawnAt = 0;
  #callers;
  #run;
  #player;

  /**
   * @param {Run} run
   * @param {Player} player
   */
  constructor(run, player) {
    this.#run = run;
    this.#player = player;
    this.#callers = new Set(run.calls.caller);
    if (run.calls.caller.length === 0) {
      this.#pane.role = "group";
      this.#pane.append(element("div", "aside", "This run makes no calls of its own."));
      return;
    }
    this.#pane.append(this.#sheet);
    this.#pane.onscroll = () => {
      if (this.#pane.scrollTop !== this.#drawnAt) this.#draw();
    };
    this.#pane.onkeydown = (event) => this.#press(event);
    // A row may be replaced between the press and the release, which would lose a click.
    this.#sheet.onmousedown = (event) => this.#click(event);
    this.#listRows();
    player.afterChange(() => this.#follow());
  }

  #listRows() {
    const { caller } = this.#run.calls;
    const isHidden = new Uint8Array(caller.length);
    this.#rows = [];
    caller.forEach((parent, call) => {
      if (parent !== NONE && (isHidden[parent] || this.#folded.has(parent))) isHidden[call] = 1;
      else this.#rows.push(call);
    });
    this.#sheet.style.height = `${this.#rows.length * CALL_HEIGHT}rem`;
  }

  /**
   * The call's own row, or that of the folded call around it.
   * @param {number} call
   */
  #rowOf(call) {
    return lastAtMost(this.#rows, call);
  }

  #follow() {
    const { moments, calls } = this.#run;
    const { step } = this.#player;
    const depth = this.#run.depthAt(step);
    this.#choose(this.#rowOf(depth > 0 ? moments.call[step] : lastAtMost(calls.start, step)));
    find("calls-count", HTMLElement).textContent = depth > 1 ? `${grouped(depth)} deep` : "";
  }

  /** @param {number} row */
  #choose(row) {
    if (row < 0 || row >= this.#rows.length) return;
    this.#chosen = this.#rows[row];
    const height = CALL_HEIGHT * rem();
    const top = row * height - this.#pane.scrollTop;
    this.#pane.scrollTop += shortfall(top, top + height, this.#pane.clientHeight, height);
    this.#pane.setAttribute("aria-activedescendant", `call-${this.#chosen}`);
    this.#draw();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "ArrowUp") this.#choose(this.#rowOf(this.#chosen) - 1);
    else if (event.key === "ArrowDown") this.#choose(this.#rowOf(this.#chosen) + 1);
    else if (event.key === "Enter") this.#player.goTo(this.#run.calls.start[this.#chosen]);
    else if (event.key.toLowerCase() === "x") this.#foldOrUnfold(this.#chosen);
    else return;
    event.preventDefault();
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const call = numberAt(event);
    if (call === undefined || event.button !== 0 || !(event.target instanceof Element)) return;
    const { start, end } = this.#run.calls;
    if (event.target.matches(".twisty") && this.#callers.has(call)) this.#foldOrUnfold(call);
    else this.#player.goTo(event.target.matches(".outcome") ? end[call] : start[call]);
  }

  /** @param {number} call */
  #foldOrUnfold(call) {
    if (!this.#folded.delete(call)) this.#folded.add(call);
    this.#listRows();
    this.#choose(this.#rowOf(call));
  }

  /** Indents count from the shallowest call in sight, so that a deep one is still on the page. */
  #draw() {
    const { callDepths, moments } = this.#run;
    const height = CALL_HEIGHT * rem();
    this.#drawnAt = this.#pane.scrollTop;
    const first = Math.floor(this.#drawnAt / height);
    const calls = this.#rows.slice(first, first + Math.ceil(this.#pane.clientHeight / height) + 1);
    const shallowest = Math.min(...calls.map((call) => callDepths[call]));
    const mostIndents = Math.floor(this.#pane.clientWidth / 2 / rem() / CALL_INDENT);
    const running = moments.call[this.#player.step];
    const selected = running === NONE ? NONE : this.#rows[this.#rowOf(running)];
    const rows = calls.map((call, index) => {
      const row = this.#row(call, Math.min(callDepths[call] - shallowest, mostIndents));
      row.style.top = `${(first + index) * CALL_HEIGHT}rem`;
      row.ariaSelected = String(call === selected);
      return row;
    });
    this.#sheet.replaceChildren(...rows);
  }

  /**
   * @param {number} call
   * @param {number} indents
   */
  #row(call, indents) {
    const { calls, texts, callDepths } = this.#run;
    const { step } = this.#player;
    const isOver = calls.end[call] !== NONE && calls.end[call] <= step;
    const outcome = isOver ? texts[calls.outcome[call]] : "";
    const indent = element("span", "indent");
    indent.style.width = `${indents * CALL_INDENT}rem`;
    const row = element(
      "div",
      `call ${calls.start[call] > step ? "future" : isOver ? "over" : "open"}`,
      indent,
      element("span", "twisty"),
      calls.isTailCall[call] ? element("span", "tail", "↳ ") : "",
      element("span", "call-text", texts[calls.text[call]]),
      outcome && element("span", "outcome", ` → ${outcome}`),
      element("span", "frame-name", nameOf(calls.frame[call])),
    );
    Object.assign(row, {
      id: `call-${call}`,
      role: "treeitem",
      ariaLevel: String(callDepths[call]),
    });
    const tail = calls.isTailCall[call]
      ? "\nA tail call: it takes the place of the call before it."
      : "";
    row.title = `${texts[calls.text[call]]}${outcome && ` → ${outcome}`}${tail}`;
    if (this.#callers.has(call)) row.ariaExpanded = String(!this.#folded.has(call));
    row.classList.toggle("chosen", call === this.#chosen);
    row.dataset.number = String(call);
    return row;
  }
}
