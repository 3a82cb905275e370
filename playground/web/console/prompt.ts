// The line at the end of a console, in which code is typed.

import { startCompletion } from "@codemirror/autocomplete";
import {
  history,
  historyKeymap,
  indentMore,
  insertNewlineAndIndent,
  standardKeymap,
} from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { ask } from "../core/module.ts";
import type { Language } from "../core/protocol.ts";
import { type Completer, acceptFirstCompletion, completion } from "../editor/completion.ts";
import { mode } from "../editor/modes.ts";
import * as store from "../work/store.ts";

const HISTORY_LENGTH = 100;
const LONGEST_REMEMBERED = 2000;

/** The prompt of a line. The first line is number 1, and later ones get dots. */
export function promptOf({ prompt }: Language, line: number) {
  return line === 1 ? prompt : "... ".padStart(prompt.length);
}

export class Prompt {
  readonly view = new EditorView();
  #history: string[] = [];
  /** How far back in the history the text is from, and what was being typed before that. */
  #back = 0;
  #draft = "";

  constructor(
    private complete: Completer,
    private enter: (text: string) => void,
  ) {}

  setLanguage(language: Language) {
    const key = `history/${language.id}`;
    [this.#history, this.#back] = [store.get(key)?.split("\0") ?? [], 0];
    const submit = (view: EditorView) => {
      const text = view.state.doc.toString();
      const isAtEnd = view.state.doc.lines === 1 || view.state.selection.main.head === text.length;
      if (!isAtEnd || !ask("isWhole", { setup: { language: language.id }, text })) return false;
      this.#remember(key, text.trimEnd());
      this.#replace("");
      this.enter(text);
      return true;
    };
    const extensions = [
      lineNumbers({ formatNumber: (line) => promptOf(language, line) }),
      history(),
      mode(language.id),
      completion(() => ({ language: language.id }), this.complete, false),
      keymap.of([
        { key: "Enter", run: submit, shift: insertNewlineAndIndent },
        { key: "Tab", run: tab },
        { key: "ArrowUp", run: () => this.#recall(1) },
        { key: "ArrowDown", run: () => this.#recall(-1) },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": `${language.name} prompt` }),
    ];
    this.view.setState(EditorState.create({ extensions }));
  }

  #remember(key: string, text: string) {
    this.#back = 0;
    if (!text || text === this.#history.at(-1)) return;
    this.#history = [...this.#history, text].slice(-HISTORY_LENGTH);
    store.remember(
      key,
      this.#history.filter(({ length }) => length <= LONGEST_REMEMBERED).join("\0"),
    );
  }

  /** The arrows go through the history only from the first line and from the last. */
  #recall(further: 1 | -1) {
    const { doc, selection } = this.view.state;
    const back = this.#back + further;
    const isAtEdge = doc.lineAt(selection.main.head).number === (further === 1 ? 1 : doc.lines);
    if (!isAtEdge || back < 0 || back > this.#history.length) return false;
    if (this.#back === 0) this.#draft = doc.toString();
    this.#back = back;
    this.#replace(back === 0 ? this.#draft : this.#history[this.#history.length - back]);
    return true;
  }

  #replace(text: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: text.length } });
  }
}

/** On an empty prompt, Tab moves the focus on as it does anywhere else. */
function tab(view: EditorView) {
  const { doc, selection } = view.state;
  const line = doc.lineAt(selection.main.head);
  if (line.text.trim()) return acceptFirstCompletion(view) || startCompletion(view);
  return line.number > 1 && indentMore(view);
}
