// A way for each arrow that goes round the boxes, found by A* search on a grid of `UNIT`s.
//
// A state of the search is a point and the axis along which it was reached: `2 * point + axis`.

import { entrancesOf } from "./arrows.js";
import { UNIT } from "./boxes.js";
/** @import { Arrow, Door, Point } from "./arrows.js" */
/** @import { Box, Rectangle } from "./boxes.js" */

const COST = { length: 4, besideBox: 1, bend: 12, crossing: 6, joining: 14, overlap: 60 };
/** Guessing a little high makes the search quick, and the ways hardly longer. */
const GUESS_PER_UNIT = 6;
/** Lanes around the boxes. Each frame that is a parent may need one more on the left. */
const OUTER_LANES = 3;
const [OPEN, BESIDE_BOX, BLOCKED] = [0, 1, 2];
const NOBODY = -1;
/** Stands for the cost of a state that the search has gone on from. No way there is cheaper. */
const SETTLED = -1;

/**
 * The points through which each arrow passes.
 * @param {Arrow[]} arrows
 * @param {{boxes: Box[], width: number, height: number}} layout
 */
export function routesOf(arrows, layout) {
  const grid = new Grid(arrows, layout);
  /** @param {Arrow} arrow */
  const span = ({ start, to }) => Math.abs(start.x - to.x) + Math.abs(start.y - to.y);
  // Short arrows go first, and so are straight.
  const order = [...arrows.keys()].sort((a, b) => span(arrows[a]) - span(arrows[b]));
  for (const index of order) grid.route(index);
  return arrows.map((arrow, index) => [arrow.start, ...grid.pointsOf(index)]);
}

/** States in order of their whole-number priority. */
class Queue {
  /** @type {(number[] | undefined)[]} */
  #buckets = [];
  #lowest = Infinity;

  /**
   * @param {number} state
   * @param {number} priority
   */
  add(state, priority) {
    while (this.#buckets.length <= priority) this.#buckets.push(undefined);
    (this.#buckets[priority] ??= []).push(state);
    this.#lowest = Math.min(this.#lowest, priority);
  }

  take() {
    while (this.#lowest < this.#buckets.length && !this.#buckets[this.#lowest]?.length)
      this.#lowest++;
    return this.#buckets[this.#lowest]?.pop();
  }
}

class Grid {
  #arrows;
  #leftLanes;
  #columns;
  /** `OPEN`, `BESIDE_BOX` or `BLOCKED`, for each point. */
  #ground;
  /** The arrow that runs through each state. */
  #users;
  /** @type {number[][]} The points of each arrow that has a way yet. */
  #ways;
  /** Arrows of one kind to one target are a bundle, and may join each other. */
  #bundles;
  // What the search knows of each state. `#seenBy` says which arrow's search it was.
  #seenBy;
  #costs;
  #cameFrom;

  /**
   * @param {Arrow[]} arrows
   * @param {{boxes: Box[], width: number, height: number}} layout
   */
  constructor(arrows, { boxes, width, height }) {
    this.#arrows = arrows;
    this.#ways = arrows.map(() => []);
    const names = arrows.map(({ kind, to }) => `${kind} ${to.thing.id}`);
    this.#bundles = names.map((name) => names.indexOf(name));
    this.#leftLanes = OUTER_LANES + new Set(names.filter((name) => name.startsWith("parent"))).size;
    this.#columns = this.#leftLanes + width / UNIT + OUTER_LANES + 1;
    const size = this.#columns * (height / UNIT + 2 * OUTER_LANES + 1);
    this.#ground = new Uint8Array(size).fill(BLOCKED);
    const lanes = { x: (1 - this.#leftLanes) * UNIT, y: (1 - OUTER_LANES) * UNIT };
    const beyond = (OUTER_LANES - 1) * UNIT;
    this.#cover(
      { ...lanes, width: width + beyond - lanes.x, height: height + beyond - lanes.y },
      0,
      OPEN,
    );
    for (const box of boxes) this.#cover(box, UNIT, BESIDE_BOX);
    for (const box of boxes) this.#cover(box, 0, BLOCKED);
    this.#users = new Int32Array(2 * size).fill(NOBODY);
    this.#seenBy = new Int32Array(2 * size).fill(NOBODY);
    this.#costs = new Int32Array(2 * size);
    this.#cameFrom = new Int32Array(2 * size);
    arrows.forEach(({ exits }, index) => (this.#users[this.#outside(exits[0])] = index));
  }

  /** @param {Point} point */
  #at({ x, y }) {
    return (y / UNIT + OUTER_LANES) * this.#columns + x / UNIT + this.#leftLanes;
  }

  /** @param {number} index */
  pointsOf(index) {
    return this.#ways[index].map((point) => ({
      x: ((point % this.#columns) - this.#leftLanes) * UNIT,
      y: (Math.floor(point / this.#columns) - OUTER_LANES) * UNIT,
    }));
  }

  /**
   * @param {Rectangle} rectangle
   * @param {number} margin
   * @param {number} ground
   */
  #cover({ x, y, width, height }, margin, ground) {
    for (let row = y - margin; row <= y + height + margin; row += UNIT) {
      this.#ground.fill(
        ground,
        this.#at({ x: x - margin, y: row }),
        this.#at({ x: x + width + margin, y: row }) + 1,
      );
    }
  }

  /**
   * The state just outside a door.
   * @param {Door} door
   */
  #outside(door) {
    const step = { left: -1, right: 1, up: -this.#columns, down: this.#columns }[door.side];
    return 2 * (this.#at(door) + step) + (Math.abs(step) === 1 ? 0 : 1);
  }

  /** @param {number} index */
  route(index) {
    const entrances = entrancesOf(this.#arrows[index]);
    const way = this.#search(index, entrances) ?? [this.#at(entrances[0])];
    this.#ways[index] = way;
    for (let at = 1; at < way.length; at++) {
      const axis = Math.abs(way[at] - way[at - 1]) === 1 ? 0 : 1;
      this.#users[2 * way[at - 1] + axis] = this.#users[2 * way[at] + axis] = index;
    }
  }

  /**
   * @param {number} index
   * @param {Door[]} entrances
   */
  #search(index, entrances) {
    const goals = new Map(entrances.map((door) => [this.#at(door), door.cost * COST.length]));
    const guess = this.#guesser(index, entrances);
    const queue = new Queue();
    /** @type {(state: number, from: number, cost: number) => void} */
    const reach = (state, from, cost) => {
      const point = state >> 1;
      const toll = this.#ground[point] === BLOCKED ? goals.get(point) : this.#toll(index, state);
      if (toll === undefined) return;
      if (this.#seenBy[state] === index && this.#costs[state] <= cost + toll) return;
      this.#seenBy[state] = index;
      this.#costs[state] = cost + toll;
      this.#cameFrom[state] = from;
      queue.add(state, cost + toll + guess(point));
    };
    for (const door of this.#arrows[index].exits) {
      const state = this.#outside(door);
      if (this.#ground[state >> 1] !== BLOCKED) reach(state, NOBODY, door.cost * COST.length);
    }
    for (let state = queue.take(); state !== undefined; state = queue.take()) {
      const point = state >> 1;
      if (this.#costs[state] === SETTLED) continue;
      if (this.#ground[point] === BLOCKED) return this.#wayTo(state);
      const other = this.#joinable(index, point);
      const joined = other !== NOBODY && this.#ways[other];
      if (joined) return [...this.#wayTo(state), ...joined.slice(joined.indexOf(point) + 1)];
      const [along, across] = state % 2 === 0 ? [2, 2 * this.#columns] : [2 * this.#columns, 2];
      const cost = this.#costs[state] + COST.length;
      this.#costs[state] = SETTLED;
      const turned = state ^ 1;
      const turningCost = cost + COST.bend + (this.#isInUse(index, turned) ? COST.overlap : 0);
      reach(turned - across, state, turningCost);
      reach(turned + across, state, turningCost);
      reach(state - along, state, cost);
      reach(state + along, state, cost);
    }
    return undefined;
  }

  /**
   * A guess at the cost from a point to the target, or to the nearest arrow that goes there.
   * @param {number} index
   * @param {Door[]} entrances
   */
  #guesser(index, entrances) {
    const columns = this.#columns;
    /** @type {(a: number, b: number) => number} */
    const distance = (a, b) =>
      Math.abs((a % columns) - (b % columns)) + Math.abs(((a / columns) | 0) - ((b / columns) | 0));
    const start = this.#at(this.#arrows[index].start);
    let [aim, least] = [start, Infinity];
    /** @type {(point: number, cost: number) => void} */
    const consider = (point, cost) => {
      if (distance(start, point) + cost < least)
        [aim, least] = [point, distance(start, point) + cost];
    };
    for (const door of entrances) consider(this.#at(door), door.cost);
    this.#ways.forEach((way, other) => {
      if (this.#bundles[other] === this.#bundles[index])
        for (const point of way) consider(point, COST.joining / COST.length);
    });
    return (/** @type {number} */ point) => GUESS_PER_UNIT * distance(point, aim);
  }

  /**
   * @param {number} index
   * @param {number} state
   */
  #toll(index, state) {
    if (this.#joinable(index, state >> 1) !== NOBODY) return COST.joining;
    if (this.#isInUse(index, state)) return COST.overlap;
    const crossing = this.#isInUse(index, state ^ 1) ? COST.crossing : 0;
    return crossing + (this.#ground[state >> 1] === BESIDE_BOX ? COST.besideBox : 0);
  }

  /**
   * @param {number} index
   * @param {number} state
   */
  #isInUse(index, state) {
    return this.#users[state] !== NOBODY && this.#users[state] !== index;
  }

  /**
   * An arrow of the same bundle that passes through a point.
   * @param {number} index
   * @param {number} point
   */
  #joinable(index, point) {
    for (let state = 2 * point; state <= 2 * point + 1; state++) {
      const user = this.#users[state];
      const isOfBundle = user !== NOBODY && this.#bundles[user] === this.#bundles[index];
      if (isOfBundle && this.#ways[user].includes(point)) return user;
    }
    return NOBODY;
  }

  /** @param {number} end */
  #wayTo(end) {
    const way = [];
    for (let state = end; state !== NOBODY; state = this.#cameFrom[state]) way.push(state >> 1);
    return way.reverse();
  }
}
