// The output panel: what the program has printed so far, and the report of an error that ended it.

import { button } from "./controls.js";
import { element, find } from "./dom.js";
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

/** Until all of it is asked for, only the end of long output is laid out. */
const TAIL_LINES = 200;
const TAIL_LENGTH = 10_000;

/**
 * @param {Run} run
 * @param {Player} player
 */
export function showOutput(run, player) {
  const pane = find("console", HTMLElement);
  const report = find("report", HTMLElement);
  report.textContent = run.errorReport?.trimEnd() ?? "";
  document.body.classList.toggle("silent", run.output === "" && run.errorReport === null);
  let shown = "";
  let hasNews = false;

  /** @param {boolean} isWhole */
  const draw = (isWhole) => {
    const [old, end] = [run.moments.output[player.previous], run.moments.output[player.step]];
    const hasReport = player.step === run.last && run.errorReport !== null;
    const wanted = [old, end, hasReport, isWhole].join();
    if (wanted === shown) return;
    shown = wanted;
    const start = isWhole ? 0 : startOfTail(run.output, end);
    const fresh = Math.max(start, old);
    const mark = element("mark", "", run.output.slice(fresh, end));
    find("output", HTMLElement).replaceChildren(run.output.slice(start, fresh), mark);
    const isCut = run.isOutputCut && end === run.output.length;
    const hints = [
      start > 0 && "Only the end is shown.",
      isCut && "The program printed more than is kept.",
    ];
    find("output-hint", HTMLElement).textContent = hints.filter(Boolean).join(" ");
    button("all-output").hidden = start === 0;
    report.hidden = !hasReport;
    hasNews = !isWhole;
  };
  button("all-output").onclick = () => {
    draw(true);
    pane.scrollTop = 0;
    pane.focus();
  };
  player.onChange(() => draw(false));
  player.afterChange(() => {
    if (hasNews) pane.scrollTop = pane.scrollHeight;
    hasNews = false;
  });
}

/**
 * @param {string} output
 * @param {number} end
 */
function startOfTail(output, end) {
  const lines = output.slice(Math.max(0, end - TAIL_LENGTH), end).split("\n");
  return end - lines.slice(-TAIL_LINES).join("\n").length;
}
