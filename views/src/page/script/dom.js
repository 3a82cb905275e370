// Finding, making and scrolling elements. Text enters the page only as text, never as markup.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${id}.`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * The `data-number` of the element that an event happened in.
 * @param {Event} event
 */
export function numberAt({ target }) {
  const holder = target instanceof Element ? target.closest("[data-number]") : null;
  return holder ? Number(holder.getAttribute("data-number")) : undefined;
}

/**
 * Scrolls `pane`, and nothing around it, as little as it takes to show `target`, or else its start.
 * @param {HTMLElement} pane
 * @param {Element} target
 * @param {number} margin
 */
export function reveal(pane, target, margin) {
  const outer = pane.getBoundingClientRect();
  const { top, bottom, left, right } = target.getBoundingClientRect();
  pane.scrollTop += shortfall(top - outer.top, bottom - outer.top, pane.clientHeight, margin);
  pane.scrollLeft += shortfall(left - outer.left, right - outer.left, pane.clientWidth, margin);
}

/**
 * How far to scroll so that `start` to `end` lies within 0 to `room`, with a margin.
 * @param {number} start
 * @param {number} end
 * @param {number} room
 * @param {number} margin
 */
export function shortfall(start, end, room, margin) {
  return Math.min(start - margin, Math.max(0, end + margin - room));
}

/** The size of the page's type in pixels, which is larger on a large screen. */
export function rem() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

const GROUPING = new Intl.NumberFormat("en");

/** @param {number} number */
export function grouped(number) {
  return GROUPING.format(number);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}
