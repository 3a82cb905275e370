// In the playground, the page has no address of its own. It talks to the page around it instead.

/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

export const IS_EMBEDDED = location.href === "about:srcdoc";

/**
 * @param {Run} run
 * @param {Player} player
 */
export function connectPlayground(run, player) {
  document.body.classList.add("embedded");
  /** It says nothing of a step until it has been told which to show. */
  let hasStep = false;
  window.onmessage = ({ source, data: { step, byLine, theme, hidesSource, line } }) => {
    if (source !== parent) return;
    if (theme !== undefined) document.documentElement.dataset.theme = theme;
    if (hidesSource !== undefined) document.body.classList.toggle("hides-source", hidesSource);
    if (byLine !== undefined) player.stepBy(byLine);
    if (line !== undefined) player.moveToLine(0, line);
    if (step !== undefined) player.goTo(step);
    hasStep ||= step !== undefined;
    player.redraw();
  };
  // The playground's shortcuts work here too.
  window.onkeydown = ({ key, ctrlKey, metaKey, shiftKey, altKey }) => {
    const pressed = { key, ctrlKey, metaKey, shiftKey, altKey };
    if ((ctrlKey || metaKey) && !/^[a-z]$/i.test(key)) parent.postMessage({ pressed }, "*");
  };
  player.afterChange(() => {
    const { step, byLine } = player;
    const [kind, place, isLast] = [run.kindAt(step), run.placeAt(step), step === run.last];
    if (hasStep) parent.postMessage({ step, byLine, isLast, kind, place }, "*");
  });
  parent.postMessage({ sources: run.sources.map(({ name, text }) => ({ name, text })) }, "*");
}
