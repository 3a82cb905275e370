// Measures a diagram as the browser drew it. The function runs inside the page.

/** Says what overlaps, and which arrows cross a box or miss their target. */
export function faultsInDiagram() {
  /** @type {(root: ParentNode, selector: string) => SVGGraphicsElement[]} */
  const all = (root, selector) =>
    [...root.querySelectorAll(selector)].filter((it) => it instanceof SVGGraphicsElement);
  /** @type {(a: DOMRect, b: DOMRect) => boolean} */
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  /** @type {(point: {x: number, y: number}, area: DOMRect, margin: number) => boolean} */
  const isWithin = ({ x, y }, area, margin) =>
    x > area.left - margin &&
    x < area.right + margin &&
    y > area.top - margin &&
    y < area.bottom + margin;

  const faults = [];
  const whole = all(document, "#diagram svg")[0].getBoundingClientRect();
  const boxes = all(document, ".box").map((box) => ({
    id: box.dataset.number,
    label: box.ariaLabel,
    area: all(box, ".body")[0].getBoundingClientRect(),
    texts: all(box, "text")
      .filter((text) => text.textContent)
      .map((text) => text.getBoundingClientRect()),
  }));
  for (const box of boxes) {
    if (boxes.some((other) => other !== box && overlap(box.area, other.area)))
      faults.push(`a box is over ${box.label}`);
    for (const text of box.texts) {
      const corners = [text, { x: text.right, y: text.bottom }];
      if (!corners.every((corner) => isWithin(corner, box.area, 2)))
        faults.push(`text leaves ${box.label}`);
      if (box.texts.some((other) => other !== text && overlap(text, other)))
        faults.push(`texts overlap in ${box.label}`);
    }
  }
  for (const arrow of all(document, ".arrow")) {
    const { from, to } = arrow.dataset;
    const shaft = all(arrow, ".shaft")[0];
    if (!(shaft instanceof SVGPathElement)) throw new Error("An arrow has no shaft.");
    const [length, toScreen] = [shaft.getTotalLength(), shaft.getScreenCTM() ?? undefined];
    /** @param {number} distance */
    const at = (distance) => shaft.getPointAtLength(distance).matrixTransform(toScreen);
    const points = Array.from({ length: Math.ceil(length / 16) }, (_, index) => at(16 * index));
    if (!points.every((point) => isWithin(point, whole, 0)))
      faults.push(`${from} to ${to} is cut off`);
    for (const { id, label, area } of boxes) {
      if (id === from && !isWithin(at(0), area, 1)) faults.push(`an arrow is loose from ${label}`);
      if (id === to && !isWithin(at(length), area, 10)) faults.push(`an arrow misses ${label}`);
      if (id !== from && points.some((point) => isWithin(point, area, 0)))
        faults.push(`an arrow crosses ${label}`);
    }
  }
  return faults;
}
