// The compact form of a picture, for programs whose whole diagram is too much.

import { GLOBAL, label, targetsOf } from "./pictures.js";
/** @import { Picture } from "./pictures.js" */

/** A run starts out compact if it has more top-level procedures, or more garbage, than this. */
const MOST_PLAIN_PROCEDURES = 5;
const MOST_GARBAGE_FRAMES = 6;

/** @param {Picture} picture */
export function isCluttered(picture) {
  const garbage = frameCount(picture) - frameCount(withoutGarbage(picture, GLOBAL));
  return garbage > MOST_GARBAGE_FRAMES || plainProcedures(picture).length > MOST_PLAIN_PROCEDURES;
}

/** @param {Picture} picture */
export function frameCount(picture) {
  return [...picture.values()].filter((thing) => thing.shape === "frame").length;
}

/**
 * @param {Picture} picture
 * @param {number} current
 */
export function compacted(picture, current) {
  return withoutPlainProcedures(withoutGarbage(picture, current));
}

/**
 * Leaves out the finished frames that nothing leads to, and whatever they alone lead to.
 * @param {Picture} picture
 * @param {number} current
 * @returns {Picture}
 */
function withoutGarbage(picture, current) {
  const live = [...picture.values()].filter(
    ({ shape, detail }) => shape === "frame" && detail !== "finished",
  );
  const kept = new Set([GLOBAL, current, ...live.map((frame) => frame.id)]);
  for (const id of kept) {
    const thing = picture.get(id);
    if (thing) for (const target of [thing.link, ...targetsOf(thing)]) kept.add(target);
  }
  return new Map([...picture].filter(([id]) => kept.has(id)));
}

/**
 * The top-level procedures that one global name alone points at. Their arrows teach nothing.
 * @param {Picture} picture
 */
function plainProcedures(picture) {
  const targets = [...picture.values()].flatMap(targetsOf);
  const global = picture.get(GLOBAL);
  return (global ? targetsOf(global) : []).filter((id) => {
    const thing = picture.get(id);
    const isTopLevel = thing?.shape === "procedure" && thing.link === GLOBAL;
    return isTopLevel && targets.indexOf(id) === targets.lastIndexOf(id);
  });
}

/**
 * Writes each plain procedure beside its name, in place of a box.
 * @param {Picture} picture
 * @returns {Picture}
 */
function withoutPlainProcedures(picture) {
  const global = picture.get(GLOBAL);
  if (!global) return picture;
  const plain = plainProcedures(picture);
  const entries = global.entries.map(({ key, value }) =>
    value.kind === "arrow" && plain.includes(value.target)
      ? { key, value: label(`λ ${picture.get(value.target)?.title}`) }
      : { key, value },
  );
  return new Map([...picture].filter(([id]) => !plain.includes(id))).set(GLOBAL, {
    ...global,
    entries,
  });
}
