// The picture at any step, rebuilt from the changes that things.rs wrote.

/**
 * @typedef {{kind: "text" | "nil" | "elided", text: string} | {kind: "arrow", target: number}} Slot
 * @typedef {{key?: Slot, value: Slot, isResult?: boolean}} Entry
 *
 * @typedef {object} Thing
 * @property {number} id
 * @property {string} shape One of frame, procedure, pair, row, table and record.
 * @property {string} title
 * @property {Entry[]} entries
 * @property {number} more How many entries are left out.
 * @property {number} link A frame's parent, the frame in which a procedure was made, or `NONE`.
 * @property {string} detail A frame's state, or a procedure's body.
 *
 * @typedef {Map<number, Thing>} Picture Frames come first, and each kind is in order of age.
 * @typedef {Map<number, number[]>} Numbers Each thing as things.rs wrote it.
 */

export const NONE = -1;
export const GLOBAL = 0;

/** A copy is kept this often, so that no picture is more changes than this from one. */
const CHECKPOINT_EVERY = 256;
/** Where these stand among a frame's numbers. */
const [FRAME_RESULT, FRAME_BINDINGS] = [4, 6];

/** @param {number} id */
export function nameOf(id) {
  return id === GLOBAL ? "Global" : `${["", "M", "E", "#"][id % 4]}${Math.floor(id / 4)}`;
}

/** @param {Thing} thing */
export function targetsOf(thing) {
  return thing.entries
    .flatMap(({ key, value }) => [key, value])
    .flatMap((slot) => (slot?.kind === "arrow" ? [slot.target] : []));
}

export class Pictures {
  /** @type {{offset: number, things: Numbers}[]} */
  #checkpoints = [];
  #splices;
  #texts;
  /** @type {Map<number, number>} The most entries that each frame ever has. */
  mostEntries = new Map();

  /**
   * @param {number[]} splices
   * @param {string[]} texts
   */
  constructor(splices, texts) {
    this.#splices = splices;
    this.#texts = texts;
    /** @type {Numbers} */
    const things = new Map();
    for (let count = 0, offset = 0; ; count++) {
      if (count % CHECKPOINT_EVERY === 0)
        this.#checkpoints.push({ offset, things: new Map(things) });
      if (offset === splices.length) break;
      const id = splices[offset];
      offset = this.#splice(things, offset);
      const numbers = things.get(id);
      if (numbers && texts[numbers[0]] === "frame") {
        const hasResult = numbers[FRAME_RESULT] !== NONE;
        const entries = (numbers.length - FRAME_BINDINGS) / 2 + Number(hasResult);
        this.mostEntries.set(id, Math.max(entries, this.mostEntries.get(id) ?? 0));
      }
    }
  }

  /**
   * @param {number} count How many changes have happened.
   * @returns {Picture}
   */
  after(count) {
    const checkpoint = this.#checkpoints[Math.floor(count / CHECKPOINT_EVERY)];
    const things = new Map(checkpoint.things);
    let { offset } = checkpoint;
    for (let left = count % CHECKPOINT_EVERY; left > 0; left--)
      offset = this.#splice(things, offset);
    const inOrder = [...things].sort(([a], [b]) => (a % 4) - (b % 4) || a - b);
    return new Map(inOrder.map(([id, numbers]) => [id, this.#thing(id, numbers)]));
  }

  /**
   * Makes the change at `offset`, and gives the offset of the next.
   * @param {Numbers} things
   * @param {number} offset
   */
  #splice(things, offset) {
    const [id, front, back, length] = this.#splices.slice(offset, offset + 4);
    const end = offset + 4 + length;
    const old = things.get(id) ?? [];
    const between = this.#splices.slice(offset + 4, end);
    const numbers = old.slice(0, front).concat(between, old.slice(old.length - back));
    if (numbers.length > 0) things.set(id, numbers);
    else things.delete(id);
    return end;
  }

  /**
   * @param {number} id
   * @param {number[]} numbers
   * @returns {Thing}
   */
  #thing(id, [shapeIndex, titleIndex, ...rest]) {
    const [shape, title] = [this.#texts[shapeIndex], this.#texts[titleIndex]];
    const plain = { id, shape, title, entries: [], more: 0, link: NONE, detail: "" };
    switch (shape) {
      case "frame": {
        const [link, state, result, more, ...slots] = rest;
        const entries = this.#keyed(slots);
        if (result !== NONE)
          entries.push({ key: label("returned"), value: this.#slot(result), isResult: true });
        return { ...plain, link, detail: this.#texts[state], more, entries };
      }
      case "procedure":
        return { ...plain, link: rest[0], detail: this.#texts[rest[1]] };
      case "pair":
        return { ...plain, entries: rest.map((slot) => ({ value: this.#slot(slot) })) };
      case "row": {
        const [isNumbered, more, ...slots] = rest;
        const entries = slots.map((slot, index) => ({
          key: isNumbered ? label(String(index)) : undefined,
          value: this.#slot(slot),
        }));
        return { ...plain, more, entries };
      }
      default:
        return { ...plain, more: rest[0], entries: this.#keyed(rest.slice(1)) };
    }
  }

  /**
   * @param {number[]} slots Keys and values by turns.
   * @returns {Entry[]}
   */
  #keyed(slots) {
    return Array.from({ length: slots.length / 2 }, (_, index) => ({
      key: this.#slot(slots[2 * index]),
      value: this.#slot(slots[2 * index + 1]),
    }));
  }

  /**
   * @param {number} tagged
   * @returns {Slot}
   */
  #slot(tagged) {
    const number = Math.floor(tagged / 4);
    switch (tagged % 4) {
      case 0:
        return label(this.#texts[number]);
      case 1:
        return { kind: "nil", text: "()" };
      case 2:
        return { kind: "arrow", target: number };
      default:
        return { kind: "elided", text: this.#texts[number] };
    }
  }
}

/**
 * @param {string} text
 * @returns {Slot}
 */
export function label(text) {
  return { kind: "text", text };
}
