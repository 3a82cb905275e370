// The buttons, the slider, the keys and the address, which all move the player.

import { find, grouped } from "./dom.js";
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

/** Browsers refuse to change the address many times a second. */
const ADDRESS_DELAY_MS = 250;

/** The control that each key presses. */
const KEYS = new Map([
  ["ArrowLeft", "back"],
  ["ArrowRight", "forward"],
  ["PageUp", "back"],
  ["PageDown", "forward"],
  ["Home", "first"],
  ["End", "last"],
  ["o", "out"],
  [" ", "play"],
  ["+", "zoom-in"],
  ["=", "zoom-in"],
  ["-", "zoom-out"],
  ["f", "zoom-fit"],
  ["c", "compact"],
  ["?", "show-keys"],
]);

/** @param {string} id */
export function button(id) {
  return find(id, HTMLButtonElement);
}

/**
 * @param {Run} run
 * @param {Player} player
 */
export function connectButtons(run, player) {
  const speed = find("speed", HTMLSelectElement);
  button("first").onclick = () => player.goTo(0);
  button("back").onclick = () => player.move(-1);
  button("forward").onclick = () => player.move(1);
  button("over").onclick = () => player.moveOverCalls(1);
  button("out").onclick = () => player.moveOut();
  button("last").onclick = () => player.goTo(run.last);
  button("play").onclick = () => player.playOrPause();
  button("by-expression").onclick = () => player.stepBy(false);
  button("by-line").onclick = () => player.stepBy(true);
  button("show-keys").onclick = () => find("keys", HTMLDialogElement).showModal();
  speed.onchange = () => (player.stepsPerSecond = Number(speed.value));
  player.onChange(() => {
    // A button that is truly disabled would lose the keyboard's focus.
    for (const id of ["first", "back"]) button(id).ariaDisabled = String(player.step === 0);
    for (const id of ["forward", "over", "out", "last"])
      button(id).ariaDisabled = String(player.step === run.last);
    button("play").textContent = player.isPlaying ? "Pause" : "Play";
    button("by-expression").ariaPressed = String(!player.byLine);
    button("by-line").ariaPressed = String(player.byLine);
  });
}

/**
 * @param {Run} run
 * @param {Player} player
 */
export function connectSlider(run, player) {
  const slider = find("slider", HTMLInputElement);
  const counter = find("counter", HTMLElement);
  /** @param {number} step */
  const position = (step) => `Step ${grouped(step + 1)} of ${grouped(run.last + 1)}`;
  slider.max = String(run.last + 1);
  slider.oninput = () => player.goTo(slider.valueAsNumber - 1);
  counter.style.minWidth = `${position(run.last).length - 1}ch`;
  player.onChange(() => {
    slider.valueAsNumber = player.step + 1;
    slider.ariaValueText = counter.textContent = position(player.step);
  });
}

/** @param {Player} player */
export function connectKeys(player) {
  document.onkeydown = (event) => {
    if (!isForThePlayer(event)) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const id = KEYS.get(key);
    if (event.shiftKey && key === "ArrowLeft") player.moveOverCalls(-1);
    else if (event.shiftKey && key === "ArrowRight") player.moveOverCalls(1);
    else if (key === "l") player.stepBy(!player.byLine);
    else if (id) find(id, HTMLElement).click();
    else return;
    event.preventDefault();
  };
}

/**
 * The browser's shortcuts, and the keys that the focused control needs, are left alone.
 * @param {KeyboardEvent} event
 */
function isForThePlayer({ key, target, altKey, ctrlKey, metaKey }) {
  if (altKey || ctrlKey || metaKey || !(target instanceof Element) || target.closest("dialog"))
    return false;
  return key !== " " || !target.matches("button, select, [type=checkbox]");
}

/**
 * Keeps the step in the address, as in `#step=12&by=line`.
 * @param {Player} player
 */
export function connectAddress(player) {
  let timer = 0;
  const read = () => {
    const fields = new URLSearchParams(location.hash.slice(1));
    player.stepBy(fields.get("by") === "line");
    player.goTo((parseInt(fields.get("step") ?? "", 10) || 1) - 1);
  };
  const write = () =>
    history.replaceState(null, "", `#step=${player.step + 1}${player.byLine ? "&by=line" : ""}`);
  window.onhashchange = read;
  player.onChange(() => {
    clearTimeout(timer);
    timer = window.setTimeout(write, ADDRESS_DELAY_MS);
  });
  read();
}
