// Draws an error in the editor: a wavy line, and its message and help under that line of code.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Mark } from "../core/protocol.ts";
import { element } from "../ui/dom.ts";

const marked = StateEffect.define<DecorationSet>();
const WAVY = Decoration.mark({ class: "wrong" });

class Explanation extends WidgetType {
  constructor(private mark: Mark) {
    super();
  }

  toDOM() {
    const { message, help } = this.mark;
    return element(
      "div",
      "explanation",
      message,
      help ? element("div", "blue", `help: ${help}`) : "",
    );
  }
}

/** An edit takes the error away, because it may have mended it. */
export const underlining = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(marked))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

export function underline(view: EditorView, mark: Mark | undefined, scrolls = false) {
  if (!mark) {
    if (view.state.field(underlining).size > 0)
      view.dispatch({ effects: marked.of(Decoration.none) });
    return;
  }
  const { doc } = view.state;
  const [[first, startColumn], [last, endColumn]] = mark.ends;
  const line = doc.line(Math.min(first, doc.lines));
  // Something that is missing at the end of a line is marked at the character before.
  const from = line.from + Math.max(0, Math.min(startColumn, line.length - 1));
  const to = last > first ? line.to : Math.min(Math.max(line.from + endColumn, from + 1), line.to);
  const below = Decoration.widget({ widget: new Explanation(mark), block: true, side: 1 }).range(
    line.to,
  );
  const effects: StateEffect<unknown>[] = [
    marked.of(Decoration.set(from < to ? [WAVY.range(from, to), below] : below)),
  ];
  if (scrolls) effects.push(EditorView.scrollIntoView(from, { yMargin: 80 }));
  view.dispatch({ effects });
}
