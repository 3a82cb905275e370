// Which step is shown, and the ways of moving to another.

import { NONE } from "./pictures.js";
/** @import { Run } from "./run.js" */

export class Player {
  step = 0;
  byLine = false;
  isPlaying = false;
  stepsPerSecond = 2;
  #run;
  /** @type {(() => void)[]} */
  #views = [];
  /** @type {(() => void)[]} */
  #measurers = [];
  #isRedrawDue = false;
  #timer = 0;

  /** @param {Run} run */
  constructor(run) {
    this.#run = run;
  }

  /** @param {() => void} view */
  onChange(view) {
    this.#views.push(view);
  }

  /**
   * Whatever measures the page waits until every view has changed it, so that it is laid out once.
   * @param {() => void} measurer
   */
  afterChange(measurer) {
    this.#measurers.push(measurer);
  }

  /** However fast the steps change, the views are drawn once for each frame of the screen. */
  redraw() {
    if (this.#isRedrawDue) return;
    this.#isRedrawDue = true;
    requestAnimationFrame(() => {
      this.#isRedrawDue = false;
      for (const view of [...this.#views, ...this.#measurers]) view();
    });
  }

  /** @param {number} step */
  goTo(step) {
    this.step = Math.max(0, Math.min(step, this.#run.last));
    this.pause();
  }

  /** The step against which changes are marked. */
  get previous() {
    return this.#nextStop(this.step, -1);
  }

  /** @param {1 | -1} direction */
  move(direction) {
    this.goTo(this.#nextStop(this.step, direction));
  }

  /** @param {1 | -1} direction */
  moveOverCalls(direction) {
    const depth = this.#run.depthAt(this.step);
    this.goTo(this.#nextStop(this.step, direction, (step) => this.#run.depthAt(step) <= depth));
  }

  /** Goes to where the running call returns, tail calls and all; from there, to its caller's. */
  moveOut() {
    const { moments, calls, last } = this.#run;
    for (let call = moments.call[this.step]; call !== NONE && calls.end[call] !== NONE;) {
      const end = calls.end[call];
      const next = moments.call[end];
      if (next > call && calls.isTailCall[next]) call = next;
      else if (end <= this.step) call = calls.caller[call];
      else return this.goTo(end);
    }
    this.goTo(last);
  }

  /**
   * Goes to the next time that the run comes to a line, starting again from the top if need be.
   * Says whether it ever does.
   * @param {number} source
   * @param {number} line
   */
  moveToLine(source, line) {
    const run = this.#run;
    /** @param {number} step */
    const isOnLine = (step) =>
      run.placeAt(step)?.line === line && run.placeAt(step)?.source === source;
    for (let ahead = 1; ahead <= run.last + 1; ahead++) {
      const step = (this.step + ahead) % (run.last + 1);
      if (isOnLine(step) && (step === 0 || run.moments.isLineStep[step] || !isOnLine(step - 1))) {
        this.goTo(step);
        return true;
      }
    }
    return false;
  }

  /** @param {boolean} byLine */
  stepBy(byLine) {
    this.byLine = byLine;
    this.redraw();
  }

  playOrPause() {
    if (this.isPlaying) return this.pause();
    if (this.step === this.#run.last) this.step = 0;
    this.isPlaying = true;
    this.#playOn();
  }

  pause() {
    clearTimeout(this.#timer);
    this.isPlaying = false;
    this.redraw();
  }

  #playOn() {
    if (this.step === this.#run.last) return this.pause();
    this.redraw();
    const stride = Math.ceil(this.stepsPerSecond / 50);
    const advance = () => {
      for (let count = 0; count < stride; count++) this.step = this.#nextStop(this.step, 1);
      this.#playOn();
    };
    this.#timer = window.setTimeout(advance, (1000 * stride) / this.stepsPerSecond);
  }

  /** @param {number} step */
  #isStop(step) {
    return (
      !this.byLine ||
      step === 0 ||
      step === this.#run.last ||
      this.#run.moments.isLineStep[step] === 1
    );
  }

  /**
   * @param {number} from
   * @param {1 | -1} direction
   * @param {(step: number) => boolean} suits
   */
  #nextStop(from, direction, suits = () => true) {
    const { last } = this.#run;
    let step = from + direction;
    while (step > 0 && step < last && !(this.#isStop(step) && suits(step))) step += direction;
    return Math.max(0, Math.min(step, last));
  }
}
