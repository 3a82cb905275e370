// Which arrows a diagram has, and where each may leave its box and meet its target.

import { ROW, UNIT, dotOf } from "./boxes.js";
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

/**
 * @param {Box[]} boxes
 * @returns {Arrow[]}
 */
export function arrowsOf(boxes) {
  const byId = new Map(boxes.map((box) => [box.thing.id, box]));
  return boxes.flatMap((from) => {
    const arrows = from.cells.flatMap((cell) => {
      const to = cell.slot.kind === "arrow" && byId.get(cell.slot.target);
      return to ? [valueArrow(from, cell, to)] : [];
    });
    const linked = byId.get(from.thing.link);
    return linked && isLinkDrawn(from, linked) ? [...arrows, linkArrow(from, linked)] : arrows;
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
 * @returns {Arrow}
 */
function linkArrow(from, to) {
  const start = { x: from.x, y: from.y + UNIT };
  const kind = from.form === "procedure" ? "made-in" : "parent";
  return { kind, from, to, start, exits: [doorOf(from, "left", start, 0)] };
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
export function entrancesOf({ kind, to }) {
  if (kind === "parent") return [doorOf(to, "left", { x: to.x, y: to.y + to.height - UNIT }, 0)];
  const doors = [];
  const isFrame = to.thing.shape === "frame";
  for (let down = UNIT; down < to.height; down += UNIT) {
    const point = { x: to.x, y: to.y + down };
    const isHeading = down === UNIT || to.form === "procedure";
    if (!isFrame) doors.push(doorOf(to, "left", point, isHeading ? 0 : 4));
    doors.push(
      doorOf(
        to,
        "right",
        point,
        kind === "made-in" || (isFrame && isHeading) ? 0 : isHeading ? 6 : 16,
      ),
    );
  }
  for (let across = UNIT; across < to.width && !isFrame; across += UNIT) {
    const point = { x: to.x + across, y: to.y };
    doors.push(doorOf(to, "up", point, across === UNIT ? 0 : 2));
    doors.push(doorOf(to, "down", point, to.height > ROW ? 16 : across === UNIT ? 0 : 2));
  }
  return doors;
}
