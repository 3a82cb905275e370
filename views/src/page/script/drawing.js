// Boxes and arrows as SVG, with what has just changed marked.

import { PADDING, ROW, UNIT, dotOf, headingOf, textOf } from "./boxes.js";
import { svgElement } from "./dom.js";
import { nameOf } from "./pictures.js";
/** @import { Arrow, Point } from "./arrows.js" */
/** @import { Box, Cell } from "./boxes.js" */
/** @import { Entry, Picture, Slot, Thing } from "./pictures.js" */

const CORNER = 5;
/** From the top of a row. */
const BASELINE = 16.5;
const HEAD = { length: 7, halfWidth: 3.5 };

/**
 * The entries that a thing did not have before. A new thing is marked as a whole.
 * @param {Thing} thing
 * @param {Thing | undefined} before
 */
export function changedEntries(thing, before) {
  /** @type {(entry: Entry, index: number) => string} */
  const signature = ({ key, value }, index) =>
    JSON.stringify([key ?? (thing.shape === "pair" && index), value]);
  const old = new Set(before?.entries.map(signature));
  return before ? thing.entries.filter((entry, index) => !old.has(signature(entry, index))) : [];
}

/**
 * @param {Box} box
 * @param {{picture: Picture, isNew: boolean, isCurrent: boolean, changed: Set<Entry | undefined>}} view
 */
export function drawBox(box, { picture, isNew, isCurrent, changed }) {
  const { thing, width, height } = box;
  const outline = {
    width,
    height,
    rx: box.form === "procedure" ? 2 * CORNER : box.form === "pair" ? 2 : CORNER,
  };
  const state = thing.shape === "frame" ? thing.detail : "";
  const group = svgElement("g", {
    class: ["box", thing.shape, state, isCurrent ? "current" : ""].join(" ").trim(),
    transform: `translate(${box.x} ${box.y})`,
    role: "img",
    "aria-label": describe(thing, picture, isCurrent),
    "data-number": thing.id,
  });
  if (isNew) group.append(svgElement("rect", { class: "halo", ...outline }));
  group.append(svgElement("rect", { class: "body", ...outline }), ...drawHeading(box));
  for (const { x, y, width, entry } of box.cells) {
    if (changed.has(entry))
      group.append(svgElement("rect", { class: "changed", x, y, width, height: ROW }));
  }
  group.append(svgElement("path", { class: "divider", d: dividers(box) }));
  group.append(
    ...box.cells.flatMap((cell) => drawCell(box, cell)),
    svgElement("rect", { class: "border", ...outline }),
  );
  return group;
}

/**
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {string} className
 * @param {"start" | "middle" | "end"} anchor
 */
function drawText(text, x, y, className = "", anchor = "start") {
  return svgElement("text", { x, y, class: className, "text-anchor": anchor }, text);
}

/** @param {Box} box */
function drawHeading({ thing, form, width }) {
  if (form === "pair") return [];
  const { title, tag } = headingOf(thing);
  const y =
    form === "procedure" && thing.detail === ""
      ? BASELINE + UNIT / 2
      : form === "procedure"
        ? 15
        : BASELINE;
  const words = [drawText(title, PADDING, y, "title")];
  if (tag) words.push(drawText(tag, width - PADDING, y, "small", "end"));
  if (form === "procedure") return [...words, drawText(thing.detail, PADDING, 29.5, "small")];
  const d = `M0 ${ROW}V${CORNER}Q0 0 ${CORNER} 0H${width - CORNER}Q${width} 0 ${width} ${CORNER}V${ROW}z`;
  return [svgElement("path", { class: "band", d }), ...words];
}

/** @param {Box} box */
function dividers({ thing, form, cells, width, height }) {
  if (form !== "column") {
    const edges = cells.map((cell) => cell.x + cell.width).filter((x) => x < width);
    return edges.map((x) => `M${x} ${form === "pair" ? 0 : ROW}V${height}`).join("");
  }
  const values = cells.filter((cell) => cell.role === "value");
  const bottom = (values.at(-1)?.y ?? 0) + ROW;
  const ruled = thing.shape === "frame" ? values.filter((cell) => cell.entry?.isResult) : values;
  const rules = ruled.filter((cell) => cell.y > ROW).map((cell) => `M0 ${cell.y}H${width}`);
  return rules.join("") + (values[0]?.x ? `M${values[0].x} ${ROW}V${bottom}` : "");
}

/**
 * @param {Box} box
 * @param {Cell} cell
 */
function drawCell(box, cell) {
  const { x, y, width, slot, role, entry } = cell;
  const middle = x + width / 2;
  const index =
    box.form === "strip" && entry?.key
      ? [drawText(textOf(entry.key), middle, y + 1, "small", "middle")]
      : [];
  if (slot.kind === "arrow") {
    const dot = dotOf(box, cell);
    const circle = { class: "dot", cx: dot.x, cy: dot.y, r: 2.5, "data-target": slot.target };
    return [...index, svgElement("circle", circle)];
  }
  if (slot.kind === "nil" && box.form === "pair") {
    return [svgElement("path", { class: "slash", d: `M${x} ${ROW}L${x + width} 0` })];
  }
  const isLabel = role === "key" && (box.thing.shape === "row" || entry?.isResult);
  const className = isLabel || role === "note" || slot.kind === "elided" ? "small" : "";
  if (box.form === "column") return [drawText(textOf(slot), x + PADDING, y + BASELINE, className)];
  return [...index, drawText(textOf(slot), middle, y + BASELINE, className, "middle")];
}

/**
 * A thing in words, for a screen reader.
 * @param {Thing} thing
 * @param {Picture} picture
 * @param {boolean} isCurrent
 */
function describe(thing, picture, isCurrent) {
  /** @param {Thing | undefined} named */
  const name = (named) => {
    if (!named) return "";
    return named.shape === "frame"
      ? `frame ${nameOf(named.id)}`
      : `${named.title || named.shape} ${nameOf(named.id)}`;
  };
  /** @param {Slot} slot */
  const value = (slot) => (slot.kind === "arrow" ? name(picture.get(slot.target)) : slot.text);
  const entries = thing.entries.map(
    (entry) => (entry.key ? `${value(entry.key)} is ` : "") + value(entry.value),
  );
  const link = picture.get(thing.link);
  const facts =
    thing.shape === "frame"
      ? [thing.title, isCurrent ? "current" : thing.detail, link && `parent ${nameOf(link.id)}`]
      : [link && `made in ${nameOf(link.id)}`];
  const contents = [...entries, thing.more > 0 && `${thing.more} more`].filter(Boolean).join("; ");
  return [name(thing), ...facts].filter(Boolean).join(", ") + (contents && `: ${contents}`);
}

/**
 * @param {Arrow} arrow
 * @param {Point[]} route
 * @param {string} emphasis
 */
export function drawArrow({ kind, from, to }, route, emphasis) {
  const corners = route.filter((_, index) => {
    const [before, after] = [route[index - 1], route[index + 1]];
    return !before || !after || (before.x !== after.x && before.y !== after.y);
  });
  const [tip, beforeTip] = corners.slice(-2).reverse();
  const bends = corners.slice(1, -1).map((corner, index) => {
    const [into, out] = [
      towards(corner, corners[index], CORNER),
      towards(corner, corners[index + 2], CORNER),
    ];
    return `L${into.x} ${into.y}Q${corner.x} ${corner.y} ${out.x} ${out.y}`;
  });
  const neck = towards(tip, beforeTip, HEAD.length);
  const spread = HEAD.halfWidth / HEAD.length;
  const [dx, dy] = [(tip.y - neck.y) * spread, (neck.x - tip.x) * spread];
  return svgElement(
    "g",
    {
      class: `arrow ${kind} ${emphasis}`.trim(),
      "data-from": from.thing.id,
      "data-to": to.thing.id,
    },
    svgElement("path", {
      class: "shaft",
      d: `M${route[0].x} ${route[0].y}${bends.join("")}L${neck.x} ${neck.y}`,
    }),
    svgElement("path", {
      class: "head",
      d: `M${tip.x} ${tip.y}L${neck.x + dx} ${neck.y + dy}l${-2 * dx} ${-2 * dy}z`,
    }),
  );
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} distance
 */
function towards(from, to, distance) {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}
