// Colour, brackets and indentation for each language.

import { pythonLanguage } from "@codemirror/lang-python";
import {
  type Language as Mode,
  StreamLanguage,
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { scheme } from "@codemirror/legacy-modes/mode/scheme";
import type { EditorState, Extension } from "@codemirror/state";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { languageNamed } from "../core/module.ts";
import { element } from "../ui/dom.ts";

const LOOKED_AT = 20_000;

/** The classes are those of the visualizer's styles. */
const COLOURS = tagHighlighter([
  { tag: tags.comment, class: "comment" },
  { tag: [tags.string, tags.escape], class: "string" },
  { tag: [tags.number, tags.atom], class: "number" },
  { tag: [tags.keyword, tags.bool, tags.null], class: "keyword" },
  { tag: [tags.function(tags.definition(tags.variableName)), tags.className], class: "callable" },
  { tag: tags.standard(tags.variableName), class: "callable" },
]);

/** Its state is the column after each bracket that is open. */
const calc = StreamLanguage.define<number[]>({
  startState: () => [],
  copyState: (open) => [...open],
  token(stream, open) {
    if (stream.match(/#.*/)) return "comment";
    if (stream.match(/\d[\w.]*/)) return "number";
    if (stream.match(/\w+/)) return isKeyword("calc", stream.current()) ? "keyword" : null;
    const character = stream.next();
    if (character === "(") open.push(stream.column() + 1);
    if (character === ")") open.pop();
    return null;
  },
  indent: (open) => open.at(-1) ?? 0,
  languageData: { commentTokens: { line: "#" } },
});

/** The mode calls every common name a built-in. This one tells the keywords from the others. */
const schemeWithKeywords = StreamLanguage.define({
  ...scheme,
  token(stream, state) {
    const style = scheme.token(stream, state);
    return /^(builtin|variable)/.test(style ?? "") && isKeyword("scheme", stream.current())
      ? "keyword"
      : style;
  },
  languageData: { commentTokens: { line: ";" }, wordChars: "!$%&*+-/:<=>?@^_~" },
});

const MODES = new Map<string, Mode>([
  ["calc", calc],
  ["scheme", schemeWithKeywords],
  ["schython", pythonLanguage],
  ["python", pythonLanguage],
  // The mode gives a character literal a style that CodeMirror does not know.
  ["rust", StreamLanguage.define({ ...rust, tokenTable: { special: tags.string } })],
]);

function isKeyword(language: string, word: string) {
  return languageNamed(language)?.keywords.split(" ").includes(word);
}

/** Python may be indented by any amount. The first block of the file shows what its writer chose. */
function unitIn({ doc }: EditorState) {
  return (
    /^\w.*:[ \t]*(?:#.*)?\n\s*?^( +|\t+)\S/m.exec(doc.sliceString(0, LOOKED_AT))?.[1] ?? "    "
  );
}

export function mode(language = ""): Extension {
  const unit = language === "scheme" ? indentUnit.of("  ") : indentUnit.compute(["doc"], unitIn);
  return [
    MODES.get(language) ?? [],
    unit,
    indentOnInput(),
    bracketMatching(),
    syntaxHighlighting(COLOURS),
  ];
}

/** Coloured code that is not in an editor. */
export function coloured(code: string, language = ""): (Node | string)[] {
  const tree = MODES.get(language)?.parser.parse(code);
  if (!tree) return [code];
  const pieces: (Node | string)[] = [];
  const add = (text: string, colour: string) =>
    pieces.push(colour ? element("span", colour, text) : text);
  highlightCode(code, tree, COLOURS, add, () => pieces.push("\n"));
  return pieces;
}
