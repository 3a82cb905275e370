// Errors in place: syntax errors as the user types, and the error that ended a run.

import { setDiagnostics } from "@codemirror/lint";
import { Helper, Notes } from "../core/helper.ts";
import type { Mark, Texts } from "../core/protocol.ts";
import { byId, debounced, element } from "../ui/dom.ts";
import { changed, project } from "../work/workspace.ts";
import { editor } from "./editor.ts";

/** Half-typed code is nearly always wrong, so it is left alone for a while. */
const PAUSE_MS = 900;

const reader = new Helper();
/** The latest error, and the text that it was found in. */
let latest: { mark: Mark; text: string } | undefined;

/** `files` are as they were when the program started. */
export function markError(mark: Mark | undefined, files: Texts = {}) {
  latest = mark && Object.hasOwn(files, mark.file) ? { mark, text: files[mark.file] } : undefined;
  draw();
}

export function connectProblems() {
  const lookSoon = debounced(PAUSE_MS, lookForSyntaxError);
  changed.listen(() => {
    draw();
    lookSoon();
  });
}

function errorInSight() {
  const isInSight =
    latest?.mark.file === project.open && latest.text === project.files.get(project.open);
  return isInSight ? latest?.mark : undefined;
}

async function lookForSyntaxError() {
  if (project.open !== project.main || errorInSight()) return;
  const [setup, notes] = [{ ...project.setup(), show: "tree" }, new Notes()];
  // It throws if a later edit has taken its place.
  await reader
    .start(setup, notes)
    .perform({ do: "run" })
    .catch(() => {});
  if (notes.marks.length > 0 && !editor.composing) markError(notes.marks[0], setup.files);
}

function draw() {
  const [mark, strip, { doc }] = [errorInSight(), byId("problem"), editor.state];
  if (!mark && strip.hidden) return;
  strip.hidden = !mark;
  if (!mark) return editor.dispatch(setDiagnostics(editor.state, []));

  const [from, to] = mark.ends.map(([number, column]) => {
    const line = doc.line(Math.min(number, doc.lines));
    return Math.min(line.from + column, line.to);
  });
  const { message, help } = mark;
  const words = () => [
    element("span", "message", message),
    help ? element("span", "help", `help: ${help}`) : "",
  ];
  const renderMessage = () => element("div", "", ...words());
  const underlined = { from, to: Math.min(to, doc.lineAt(from).to) };
  editor.dispatch(
    setDiagnostics(editor.state, [{ ...underlined, severity: "error", message, renderMessage }]),
  );
  strip.replaceChildren(
    element("b", "", `Line ${doc.lineAt(from).number}`),
    element("span", "", ...words()),
  );
  strip.onclick = () => {
    editor.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    editor.focus();
  };
}
