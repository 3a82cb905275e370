// Where each box goes: frames down the left in order of age, and each object beside the first
// thing that points at it. A picture is always laid out the same way, however it was reached.

import { ROW, UNIT, areLinked, boxFor, dotOf } from "./boxes.js";
import { targetsOf } from "./pictures.js";
/** @import { Box, Cell } from "./boxes.js" */
/** @import { Picture, Slot } from "./pictures.js" */

// The gaps leave room for arrows.
const GUTTER = 6 * UNIT;
const GAP_ACROSS = 3 * UNIT;
const GAP_DOWN = 2 * UNIT;
/** A longer chain of pairs goes on below. */
const WIDEST_CHAIN = 56 * UNIT;
/** A car that is wider than this hangs below the rest of its list, and does not spread it out. */
const WIDEST_CAR = 16 * UNIT;
/** Sooner than move further than this, a column's last few rows have bent arrows. */
const MOST_SPREAD = 2 * ROW;
const MOST_BENT_ARROWS = 2;
/** Room is kept below a frame for this many of the entries that it will get. */
const MOST_SPARE_ROWS = 3;

/** Boxes that are placed relative to each other. The first is the one that leads to the rest. */
class Block {
  /** @type {Box[]} */
  boxes = [];
  width = 0;
  height = 0;

  /** @param {Box} box */
  static of(box) {
    return Object.assign(new Block(), { boxes: [box], width: box.width, height: box.height });
  }

  /**
   * @param {Block} block
   * @param {number} x
   * @param {number} y
   */
  add(block, x, y) {
    for (const box of block.boxes) {
      box.x += x;
      box.y += y;
      this.boxes.push(box);
    }
    this.width = Math.max(this.width, x + block.width);
    this.height = Math.max(this.height, y + block.height);
  }
}

/**
 * @param {Picture} picture
 * @param {number} frameWidth The least that the frames take.
 * @param {Map<number, number>} mostEntries
 */
export function layOut(picture, frameWidth, mostEntries) {
  const layout = new Layout(picture);
  layout.placeFrames(frameWidth, mostEntries);
  layout.placeTheRest();
  return layout.whole;
}

class Layout {
  whole = new Block();
  /** @type {Map<number, Box>} */
  #unplaced = new Map();
  /** @type {Map<number, number>} A procedure stands beside its own frame if that points at it. */
  #homes = new Map();
  /** @type {Box[]} */
  #frames = [];
  /** Where the objects start, to the right of the frames. */
  #left = 0;
  /** @type {Box | undefined} The last object that stands beside a frame. */
  #lastObject;
  #objectsBottom = 0;

  /** @param {Picture} picture */
  constructor(picture) {
    for (const thing of picture.values()) {
      if (thing.shape !== "frame") {
        this.#unplaced.set(thing.id, boxFor(thing));
        continue;
      }
      this.#frames.push(boxFor(thing));
      for (const id of targetsOf(thing)) {
        if (picture.get(id)?.shape === "procedure" && picture.get(id)?.link === thing.id)
          this.#homes.set(id, thing.id);
      }
    }
  }

  /**
   * @param {number} leastWidth
   * @param {Map<number, number>} mostEntries
   */
  placeFrames(leastWidth, mostEntries) {
    const width = Math.max(leastWidth, ...this.#frames.map((frame) => frame.width));
    this.#left = width + GUTTER;
    let top = 0;
    for (const frame of this.#frames) {
      for (const cell of frame.cells) if (cell.role === "value") cell.width = width - cell.x;
      frame.width = width;
      const beside = this.#lineUpWithRows(frame);
      const first = beside.boxes[0];
      if (first) {
        top = Math.max(top, this.#objectsBottom + gapBetween(this.#lastObject, first) - first.y);
        this.#objectsBottom = top + beside.height;
        this.#lastObject = beside.boxes.at(-1);
      }
      this.whole.add(Block.of(frame), 0, top);
      if (first) this.whole.add(beside, this.#left, top);
      top += frame.height + spareRows(frame, mostEntries) * ROW + GAP_DOWN;
    }
  }

  /** Objects that no frame leads to, such as a value that is not yet bound. */
  placeTheRest() {
    this.#homes.clear();
    const pointedAt = new Set([...this.#unplaced.values()].flatMap((box) => targetsOf(box.thing)));
    const ids = [...this.#unplaced.keys()].sort(
      (a, b) => Number(pointedAt.has(a)) - Number(pointedAt.has(b)),
    );
    for (const target of ids) {
      const block = this.#claim({ kind: "arrow", target });
      if (!block) continue;
      const top = this.#objectsBottom + GAP_DOWN;
      this.whole.add(block, this.#left, top);
      this.#objectsBottom = top + block.height;
    }
  }

  /**
   * The box that a slot points at, if it has no place yet and may stand beside `owner`.
   * @param {Slot} slot
   * @param {Box} [owner]
   */
  #take(slot, owner) {
    if (slot.kind !== "arrow") return undefined;
    const box = this.#unplaced.get(slot.target);
    if (this.#homes.has(slot.target) && this.#homes.get(slot.target) !== owner?.thing.id)
      return undefined;
    this.#unplaced.delete(slot.target);
    return box;
  }

  /**
   * Takes a box and arranges all that it leads to.
   * @param {Slot} slot
   * @param {Box} [owner]
   * @returns {Block | undefined}
   */
  #claim(slot, owner) {
    const box = this.#take(slot, owner);
    if (!box) return undefined;
    if (box.form === "pair") return this.#chain(box);
    if (box.form === "strip") return this.#strip(box);
    const beside = this.#lineUpWithRows(box);
    const block = Block.of(box);
    if (beside.boxes.length > 0) block.add(beside, box.width + GAP_ACROSS + UNIT, 0);
    return block;
  }

  /**
   * Stacks what a column points at, and spreads its rows out so that their arrows are straight.
   * @param {Box} box
   */
  #lineUpWithRows(box) {
    const beside = new Block();
    const owners = box.cells.flatMap((cell) => {
      const block = this.#claim(cell.slot, box);
      return block ? [{ cell, block }] : [];
    });
    for (const [index, { cell, block }] of owners.entries()) {
      const [head, last] = [block.boxes[0], beside.boxes.at(-1)];
      const rise = riseOf(box, head, cell);
      const top = Math.max(cell.y - rise, last ? beside.height + gapBetween(last, head) : 0);
      const [from, drop] = [cell.y, top + rise - cell.y];
      beside.add(block, 0, top);
      const mayBend = head.form !== "procedure" && index >= owners.length - MOST_BENT_ARROWS;
      if (mayBend && drop > MOST_SPREAD) continue;
      for (const later of box.cells) if (later.y >= from) later.y += drop;
      box.height += drop;
    }
    return beside;
  }

  /** @param {Box} box */
  #strip(box) {
    const block = Block.of(box);
    let left = 0;
    for (const cell of box.cells) {
      const below = this.#claim(cell.slot);
      if (!below) continue;
      left = Math.max(left, dotOf(box, cell).x - UNIT);
      block.add(below, left, box.height + GAP_ACROSS);
      left += below.width + GAP_DOWN;
    }
    return block;
  }

  /**
   * A list runs from left to right, with its cars below it.
   * @param {Box} first
   */
  #chain(first) {
    const pairs = [first];
    for (const { cells } of pairs) {
      const cdr = cells[1].slot;
      const next =
        cdr.kind === "arrow" && this.#unplaced.get(cdr.target)?.form === "pair" && this.#take(cdr);
      if (next) pairs.push(next);
    }
    const links = pairs.map((pair) => ({
      head: Block.of(pair),
      car: this.#claim(pair.cells[0].slot),
    }));
    const tail = this.#claim(pairs[pairs.length - 1].cells[1].slot);
    const rest = tail ? [...links, { head: tail, car: undefined }] : links;
    const block = new Block();
    while (rest.length > 0)
      block.add(lineOfChain(rest), 0, block.height && block.height + GAP_ACROSS);
    return block;
  }
}

/**
 * Takes as many of a chain's links as fit on one line.
 * @param {{head: Block, car: Block | undefined}[]} links
 */
function lineOfChain(links) {
  const line = new Block();
  const wideCars = [];
  for (
    let x = 0;
    links.length > 0 && (x < WIDEST_CHAIN || links.length === 1);
    x = line.width + GAP_ACROSS
  ) {
    const [{ head, car }] = links.splice(0, 1);
    line.add(head, x, 0);
    if (car && car.width > WIDEST_CAR && links.length > 0) wideCars.push({ car, x });
    else if (car) line.add(car, x, ROW + GAP_ACROSS);
  }
  // The later a car, the higher it hangs, so that the earlier arrows pass to its left.
  for (const { car, x } of wideCars.reverse()) line.add(car, x, line.height + GAP_ACROSS);
  return line;
}

/**
 * How far above the row that points at it a box starts.
 * @param {Box} owner
 * @param {Box} box
 * @param {Cell} cell
 */
function riseOf(owner, box, cell) {
  if (box.form === "procedure") return UNIT;
  return areLinked(owner, box) ? Math.min(cell.y, box.height - ROW) : 0;
}

/**
 * @param {Box | undefined} above
 * @param {Box} below
 */
function gapBetween(above, below) {
  return above?.form === "procedure" && below.form === "procedure" ? UNIT : GAP_DOWN;
}

/**
 * @param {Box} frame
 * @param {Map<number, number>} mostEntries
 */
function spareRows({ thing }, mostEntries) {
  const toCome = (mostEntries.get(thing.id) ?? 0) - Math.max(1, thing.entries.length);
  return Math.max(0, Math.min(MOST_SPARE_ROWS, toCome));
}
