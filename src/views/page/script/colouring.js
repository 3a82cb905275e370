// Colours for comments, strings, numbers and keywords. It is a guess, and changes no text.

/** The class of each group in a language's pattern, after none at all. */
export const COLOURS = ["", "comment", "string", "number", "keyword"];

const SCHEME_KEYWORDS =
  "and begin case cond cons-stream define define-record-type define-syntax delay do else if " +
  "lambda let let\\* letrec letrec\\* or quote set! syntax-rules unless when";
const PYTHON_KEYWORDS =
  "False None True and as assert break class continue def del elif else except finally for from " +
  "global if import in is lambda nonlocal not or pass raise return try while with yield";

/** @type {Record<string, RegExp[]>} One pattern for each colour, in the order of `COLOURS`. */
const PATTERNS = {
  Calc: [/#.*/, /(?!)/, /\b\d[\d.]*/],
  Scheme: [
    /;.*|#\|[^]*?\|#/,
    /#\\.\w*|"(?:\\[^]|[^"\\])*"/,
    /(?<![^\s()[\]'])(?:[-+]?\.?\d[\d./e]*|#t|#f|#true|#false)(?![^\s()[\]])/,
    new RegExp(`(?<=[([])(?:${SCHEME_KEYWORDS.replaceAll(" ", "|")})(?![^\\s()[\\]])`),
  ],
  Schython: [
    /#.*/,
    /"""[^]*?"""|'''[^]*?'''|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/,
    /\b\d[\w.]*/,
    new RegExp(`\\b(?:${PYTHON_KEYWORDS.replaceAll(" ", "|")})\\b`),
  ],
};

/**
 * For each unit of the text, an index into `COLOURS`.
 * @param {string} text
 * @param {string} language
 */
export function coloursOf(text, language) {
  const colours = new Uint8Array(text.length);
  const groups = PATTERNS[language].map((pattern) => `(${pattern.source})`);
  for (const match of text.matchAll(new RegExp(groups.join("|"), "g"))) {
    colours.fill(match.indexOf(match[0], 1), match.index, match.index + match[0].length);
  }
  return colours;
}
