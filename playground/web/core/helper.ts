// Runs one errand at a time beside the user's own program, such as finding a syntax error.

import { type Audience, Interpreter } from "./interpreter.ts";
import { END_OF_INPUT, type Mark, type Setup } from "./protocol.ts";
import { Thread } from "./thread.ts";

/** Even reading a Scheme program may run its macros, and those may never end. */
const MOST_STEPS = 5_000_000;

export class Helper {
  #thread = new Thread();
  #latest?: Interpreter;

  /** A fresh interpreter. Any errand that is still going on throws `Lost`. */
  start(setup: Setup, audience: Audience) {
    if (this.#latest?.isBusy || this.#thread.isBusy) this.cancel();
    const limited = { ...setup, maxSteps: setup.maxSteps ?? MOST_STEPS, skipsSleep: true };
    return (this.#latest = new Interpreter(limited, audience, this.#thread));
  }

  cancel() {
    this.#latest?.close();
  }
}

/** An audience that has no input to give, and keeps what it is shown. */
export class Notes implements Audience {
  output = "";
  isCut = false;
  marks: Mark[] = [];

  show: Audience["show"] = ({ pieces, isCut, marks }) => {
    for (const [kind, text] of pieces) if (kind === "output") this.output += text;
    this.isCut ||= isCut;
    this.marks.push(...marks);
  };

  readLine = async () => END_OF_INPUT;
}
