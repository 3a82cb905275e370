// Markdown as elements. Markup in it stays text, because a link's task comes from a stranger.

import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { coloured } from "../editor/modes.ts";
import { element, preformatted } from "../ui/dom.ts";

type Child = Node | string;

/** What only the project's own pages may have. Without these, each is shown as plain text. */
export interface Extras {
  link?(address: string, children: Child[]): Child | undefined;
  image?(address: string, description: string): Child | undefined;
  transcript?(text: string): Child;
}

const TAGS = { paragraph: "p", blockquote: "blockquote", strong: "strong", em: "em", del: "del" };

export function renderMarkdown(text: string, extras: Extras = {}): Child[] {
  const all = (tokens: Token[] = []): Child[] =>
    tokens.flatMap((token) => one(token as MarkedToken));

  const one = (token: MarkedToken): Child | Child[] => {
    switch (token.type) {
      case "paragraph":
      case "blockquote":
      case "strong":
      case "em":
      case "del":
        return element(TAGS[token.type], "", ...all(token.tokens));
      case "heading":
        return heading(token.depth, all(token.tokens));
      case "list": {
        const items = token.items.map((item) => element("li", "", ...all(item.tokens)));
        return Object.assign(element(token.ordered ? "ol" : "ul", "", ...items), {
          start: token.start || 1,
        });
      }
      case "table":
        return table(token);
      case "code":
        return token.text.startsWith("$ ") && extras.transcript
          ? extras.transcript(token.text)
          : codeBlock(token.text, token.lang);
      case "codespan":
        return element("code", "", token.text);
      case "link":
        return extras.link?.(token.href, all(token.tokens)) ?? all(token.tokens);
      case "image":
        return extras.image?.(token.href, token.text) ?? token.text;
      case "text":
        return token.tokens ? all(token.tokens) : token.text;
      case "escape":
        return token.text;
      case "br":
      case "hr":
        return element(token.type, "");
      default:
        return token.type === "space" || token.raw.startsWith("<!--") ? [] : token.raw;
    }
  };

  const table = ({ header, rows }: Tokens.Table) => {
    const row = (tag: string, cells: Tokens.TableCell[]) =>
      element("tr", "", ...cells.map((cell) => element(tag, "", ...all(cell.tokens))));
    const whole = element("table", "", row("th", header), ...rows.map((cells) => row("td", cells)));
    return element("div", "wide", whole);
  };

  return all(Lexer.lex(text));
}

export function codeBlock(code: string, language = "") {
  return preformatted("code", ...coloured(code.trimEnd(), language));
}

/** Its anchor is the one that GitHub would give it. */
function heading(depth: number, children: Child[]) {
  const made = element(`h${depth}`, "", ...children);
  made.dataset.anchor = made.textContent
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
  return made;
}
