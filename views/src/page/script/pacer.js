// Puts off slow work while requests for it come quickly, so that the rest of the page keeps up.

/** The work is done once requests have stopped for this long. */
const LULL_MS = 100;
/** If they do not stop, it is still done this often. */
const LONGEST_WAIT_MS = 600;

export class Pacer {
  #lastAsked = -Infinity;
  #lastAllowed = -Infinity;
  #timer = 0;
  #askAgain;

  /** @param {() => void} askAgain Called in the lull after work was put off. */
  constructor(askAgain) {
    this.#askAgain = askAgain;
  }

  mustWait() {
    const now = performance.now();
    const mustWait = now - this.#lastAsked < LULL_MS && now - this.#lastAllowed < LONGEST_WAIT_MS;
    this.#lastAsked = now;
    clearTimeout(this.#timer);
    if (mustWait) this.#timer = window.setTimeout(this.#askAgain, LULL_MS);
    // The time that the work itself takes is no lull, so the clock starts again after it.
    else window.setTimeout(() => (this.#lastAllowed = this.#lastAsked = performance.now()));
    return mustWait;
  }
}
