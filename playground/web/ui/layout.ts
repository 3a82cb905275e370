// Which panes and which panel can be seen. style/layout.css places them.

import { byId } from "./dom.ts";
import { moveWithArrows } from "./menu.ts";
import { Signal } from "./signal.ts";

const PANELS = ["console", "check", "steps", "stages", "input"] as const;
export type Panel = (typeof PANELS)[number];

/** In per cent of the width. */
const [NARROWEST, WIDEST, NUDGE] = [20, 75, 3];

export const panelChanged = new Signal();

export function currentPanel() {
  return document.body.dataset.panel as Panel;
}

export function showPanel(wanted: Panel) {
  for (const panel of PANELS) {
    const tab = byId(`${panel}-tab`);
    tab.ariaSelected = String(panel === wanted);
    tab.tabIndex = panel === wanted ? 0 : -1;
    byId(`${panel}-panel`).hidden = panel !== wanted;
  }
  if (wanted === currentPanel()) return;
  document.body.dataset.panel = wanted;
  panelChanged.emit();
}

/** A small screen has room for the reading or for the code, but not for both. */
export function bringForward(side: "reading" | "code") {
  document.body.dataset.side = side;
  byId("to-reading").ariaPressed = String(side === "reading");
  byId("to-code").ariaPressed = String(side === "code");
}

export function connectLayout() {
  for (const panel of PANELS) byId(`${panel}-tab`).onclick = () => showPanel(panel);
  moveWithArrows(byId("panel-tabs"), "ArrowLeft", "ArrowRight");
  byId("to-reading").onclick = () => bringForward("reading");
  byId("to-code").onclick = () => bringForward("code");
  showPanel("console");
  bringForward("code");
  connectSplitter(byId("splitter"), byId("panes"));
}

function connectSplitter(splitter: HTMLElement, panes: HTMLElement) {
  const shareAt = (x: number) => (100 * (x - panes.offsetLeft)) / panes.offsetWidth;
  const moveTo = (share: number) => {
    const bounded = Math.max(NARROWEST, Math.min(share, WIDEST));
    panes.style.setProperty("--chosen-split", `${bounded}%`);
    splitter.ariaValueNow = String(Math.round(bounded));
  };
  splitter.onpointerdown = ({ pointerId }) => splitter.setPointerCapture(pointerId);
  splitter.onpointermove = ({ pointerId, clientX }) => {
    if (splitter.hasPointerCapture(pointerId)) moveTo(shareAt(clientX));
  };
  splitter.onkeydown = ({ key }) => {
    const nudge = { ArrowLeft: -NUDGE, ArrowRight: NUDGE }[key];
    if (nudge) moveTo(shareAt(splitter.getBoundingClientRect().left) + nudge);
  };
}
