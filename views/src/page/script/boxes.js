// The box for one thing: its size, and where its cells are. Every length is a multiple of `UNIT`.

import { grouped } from "./dom.js";
import { NONE, nameOf, targetsOf } from "./pictures.js";
/** @import { Entry, Slot, Thing } from "./pictures.js" */

/**
 * @typedef {"left" | "right" | "up" | "down"} Side
 * @typedef {{x: number, y: number, width: number, height: number}} Rectangle
 *
 * @typedef {object} Cell One slot, `ROW` high, placed from its box's corner.
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {Slot} slot
 * @property {"key" | "value" | "note"} role
 * @property {Entry} [entry]
 * @property {Side[]} exits Where an arrow may leave the box, best first.
 *
 * @typedef {"column" | "strip" | "pair" | "procedure"} Form
 * @typedef {Rectangle & {thing: Thing, form: Form, cells: Cell[]}} Box
 */

export const UNIT = 12;
export const ROW = 2 * UNIT;
export const PADDING = 7;
/** A list that is wider than this, or has more arrows, is drawn downwards. */
const WIDEST_STRIP = 60 * UNIT;
const MOST_STRIP_ARROWS = 2;

const FONT_FAMILY = getComputedStyle(document.documentElement).getPropertyValue("--mono");
const FONTS = { plain: "13px", title: "700 13px", small: "11px" };
const ruler = document.createElement("canvas").getContext("2d");

/**
 * @param {string} text
 * @param {keyof FONTS} font
 */
export function widthOf(text, font = "plain") {
  if (!ruler) throw new Error("This browser cannot measure text.");
  ruler.font = `${FONTS[font]} ${FONT_FAMILY}`;
  return ruler.measureText(text).width;
}

/** @param {number} width */
function padded(width) {
  return Math.ceil((width + 2 * PADDING) / UNIT) * UNIT;
}

/** @param {Slot} slot */
export function textOf(slot) {
  if (slot.kind === "arrow") return "";
  return slot.kind === "elided" ? `… ${slot.text}` : slot.text;
}

/** @param {Slot | undefined} slot */
function slotWidth(slot) {
  return slot ? padded(widthOf(textOf(slot), slot.kind === "elided" ? "small" : "plain")) : 0;
}

/**
 * The words at the left and at the right of a box's first line.
 * @param {Thing} thing
 */
export function headingOf({ id, shape, title, link, detail }) {
  if (shape === "procedure") return { title, tag: `made in ${nameOf(link)}` };
  if (shape !== "frame") return { title, tag: "" };
  const tags = [detail === "paused" && detail, link !== NONE && `parent ${nameOf(link)}`];
  return { title: `${nameOf(id)} ${title}`.trim(), tag: tags.filter(Boolean).join(", ") };
}

/** @param {Thing} thing */
function headingWidth(thing) {
  const { title, tag } = headingOf(thing);
  return padded(widthOf(title, "title") + (tag ? UNIT + widthOf(tag, "small") : 0));
}

/**
 * @param {Thing} thing
 * @returns {Box}
 */
export function boxFor(thing) {
  const corner = { thing, x: 0, y: 0 };
  if (thing.shape === "pair") return { ...corner, form: "pair", ...pair(thing) };
  if (thing.shape === "procedure") {
    const width = Math.max(headingWidth(thing), padded(widthOf(thing.detail, "small")));
    return { ...corner, form: "procedure", width, height: 3 * UNIT, cells: [] };
  }
  if (
    thing.shape === "row" &&
    thing.entries.length > 0 &&
    targetsOf(thing).length <= MOST_STRIP_ARROWS
  ) {
    const across = strip(thing);
    if (across.width <= WIDEST_STRIP) return { ...corner, form: "strip", ...across };
  }
  return { ...corner, form: "column", ...column(thing) };
}

/** @param {Thing} thing */
function pair({ entries }) {
  /** @type {Side[][]} */
  const exits = [
    ["down", "up", "left"],
    ["right", "down", "up"],
  ];
  let width = 0;
  const cells = entries.map((entry, index) => {
    const x = width;
    width += entry.value.kind === "nil" ? ROW : slotWidth(entry.value);
    return valueCell(entry, x, 0, width - x, exits[index]);
  });
  return { width, height: ROW, cells };
}

/**
 * Items side by side, under a title and their indexes.
 * @param {Thing} thing
 */
function strip(thing) {
  const y = thing.entries[0].key ? ROW + UNIT : ROW;
  const widths = thing.entries.map(({ key, value }) => Math.max(slotWidth(key), slotWidth(value)));
  // Room that the title needs is shared out, or it would look like one more item.
  const spare = headingWidth(thing) - widths.reduce((sum, width) => sum + width);
  for (let index = 0; index < spare / UNIT; index++) widths[index % widths.length] += UNIT;
  let width = 0;
  const cells = thing.entries.map((entry, index) => {
    width += widths[index];
    return valueCell(entry, width - widths[index], y, widths[index], ["down"]);
  });
  if (thing.more > 0) {
    const note = noteCell(thing, width, y);
    cells.push(note);
    width += note.width;
  }
  return { width, height: y + ROW, cells };
}

/**
 * One entry to a line, under a title.
 * @param {Thing} thing
 */
function column(thing) {
  const { entries } = thing;
  const keyWidth = Math.max(0, ...entries.map(({ key }) => slotWidth(key)));
  const note =
    thing.more > 0 || entries.length === 0
      ? noteCell(thing, 0, ROW * (entries.length + 1))
      : undefined;
  const lineWidths = entries.map(({ value }) => keyWidth + slotWidth(value));
  const width = Math.max(headingWidth(thing), note?.width ?? 0, ...lineWidths);
  const cells = entries.flatMap((entry, index) => {
    const y = ROW * (index + 1);
    const value = valueCell(entry, keyWidth, y, width - keyWidth, ["right"]);
    if (!entry.key) return [value];
    /** @type {Cell} */
    const key = { x: 0, y, width: keyWidth, slot: entry.key, role: "key", entry, exits: ["left"] };
    return [key, value];
  });
  if (note) cells.push(note);
  return { width, height: cells[cells.length - 1].y + ROW, cells };
}

/**
 * @param {Entry} entry
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {Side[]} exits
 * @returns {Cell}
 */
function valueCell(entry, x, y, width, exits) {
  return { x, y, width, slot: entry.value, role: "value", entry, exits };
}

/**
 * Says how much is left out, or that there is nothing.
 * @param {Thing} thing
 * @param {number} x
 * @param {number} y
 * @returns {Cell}
 */
function noteCell({ more }, x, y) {
  const text = more > 0 ? `… ${grouped(more)} more` : "empty";
  return {
    x,
    y,
    width: padded(widthOf(text, "small")),
    slot: { kind: "text", text },
    role: "note",
    exits: [],
  };
}

/**
 * Where a cell's arrow starts, from its box's corner.
 * @param {Box} box
 * @param {Cell} cell
 */
export function dotOf(box, cell) {
  const nearMiddle = Math.floor(cell.width / ROW) * UNIT;
  return { x: cell.x + (box.form === "column" ? UNIT : nearMiddle), y: cell.y + UNIT };
}

/**
 * Whether two boxes are like nodes of a linked list, which stay level with each other.
 * @param {Box} from
 * @param {Box} to
 */
export function areLinked(from, to) {
  return from.thing.shape === "record" && from.thing.title === to.thing.title;
}
