// The editor. It always shows the project's open file.

import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Annotation, EditorState } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { languageOfFile } from "../core/module.ts";
import { byId } from "../ui/dom.ts";
import { Signal } from "../ui/signal.ts";
import { changed, project } from "../work/workspace.ts";
import { acceptFirstCompletion, completeInFile, completion } from "./completion.ts";
import { lighting } from "./lighting.ts";
import { mode } from "./modes.ts";
import { underlining } from "./underline.ts";

export const editor = new EditorView({ parent: byId("editor") });
/** Lines count from 0. */
export const lineNumberClicked = new Signal<number>();

/** Marks a change that comes from the project, and so must not be written back to it. */
const isFromProject = Annotation.define<boolean>();
/** Each file keeps its cursor and its undo history while another is shown. */
const states = new Map<string, EditorState>();
let shown = "";

export function connectEditor() {
  changed.listen(showOpenFile);
}

function showOpenFile() {
  const key = `${project.id}/${project.open}`;
  // A program may have written the file with other line breaks.
  const text = project.files.get(project.open)?.replace(/\r\n?/g, "\n") ?? "";
  if (key !== shown) {
    states.set(shown, editor.state);
    editor.setState(states.get(key) ?? stateFor(project.open, text));
    shown = key;
  }
  const old = editor.state.doc.toString();
  if (old !== text)
    editor.dispatch({ changes: difference(old, text), annotations: isFromProject.of(true) });
}

/** One change that leaves out what is the same at both ends, so that the cursor stays put. */
function difference(old: string, text: string) {
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start++;
  while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

function stateFor(name: string, text: string) {
  const language = languageOfFile(name);
  const setup = () => project.setup();
  const clickNumber = (view: EditorView, { from }: { from: number }) => {
    lineNumberClicked.emit(view.state.doc.lineAt(from).number - 1);
    return false;
  };
  const extensions = [
    lineNumbers({ domEventHandlers: { click: clickNumber } }),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    history(),
    mode(language?.id),
    lighting,
    underlining,
    language
      ? completion(setup, (line, context) => completeInFile(setup(), line, context), true)
      : [],
    keymap.of([
      { key: "Tab", run: (view) => acceptFirstCompletion(view) || indent(view), shift: indentLess },
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
    ]),
    EditorView.contentAttributes.of({
      "aria-label": `Editor: ${name}`,
      "aria-describedby": "leaving",
    }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      const isEdit = docChanged && !transactions.some((each) => each.annotation(isFromProject));
      if (isEdit) project.write(name, state.doc.toString());
    }),
  ];
  return EditorState.create({ doc: text, extensions });
}

/** Within a line, Tab puts in spaces. At its start, or on a selection, Tab indents. */
function indent(view: EditorView) {
  const { state } = view;
  const { from, empty } = state.selection.main;
  if (!empty || !state.sliceDoc(state.doc.lineAt(from).from, from).trim()) return indentMore(view);
  view.dispatch(state.replaceSelection(state.facet(indentUnit)));
  return true;
}
