// What the page says in words: its title, notices about the whole run, and each step's sentence.

import { element, find, grouped } from "./dom.js";
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

/**
 * @param {Run} run
 * @param {Player} player
 */
export function showTitleAndNotices(run, player) {
  const name = run.sources[0]?.name ?? "A run";
  document.title = `${name} · Eval/Apply`;
  find("title", HTMLElement).textContent = name;
  find("language", HTMLElement).textContent = run.language;

  /**
   * @param {string} text
   * @param {number} step
   */
  const link = (text, step) => {
    const made = element("a", "", text);
    made.setAttribute("href", `#step=${step + 1}`);
    made.onclick = (event) => {
      event.preventDefault();
      player.goTo(step);
    };
    return made;
  };
  const notices = find("notices", HTMLElement);
  if (run.isCut) {
    const stop = link(`step ${grouped(run.last)}`, run.last - 1);
    const rest = [
      `${whereIs(run, run.last - 1)}. The program ran on: `,
      link("see how it ended", run.last),
      ".",
    ];
    notices.append(element("p", "notice", "Recording stopped at ", stop, ...rest));
  }
  if (run.kindAt(run.last) === "failure") {
    notices.append(
      element("p", "notice failure", "This run ends in an error. ", link("Go to it", run.last)),
    );
  }
}

/**
 * @param {Run} run
 * @param {number} step
 */
function whereIs(run, step) {
  const place = run.placeAt(step);
  if (!place) return "";
  const file = run.sources.length > 1 ? ` of ${run.sources[place.source].name}` : "";
  return `, on line ${place.line + 1}${file}`;
}

/**
 * @param {Run} run
 * @param {Player} player
 */
export function showSentences(run, player) {
  let shown = -1;
  player.onChange(() => {
    // A screen reader could not keep up with play.
    find("narration", HTMLElement).ariaLive = player.isPlaying ? "off" : "polite";
    if (player.step === shown) return;
    shown = player.step;
    const kind = run.kindAt(shown);
    const pieces = run
      .sentenceAt(shown)
      .map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
    document.body.dataset.kind = kind;
    find("kind", HTMLElement).textContent = kind === "failure" ? "error" : kind;
    find("sentence", HTMLElement).replaceChildren(...pieces);
  });
}
