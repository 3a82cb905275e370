// The recorded run, read from the JSON that data.rs wrote, and the questions that can be asked of it.

import { NONE, Pictures } from "./pictures.js";

/**
 * @template {string} Column
 * @typedef {Record<Column, number[]>} Table
 */

/**
 * @typedef {object} Data
 * @property {string} language
 * @property {string | null} errorReport
 * @property {[string, string, Table<"colour" | "start" | "end">][]} sources
 * @property {string} output
 * @property {boolean} isOutputCut
 * @property {boolean} isCut
 * @property {Table<"kind" | "place" | "sentence" | "isLineStep" | "work" | "call" | "changes" | "output" | "frame" | "framesLeftOut">} moments
 * @property {Table<"outer" | "text" | "place" | "frame">} work
 * @property {Table<"caller" | "text" | "frame" | "isTailCall" | "start" | "end" | "outcome">} calls
 * @property {number[]} changes
 * @property {Table<"source" | "start" | "end">} places
 * @property {number[][]} sentences
 * @property {string[]} texts
 *
 * @typedef {{source: number, start: number, end: number, line: number}} Place Lines count from 0.
 */

export class Run {
  #sentences;

  /** @param {Data} data */
  constructor(data) {
    this.language = data.language;
    this.errorReport = data.errorReport;
    this.sources = data.sources.map(([name, text, colours]) => ({
      name,
      text,
      colours: summed(colours),
      lineStarts: lineStarts(text),
    }));
    this.output = data.output;
    this.isOutputCut = data.isOutputCut;
    this.isCut = data.isCut;
    this.texts = data.texts;
    this.moments = summed(data.moments);
    this.work = summed(data.work);
    this.calls = summed(data.calls);
    this.workDepths = depths(this.work.outer);
    this.callDepths = depths(this.calls.caller);
    this.pictures = new Pictures(data.changes, data.texts);
    /** The step at which the run is over. Steps count from 0. */
    this.last = this.moments.kind.length - 1;
    this.#sentences = data.sentences;
    const places = summed(data.places);
    /** @type {Place[]} */
    this.places = places.source.map((source, index) => {
      const [start, end] = [places.start[index], places.end[index]];
      return { source, start, end, line: lastAtMost(this.sources[source].lineStarts, start) };
    });
  }

  /** @param {number} step */
  kindAt(step) {
    return this.texts[this.moments.kind[step]];
  }

  /**
   * Words and code by turns.
   * @param {number} step
   */
  sentenceAt(step) {
    return this.#sentences[this.moments.sentence[step]].map((index) => this.texts[index]);
  }

  /**
   * @param {number} step
   * @returns {Place | undefined}
   */
  placeAt(step) {
    const index = this.moments.place[step];
    return index === NONE ? undefined : this.places[index];
  }

  /**
   * How many calls are open.
   * @param {number} step
   */
  depthAt(step) {
    const call = this.moments.call[step];
    return call === NONE ? 0 : this.callDepths[call];
  }

  /**
   * The lines of a source on which some step starts.
   * @param {number} source
   */
  linesThatRun(source) {
    return new Set(
      this.places.filter((place) => place.source === source).map((place) => place.line),
    );
  }
}

/**
 * Turns each column's differences back into its numbers, in place.
 * @template {Table<string>} T
 * @param {T} table
 */
function summed(table) {
  for (const column of Object.values(table)) {
    for (let row = 1; row < column.length; row++) column[row] += column[row - 1];
  }
  return table;
}

/**
 * Each node's depth in a tree, counting from 1.
 * @param {number[]} parents Each is lower than its own index.
 */
function depths(parents) {
  const found = new Int32Array(parents.length);
  parents.forEach((parent, index) => (found[index] = parent === NONE ? 1 : found[parent] + 1));
  return found;
}

/** @param {string} text */
function lineStarts(text) {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
}

/**
 * The index of the last of some rising numbers that is at most `limit`.
 * @param {number[]} numbers
 * @param {number} limit
 */
export function lastAtMost(numbers, limit) {
  let [low, high] = [0, numbers.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
