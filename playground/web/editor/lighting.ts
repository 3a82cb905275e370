// Lights the part of the source that the visualizer's step is about.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

export interface Place {
  start: number;
  end: number;
}

const lit = StateEffect.define<Place | undefined>();
const LINE = Decoration.line({ class: "line-of-step" });
const PART = Decoration.mark({ tagName: "mark" });

/** An edit puts the light out, because the recording is then of another program. */
export const lighting = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, docChanged, newDoc }) {
    const news = effects.find((effect) => effect.is(lit));
    if (!news) return docChanged ? Decoration.none : old;
    if (!news.value) return Decoration.none;
    const { start, end } = news.value;
    const line = LINE.range(newDoc.lineAt(start).from);
    return Decoration.set(start < end ? [line, PART.range(start, end)] : line);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function light(view: EditorView, place: Place | undefined) {
  const effects: StateEffect<unknown>[] = [lit.of(place)];
  if (place && !view.hasFocus)
    effects.push(EditorView.scrollIntoView(place.start, { yMargin: 60 }));
  view.dispatch({ effects });
}
