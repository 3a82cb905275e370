// Messages across the top of the page.

import { button, byId, element } from "./dom.ts";

export type Action = [label: string, act: () => unknown];

const shown = new Map<string, HTMLElement>();

/** A notice takes the place of the last one on its `topic`. */
export function notify(topic: string, text: string, ...actions: Action[]) {
  show(topic, "status", text, actions);
}

export function warn(topic: string, text: string, ...actions: Action[]) {
  show(topic, "alert", text, actions);
}

export function dismiss(topic: string) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

export function messageOf(error: unknown) {
  return error instanceof Error ? error.message : String(error);
}

function show(topic: string, role: string, text: string, actions: Action[]) {
  const close = button("×", () => dismiss(topic), "plain");
  close.ariaLabel = "Dismiss";
  const buttons = actions.map(([label, act]) => button(label, act));
  const notice = element("div", "banner", element("p", "", text), ...buttons, close);
  notice.role = role;
  dismiss(topic);
  shown.set(topic, notice);
  byId("banners").append(notice);
}
