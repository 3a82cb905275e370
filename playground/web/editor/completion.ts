// Completion. The names and their help come from a real interpreter.

import {
  type CompletionContext,
  type CompletionResult,
  acceptCompletion,
  autocompletion,
  completeAnyWord,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorView } from "@codemirror/view";
import { Helper, Notes } from "../core/helper.ts";
import type { Completion, Setup } from "../core/protocol.ts";
import { element } from "../ui/dom.ts";

/** After a dot, where the kind of value is not known, the methods of these are offered. */
const COMMON_TYPES = ["str", "list", "dict", "set"];

const [nameFinder, helpFinder] = [new Helper(), new Helper()];

/** Gives the words that could end a line. */
export type Completer = (
  line: string,
  context: CompletionContext,
) => Promise<Completion | undefined>;

/** Nothing is chosen until the user chooses, so Enter always does its usual job. */
export function completion(setup: () => Setup, complete: Completer, opensByItself: boolean) {
  const source = async (context: CompletionContext): Promise<CompletionResult | null> => {
    const { state, pos } = context;
    const line = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    if (/comment|string/i.test(syntaxTree(state).resolveInner(pos, -1).name)) return null;
    if (!context.explicit && !/[\p{L}_][^\s()[\]{},:;'"=]*$/u.test(line)) return null;
    const found = await complete(line, context).catch(() => undefined);
    if (!found) return null;
    const owner = /[\w.]+\.$/.exec(line.slice(0, line.length - found.word.length))?.[0] ?? "";
    const info = ({ label }: { label: string }) => helpOn(setup(), owner + label);
    return {
      from: pos - found.word.length,
      options: found.words.map((label) => ({ label, info })),
    };
  };
  return autocompletion({
    override: [source],
    activateOnTyping: opensByItself,
    selectOnOpen: false,
    icons: false,
    interactionDelay: 0,
  });
}

export function acceptFirstCompletion(view: EditorView) {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

/** For a program that has not run: built-ins, what it imports from the library, and its own words. */
export async function completeInFile(setup: Setup, line: string, context: CompletionContext) {
  const interpreter = await withImports(nameFinder, setup, new Notes());
  const found = await interpreter.complete(line);
  const isAttribute = line.endsWith(`.${found.word}`);
  if (isAttribute && found.words.length === 0 && setup.language === "schython") {
    for (const type of COMMON_TYPES) {
      found.words.push(...(await interpreter.complete(`${type}.${found.word}`)).words);
    }
  }
  const own = (await completeAnyWord(context))?.options.map(({ label }) => label) ?? [];
  const fitting = own.filter((word) => word.startsWith(found.word) && !/^\d/.test(word));
  return { ...found, words: [...new Set([...fitting, ...found.words])] };
}

async function helpOn(setup: Setup, name: string) {
  const notes = new Notes();
  try {
    const interpreter = await withImports(helpFinder, setup, notes);
    notes.output = "";
    await interpreter.perform({ do: "enter", text: `:help ${name}`, files: {} });
  } catch {
    // The user has moved on to another name.
  }
  return notes.output ? element("div", "", notes.output.split("\n\n")[0]) : null;
}

/** It has none of the user's files, so none of their code runs. */
async function withImports(
  helper: Helper,
  { language, dialect, main = "", files }: Setup,
  notes: Notes,
) {
  const interpreter = helper.start({ language, dialect }, notes);
  const imports = files?.[main]?.match(/^(import|from) [\w., *]+$/gm);
  if (imports) await interpreter.perform({ do: "enter", text: imports.join("\n"), files: {} });
  return interpreter;
}
