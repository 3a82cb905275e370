// The diagram panel: when to draw the picture again, how large, and which part to keep in sight.

import { arrowsOf } from "./arrows.js";
import { ROW, UNIT, boxFor } from "./boxes.js";
import { button } from "./controls.js";
import { counted, find, numberAt, rem, reveal, svgElement } from "./dom.js";
import { changedEntries, drawArrow, drawBox } from "./drawing.js";
import { layOut } from "./layout.js";
import { NONE, compacted, plainProcedures } from "./pictures.js";
import { routesOf } from "./routes.js";
/** @import { Entry, Picture } from "./pictures.js" */
/** @import { Player } from "./player.js" */
/** @import { Run } from "./run.js" */

/** Sizes are settled from this many pictures of the run, so that they do not change at each step. */
const SAMPLES = 12;
/** A frame that is wider than this widens the others only while it is shown. */
const WIDEST_USUAL_FRAME = 24 * UNIT;
/** A run with more top-level procedures than this starts out compact. */
const MOST_PLAIN_PROCEDURES = 5;
const MARGIN = { left: 3 * UNIT, top: UNIT, right: 2 * UNIT, bottom: 2 * UNIT };
const ZOOM = { least: 0.1, most: 4, factor: 1.2, leastUnasked: 0.75 };

export class DiagramPanel {
  #pane = find("diagram", HTMLElement);
  #compact = find("fold", HTMLInputElement);
  #svg = svgElement("svg", { role: "presentation" });
  #frameWidth = 0;
  #usualWidth = 0;
  #size = { width: 1, height: 1 };
  /** @type {number | undefined} The scale that was asked for, if any. */
  #zoom;
  /** What the drawing was made from. */
  #drawn = "";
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
    this.#compact.checked =
      plainProcedures(this.#pictureAt(run.last, false)).length > MOST_PLAIN_PROCEDURES;
    this.#compact.onchange = () => {
      this.#settleSizes();
      player.redraw();
    };
    button("zoom-in").onclick = () => this.#zoomTo(this.#scale * ZOOM.factor);
    button("zoom-out").onclick = () => this.#zoomTo(this.#scale / ZOOM.factor);
    button("zoom-fit").onclick = () => {
      const { offsetWidth, offsetHeight } = this.#pane;
      this.#zoomTo(
        Math.min((offsetWidth - 1) / this.#size.width, (offsetHeight - 1) / this.#size.height),
      );
    };
    this.#pane.onpointerover = (event) => this.#pointAt(numberAt(event));
    this.#settleSizes();
    player.onChange(() => this.#follow());
  }

  /** @param {number} step */
  #pictureAt(step, isCompact = this.#compact.checked) {
    const picture = this.#run.pictures.after(this.#run.moments.changes[step]);
    return isCompact ? compacted(picture) : picture;
  }

  #settleSizes() {
    const { last, pictures } = this.#run;
    const steps = Array.from({ length: SAMPLES }, (_, index) =>
      Math.ceil((last * (index + 1)) / SAMPLES),
    );
    const samples = steps.map((step) => this.#pictureAt(step));
    const frames = samples.flatMap((picture) =>
      [...picture.values()].filter((thing) => thing.shape === "frame"),
    );
    this.#frameWidth = Math.min(
      WIDEST_USUAL_FRAME,
      Math.max(0, ...frames.map((frame) => boxFor(frame).width)),
    );
    const widths = samples.map(
      (picture) => layOut(picture, this.#frameWidth, pictures.mostBindings).width,
    );
    this.#usualWidth = MARGIN.left + Math.max(...widths) + MARGIN.right;
  }

  get #scale() {
    const natural = rem() / 16;
    const fitting = (this.#pane.offsetWidth - UNIT) / this.#usualWidth;
    return this.#zoom ?? Math.max(ZOOM.leastUnasked * natural, Math.min(natural, fitting));
  }

  /** @param {number} scale */
  #zoomTo(scale) {
    this.#zoom = Math.max(ZOOM.least, Math.min(scale, ZOOM.most));
    this.#resize();
  }

  #resize() {
    const scale = this.#scale;
    this.#svg.setAttribute("width", String(this.#size.width * scale));
    this.#svg.setAttribute("height", String(this.#size.height * scale));
  }

  #follow() {
    const { changes, frame, framesLeftOut } = this.#run.moments;
    const { step, previous } = this.#player;
    const leftOut = framesLeftOut[step];
    find("left-out", HTMLElement).textContent =
      leftOut > 0 ? `${counted(leftOut, "frame")} not shown` : "";
    const wanted = [changes[step], changes[previous], frame[step], this.#compact.checked].join();
    if (wanted === this.#drawn) return this.#resize();
    this.#drawn = wanted;
    this.#draw(this.#pictureAt(step), this.#pictureAt(previous), frame[step]);
    this.#resize();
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
    const layout = layOut(picture, this.#frameWidth, this.#run.pictures.mostBindings);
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
      return kind === "parent" && scope.has(from.thing.id) ? "in-scope" : "";
    });
    const shafts = arrows.map((arrow, index) => drawArrow(arrow, routes[index], emphases[index]));
    // Where arrows run together, one that is emphasised lies on top.
    this.#svg.replaceChildren(...boxes, ...shafts, ...shafts.filter((_, index) => emphases[index]));

    const left = routes.flat().reduce((least, { x }) => Math.min(least, x - UNIT), -MARGIN.left);
    const top = routes.flat().reduce((least, { y }) => Math.min(least, y - UNIT / 2), -MARGIN.top);
    this.#size = {
      width: layout.width + MARGIN.right + 1 - left,
      height: layout.height + MARGIN.bottom + 1 - top,
    };
    this.#svg.setAttribute("viewBox", `${left} ${top} ${this.#size.width} ${this.#size.height}`);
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
