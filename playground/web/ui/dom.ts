// Making elements. Text enters the page only as text, never as markup.

import { element, find } from "../../../views/src/page/script/dom.js";

export { counted, element, find, grouped } from "../../../views/src/page/script/dom.js";

export function byId(id: string) {
  return find(id, HTMLElement);
}

export function button(label: string | Node, press: () => unknown, className = "") {
  const made = element("button", className, label) as HTMLButtonElement;
  made.type = "button";
  made.onclick = press;
  return made;
}

export function link(address: string, className: string, ...children: (Node | string)[]) {
  return Object.assign(element("a", className, ...children), { href: address });
}

/** Something that can scroll must take the focus, or a keyboard could not scroll it. */
export function preformatted(className: string, ...children: (Node | string)[]) {
  return Object.assign(element("pre", className, ...children), { tabIndex: 0 });
}

/** Does `work` once calls have stopped coming for so long. */
export function debounced(milliseconds: number, work: () => unknown) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, milliseconds);
  };
}
