// Menus and other things that pop up under a button, and the dialog that asks for a line of text.

import { button, byId, element, find } from "./dom.ts";

const MARGIN = 8;

/** A string is a heading. */
export type MenuItem = string | { label: string; note?: string; act: () => unknown };

/** Makes `popover` open under `opener`, within the window. */
export function connectPopover(opener: HTMLElement, popover: HTMLElement, prepare = () => {}) {
  Object.assign(opener, { popoverTargetElement: popover, ariaExpanded: "false" });
  popover.addEventListener("beforetoggle", ({ newState }) => {
    opener.ariaExpanded = String(newState === "open");
    if (newState !== "open") return;
    prepare();
    const { bottom, right } = opener.getBoundingClientRect();
    popover.style.top = `${bottom + MARGIN / 2}px`;
    popover.style.maxHeight = `${innerHeight - bottom - 2 * MARGIN}px`;
    popover.style.setProperty("--end", `${right}px`);
  });
}

/** The items are asked for each time that the menu opens. */
export function connectMenu(id: string, items: () => MenuItem[]) {
  const menu = Object.assign(element("div", "menu"), { popover: "auto", role: "menu" });
  const entry = (item: MenuItem) => {
    if (typeof item === "string") return element("div", "heading", item);
    const choose = () => {
      menu.hidePopover();
      item.act();
    };
    const made = Object.assign(button(item.label, choose), { role: "menuitem" });
    if (item.note) made.append(element("small", "", item.note));
    return made;
  };
  byId(id).after(menu);
  byId(id).ariaHasPopup = "menu";
  connectPopover(byId(id), menu, () => {
    menu.replaceChildren(...items().map(entry));
  });
  menu.ontoggle = ({ newState }) => {
    if (newState === "open" && !menu.contains(document.activeElement))
      menu.querySelector("button")?.focus();
  };
  moveWithArrows(menu, "ArrowUp", "ArrowDown");
}

/** Lets two keys, and Home and End, move the focus among the buttons in `group`. */
export function moveWithArrows(group: HTMLElement, back: string, forward: string) {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll<HTMLElement>("button:not([hidden])")];
    const at = buttons.indexOf(event.target as HTMLElement);
    const to = { [back]: at - 1, [forward]: (at + 1) % buttons.length, Home: 0, End: -1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    const next = buttons.at(to);
    next?.focus();
    if (next?.role === "tab") next.click();
  });
}

/** `fault` says what is wrong with an answer, or gives "". */
export function askForText(
  title: string,
  suggestion: string,
  fault: (text: string) => string,
  use: (text: string) => void,
) {
  const [dialog, field] = [find("naming", HTMLDialogElement), find("name", HTMLInputElement)];
  byId("naming-heading").textContent = title;
  field.value = suggestion;
  field.oninput = () => field.setCustomValidity(fault(field.value.trim()));
  field.setCustomValidity("");
  byId("naming-form").onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    use(field.value.trim());
  };
  dialog.showModal();
  field.setSelectionRange(0, suggestion.replace(/\.[^.]*$/, "").length);
}
