// The diagram panel: when to draw the picture again, how large, and which part to keep in sight.

import { arrowsOf } from "./arrows.js";
import { ROW, UNIT, boxFor } from "./boxes.js";
import { compacted, frameCount, isCluttered } from "./compact.js";
import { button } from "./controls.js";
import { counted, find, numberAt, rem, reveal, svgElement } from "./dom.js";
import { changedEntries, drawArrow, drawBox } from "./drawing.js";
import { layOut } from "./layout.js";
import { Pacer } from "./pacer.js";
import { NONE } from "./pictures.js";
import { routesOf } from "./routes.js";
/** @import { Entry, Picture } from "./pictures.js" */
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

/** Sizes are settled from this many pictures of the run, so that they do not change at each step. */
const SAMPLES = 12;
/** A frame that is wider than this widens the others only while it is shown. */
const WIDEST_USUAL_FRAME = 24 * UNIT;
/** A picture with more things than this is too slow to draw at every move of the slider. */
const MOST_QUICK_THINGS = 50;
const MARGIN = { left: 3 * UNIT, top: UNIT, right: 2 * UNIT, bottom: 2 * UNIT };
/** Where arrows run together, the later of these lies on top. */
const LAYERS = ["faded", "", "in-scope", "changed"];
const ZOOM = { least: 0.1, most: 4, factor: 1.2, leastUnasked: 0.75 };

export class DiagramPanel {
  #pane = find("diagram", HTMLElement);
  #compact = find("compact", HTMLInputElement);
  #svg = svgElement("svg", { role: "presentation" });
  #frameWidth = 0;
  #usualSize = { width: 1, height: 1 };
  #size = { width: 1, height: 1 };
  /** @type {number | undefined} The scale that was asked for, if any. */
  #zoom;
  /** What the drawing was made from. */
  #drawn = "";
  #hasNews = false;
  #scale = 1;
  #pacer = new Pacer(() => this.#player.redraw());
  #run;
  #player;

  /**
   * @param {Run} run
   * @param {Player} player
   */
  constructor(run, player) {
    this.#run = run;
    this.#player = player;
    this.#pane.append(this.#svg);
    this.#compact.checked = this.#samples(false).some(isCluttered);
    this.#compact.onchange = () => {
      this.#settleSizes();
      player.redraw();
    };
    button("zoom-in").onclick = () => this.#zoomTo(this.#scale * ZOOM.factor);
    button("zoom-out").onclick = () => this.#zoomTo(this.#scale / ZOOM.factor);
    button("zoom-fit").onclick = () => this.#fitOrRestore();
    this.#pane.onclick = (event) => this.#followArrow(event);
    this.#pane.onpointermove = (event) => this.#pointAt(numberAt(event));
    this.#settleSizes();
    player.onChange(() => this.#follow());
    player.afterChange(() => {
      this.#resize();
      if (this.#hasNews) this.#revealNews();
    });
  }

  /** @param {number} step */
  #pictureAt(step, isCompact = this.#compact.checked) {
    const picture = this.#run.pictures.after(this.#run.moments.changes[step]);
    return isCompact ? compacted(picture, this.#run.moments.frame[step]) : picture;
  }

  /** @param {boolean} isCompact */
  #samples(isCompact) {
    const gap = this.#run.last / SAMPLES;
    const steps = Array.from({ length: SAMPLES }, (_, index) => Math.round(gap * (index + 1)));
    return steps.map((step) => this.#pictureAt(step, isCompact));
  }

  #settleSizes() {
    const { pictures } = this.#run;
    const samples = this.#samples(this.#compact.checked);
    const frames = samples.flatMap((picture) =>
      [...picture.values()].filter((thing) => thing.shape === "frame"),
    );
    this.#frameWidth = Math.min(
      WIDEST_USUAL_FRAME,
      Math.max(0, ...frames.map((frame) => boxFor(frame).width)),
    );
    const layouts = samples.map((it) => layOut(it, this.#frameWidth, pictures.mostEntries));
    this.#usualSize = {
      width: MARGIN.left + Math.max(...layouts.map(({ width }) => width)) + MARGIN.right,
      height: MARGIN.top + Math.max(...layouts.map(({ height }) => height)) + MARGIN.bottom,
    };
  }

  /** Unasked, a diagram shrinks a little to fit across, and downwards only if it then fits whole. */
  #wantedScale() {
    const natural = rem() / 16;
    const least = ZOOM.leastUnasked * natural;
    const across = (this.#pane.offsetWidth - UNIT) / this.#usualSize.width;
    const down = (this.#pane.offsetHeight - 2) / this.#usualSize.height;
    return this.#zoom ?? Math.max(least, Math.min(natural, across, down < least ? natural : down));
  }

  #fitOrRestore() {
    const { offsetWidth, offsetHeight } = this.#pane;
    const { width, height } = this.#size;
    const fitting = Math.min((offsetWidth - 1) / width, (offsetHeight - 1) / height);
    this.#zoom = this.#zoom === fitting ? undefined : fitting;
    this.#resize();
  }

  /** @param {number} scale */
  #zoomTo(scale) {
    this.#zoom = Math.max(ZOOM.least, Math.min(scale, ZOOM.most));
    this.#resize();
  }

  #resize() {
    const scale = this.#wantedScale();
    if (scale !== this.#scale) this.#scaleTo(scale);
  }

  /** @param {number} scale */
  #scaleTo(scale) {
    this.#scale = scale;
    this.#svg.setAttribute("width", String(this.#size.width * scale));
    this.#svg.setAttribute("height", String(this.#size.height * scale));
  }

  #follow() {
    const { changes, frame } = this.#run.moments;
    const { step, previous } = this.#player;
    const wanted = [changes[step], changes[previous], frame[step], this.#compact.checked].join();
    const picture = this.#pictureAt(step);
    const isStale = wanted !== this.#drawn;
    const mustWait = isStale && picture.size > MOST_QUICK_THINGS && this.#pacer.mustWait();
    this.#pane.ariaBusy = String(mustWait);
    this.#hasNews = isStale && !mustWait;
    if (this.#hasNews) {
      this.#draw(picture, this.#pictureAt(previous), frame[step]);
      this.#drawn = wanted;
    }
    if (!mustWait) this.#countFramesLeftOut();
  }

  #countFramesLeftOut() {
    const { step } = this.#player;
    const hidden = frameCount(this.#pictureAt(step, false)) - frameCount(this.#pictureAt(step));
    const count = this.#run.moments.framesLeftOut[step] + hidden;
    find("left-out", HTMLElement).textContent =
      count > 0 ? `${counted(count, "frame")} not shown` : "";
  }

  #revealNews() {
    const news = [
      ".current .changed",
      ".box:not(.frame) .changed",
      ".current:has(.halo)",
      ".changed",
      ".current",
    ];
    const focus = news.map((selector) => this.#svg.querySelector(selector)).find(Boolean);
    if (focus) reveal(this.#pane, focus, 2 * ROW);
  }

  /**
   * @param {Picture} picture
   * @param {Picture} before
   * @param {number} current
   */
  #draw(picture, before, current) {
    const layout = layOut(picture, this.#frameWidth, this.#run.pictures.mostEntries);
    /** @type {Set<Entry | undefined>} */
    const changed = new Set(
      [...picture.values()].flatMap((thing) => changedEntries(thing, before.get(thing.id))),
    );
    const boxes = layout.boxes.map((box) => {
      const { id } = box.thing;
      return drawBox(box, { picture, changed, isNew: !before.has(id), isCurrent: id === current });
    });
    const scope = scopeOf(picture, current);
    const arrows = arrowsOf(layout.boxes);
    const routes = routesOf(arrows, layout);
    const emphases = arrows.map(({ kind, from, cell }) => {
      if (changed.has(cell?.entry)) return "changed";
      if (scope.has(from.thing.id)) return kind === "parent" ? "in-scope" : "";
      return from.thing.shape === "frame" && from.thing.detail === "finished" ? "faded" : "";
    });
    const shafts = arrows.map((arrow, index) => drawArrow(arrow, routes[index], emphases[index]));
    const layers = LAYERS.flatMap((layer) =>
      shafts.filter((_, index) => emphases[index] === layer),
    );
    this.#svg.replaceChildren(...boxes, ...layers);

    const left = routes.flat().reduce((least, { x }) => Math.min(least, x - UNIT), -MARGIN.left);
    const top = routes.flat().reduce((least, { y }) => Math.min(least, y - UNIT / 2), -MARGIN.top);
    this.#size = {
      width: layout.width + MARGIN.right + 1 - left,
      height: layout.height + MARGIN.bottom + 1 - top,
    };
    this.#svg.setAttribute("viewBox", `${left} ${top} ${this.#size.width} ${this.#size.height}`);
    this.#scaleTo(this.#scale);
  }

  /**
   * A click on an arrow's dot shows what it points at, which may be far away.
   * @param {Event} event
   */
  #followArrow({ target }) {
    const id = target instanceof SVGElement ? target.dataset.target : undefined;
    const box = this.#svg.querySelector(`[data-number="${id}"]`);
    if (!box) return;
    reveal(this.#pane, box, 2 * ROW);
    this.#pointAt(Number(id));
  }

  /**
   * Picks out the box under the pointer, with the arrows that leave it and reach it.
   * @param {number | undefined} id
   */
  #pointAt(id) {
    for (const old of this.#svg.querySelectorAll(".pointed-at")) old.classList.remove("pointed-at");
    for (const part of this.#svg.querySelectorAll(
      `[data-number="${id}"], [data-from="${id}"], [data-to="${id}"]`,
    )) {
      part.classList.add("pointed-at");
      if (part.matches(".arrow")) this.#svg.append(part);
    }
  }
}

/**
 * The frames in which a name is looked for.
 * @param {Picture} picture
 * @param {number} current
 */
function scopeOf(picture, current) {
  const scope = new Set([current]);
  for (const id of scope) scope.add(picture.get(id)?.link ?? NONE);
  return scope;
}
