// A terminal's escape sequences. Colours become classes, and all other sequences are left out.

const COLOURS = ["ink", "red", "green", "amber", "blue", "violet", "blue", "ink"];
// eslint-disable-next-line no-control-regex
const SEQUENCE = /\x1b\[([\d;?]{0,40})([A-Za-z])/g;

export class Colours {
  #colour = "";
  #isBold = false;

  /** Cuts a text into pieces, each with its classes. A colour lasts from one text to the next. */
  *pieces(text: string): Generator<[classes: string, text: string]> {
    let done = 0;
    for (const { 0: sequence, 1: numbers, 2: letter, index } of text.matchAll(SEQUENCE)) {
      if (index > done) yield [this.#classes, text.slice(done, index)];
      if (letter === "m") this.#apply(numbers.split(";").map(Number));
      done = index + sequence.length;
    }
    if (done < text.length) yield [this.#classes, text.slice(done)];
  }

  get #classes() {
    return `${this.#colour}${this.#isBold ? " bold" : ""}`;
  }

  #apply(codes: number[]) {
    for (const code of codes) {
      // The numbers after these two choose among many more colours.
      if (code === 38 || code === 48) return;
      if (code === 0 || code === 39) this.#colour = "";
      if (code === 0 || code === 1 || code === 22) this.#isBold = code === 1;
      this.#colour = COLOURS[code - 30] ?? COLOURS[code - 90] ?? this.#colour;
    }
  }
}
