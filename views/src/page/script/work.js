// The panel of pending work: the forms that wait for a value, innermost first.

import { element, find, grouped, numberAt } from "./dom.js";
import { NONE, nameOf } from "./pictures.js";
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */
/** @import { SourcePanel } from "./source.js" */

const HOLE = "□";
/** Of deep work, only the two ends are listed. */
const INNERMOST = 30;
const OUTERMOST = 5;

/**
 * @param {Run} run
 * @param {Player} player
 * @param {SourcePanel} source It lights the form that the pointer is over.
 */
export function showWork(run, player, source) {
  const list = find("work", HTMLElement);
  list.onpointermove = (event) => {
    const work = numberAt(event);
    source.show(work === undefined ? run.placeAt(player.step) : run.places[run.work.place[work]]);
  };
  list.onpointerleave = () => source.show(run.placeAt(player.step));
  player.onChange(() => {
    const innermost = run.moments.work[player.step];
    const depth = innermost === NONE ? 0 : run.workDepths[innermost];
    const folded = depth > INNERMOST + OUTERMOST + 1 ? depth - INNERMOST - OUTERMOST : 0;
    const items = depth === 0 ? [element("li", "aside", "Nothing is waiting.")] : [];
    for (let work = innermost, index = 0; work !== NONE; work = run.work.outer[work], index++) {
      if (index < INNERMOST || index >= INNERMOST + folded) items.push(workItem(run, work));
      else if (index === INNERMOST)
        items.push(element("li", "aside", `… ${grouped(folded)} more …`));
    }
    list.replaceChildren(...items);
    find("work-count", HTMLElement).textContent = depth > 1 ? `${grouped(depth)} deep` : "";
  });
}

/**
 * @param {Run} run
 * @param {number} work
 */
function workItem(run, work) {
  const [before, ...rest] = run.texts[run.work.text[work]].split(HOLE);
  const form = element(
    "span",
    "form",
    before,
    ...rest.flatMap((text) => [element("span", "hole", HOLE), text]),
  );
  const item = element("li", "", form, element("span", "frame-name", nameOf(run.work.frame[work])));
  item.dataset.number = String(work);
  return item;
}
