// Which arrows a diagram has, and where each may leave its box and meet its target.

import { ROW, UNIT, areLinked, dotOf } from "./boxes.js";
import { GLOBAL } from "./pictures.js";
/** @import { Box, Cell, Side } from "./boxes.js" */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {side: Side, cost: number}} Door A point on a border, and a cost in `UNIT`s of length.
 *
 * @typedef {object} Arrow
 * @property {"value" | "parent" | "made-in"} kind
 * @property {Box} from
 * @property {Box} to
 * @property {Cell} [cell]
 * @property {Point} start
 * @property {Door[]} exits
 */

/** What it costs to meet a box at one door or another. */
const ENTRY = { best: 0, fair: 3, poor: 20 };

/**
 * @param {Box[]} boxes
 * @returns {Arrow[]}
 */
export function arrowsOf(boxes) {
  const byId = new Map(boxes.map((box) => [box.thing.id, box]));
  const frames = boxes.filter((box) => box.thing.shape === "frame");
  return boxes.flatMap((from) => {
    const arrows = from.cells.flatMap((cell) => {
      const to = cell.slot.kind === "arrow" && byId.get(cell.slot.target);
      return to ? [valueArrow(from, cell, to)] : [];
    });
    const linked = byId.get(from.thing.link);
    if (!linked || !isLinkDrawn(from, linked)) return arrows;
    return [...arrows, linkArrow(from, linked, frames[frames.indexOf(linked) + 1] === from)];
  });
}

/**
 * Methods and the like would fill a diagram with arrows to Global. Their boxes name it.
 * @param {Box} from
 * @param {Box} to
 */
function isLinkDrawn(from, to) {
  if (from.form !== "procedure" || to.thing.id !== GLOBAL) return true;
  return to.cells.some(({ slot }) => slot.kind === "arrow" && slot.target === from.thing.id);
}

/**
 * @param {Box} from
 * @param {Cell} cell
 * @param {Box} to
 * @returns {Arrow}
 */
function valueArrow(from, cell, to) {
  const dot = dotOf(from, cell);
  const start = { x: from.x + dot.x, y: from.y + dot.y };
  const exits = cell.exits.map((side, rank) => doorOf(from, side, start, rank > 0 ? 2 : 0));
  return { kind: "value", from, to, cell, start, exits };
}

/**
 * @param {Box} from
 * @param {Box} to
 * @param {boolean} isJustBelow
 * @returns {Arrow}
 */
function linkArrow(from, to, isJustBelow) {
  const isParent = from.form !== "procedure";
  const corner = { x: from.x + ROW, y: from.y + UNIT };
  const exit = doorOf(from, isJustBelow ? "up" : "left", corner, 0);
  return { kind: isParent ? "parent" : "made-in", from, to, start: exit, exits: [exit] };
}

/**
 * The door on one side of a box that is in line with a point.
 * @param {Box} box
 * @param {Side} side
 * @param {Point} point
 * @param {number} cost
 * @returns {Door}
 */
function doorOf(box, side, { x, y }, cost) {
  if (side === "left" || side === "right")
    return { x: side === "left" ? box.x : box.x + box.width, y, side, cost };
  return { x, y: side === "up" ? box.y : box.y + box.height, side, cost };
}

/**
 * An arrow points at a whole thing, so it is best seen to meet the start of it.
 * @param {Arrow} arrow
 */
export function entrancesOf({ kind, from, to, exits }) {
  if (kind === "parent") return [doorOf(to, "down", { x: to.x + ROW, y: to.y }, 0)];
  const besideEntry = areLinked(from, to) ? ENTRY.fair : ENTRY.poor;
  const doors = [];
  for (let down = UNIT; down < to.height; down += UNIT) {
    const point = { x: to.x, y: to.y + down };
    const isAtHeading = down === UNIT || to.form === "procedure";
    doors.push(doorOf(to, "left", point, isAtHeading ? ENTRY.best : besideEntry));
    const isWanted = isAtHeading || kind === "made-in";
    doors.push(doorOf(to, "right", point, isWanted ? ENTRY.fair : ENTRY.poor));
  }
  if (to.thing.shape === "frame") return doors.filter((door) => door.side === "right");
  for (let across = UNIT; across < to.width; across += UNIT) {
    const point = { x: to.x + across, y: to.y };
    const cost = across === UNIT ? ENTRY.best : ENTRY.fair;
    doors.push(doorOf(to, "up", point, cost));
    doors.push(doorOf(to, "down", point, to.form === "pair" ? cost : ENTRY.poor));
  }
  return doors.filter((door) => !exits.some((exit) => exit.x === door.x && exit.y === door.y));
}
