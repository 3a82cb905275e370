// Which error the editor shows: a syntax error as the user types, or the error that ended a run.

import { Helper, Notes } from "../core/helper.ts";
import type { Mark, Texts } from "../core/protocol.ts";
import { debounced } from "../ui/dom.ts";
import { changed, project } from "../work/workspace.ts";
import { editor } from "./editor.ts";
import { underline } from "./underline.ts";

/** Half-typed code is nearly always wrong, so it is left alone for a while. */
const PAUSE_MS = 1500;

const reader = new Helper();
/** The latest error, and the text that it was found in. */
let latest: { mark: Mark; text: string } | undefined;

/** `files` are as they were when the program started. */
export function markError(mark: Mark | undefined, files: Texts = {}, scrolls = false) {
  latest = mark && Object.hasOwn(files, mark.file) ? { mark, text: files[mark.file] } : undefined;
  // Redrawing would break off the composing of a Chinese word.
  if (!editor.composing) underline(editor, errorInSight(), scrolls);
}

export function connectProblems() {
  const lookSoon = debounced(PAUSE_MS, lookForSyntaxError);
  changed.listen((change) => {
    if (change === "project") latest = undefined;
    if (change !== "files") underline(editor, errorInSight());
    lookSoon();
  });
}

function errorInSight() {
  const isInSight =
    latest?.mark.file === project.open && latest.text === project.files.get(project.open);
  return isInSight ? latest?.mark : undefined;
}

async function lookForSyntaxError() {
  if (errorInSight()) return underline(editor, errorInSight());
  if (project.open !== project.main) return;
  const [setup, notes] = [{ ...project.setup(), show: "tree" }, new Notes()];
  // It throws if a later edit has taken its place.
  await reader
    .start(setup, notes)
    .perform({ do: "run" })
    .catch(() => {});
  if (notes.marks.length > 0) markError(notes.marks[0], setup.files);
}
