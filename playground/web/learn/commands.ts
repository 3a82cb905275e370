// Reads a transcript. There `$ ` starts a command, a prompt marks typed input, and the rest is output.

import { languageNamed } from "../core/module.ts";
import { END_OF_INPUT, type Language, type Setup } from "../core/protocol.ts";

/** One command, with all that follows it. */
export interface Exchange {
  command: string;
  lines: string[];
}

/** A command of one of the languages, as the page can run it. */
export interface Invocation {
  language: Language;
  setup: Setup;
  /** What `-c` gives. */
  text?: string;
  hasPrompt: boolean;
  inputs: string[];
}

const UNITS = "KMG";

/** What each flag does to the setup, given the next word if it takes one. */
const FLAGS: Record<string, (next: () => string) => Partial<Setup> | undefined> = {
  "--echo": () => ({ echo: true }),
  "--fold-case": () => ({ foldCase: true }),
  "--trace": () => ({ show: "trace" }),
  "--calls": () => ({ show: "calls" }),
  "--show": (next) => ({ show: next() }),
  "--dialect": (next) => ({ dialect: next() }),
  "--scope": (next) => ({ scope: next() }),
  "--order": (next) => ({ order: next() }),
  "--engine": (next) => ({ engine: next() }),
  "--max-depth": (next) => ({ maxDepth: Number(next()) }),
  "--max-steps": (next) => ({ maxSteps: Number(next()) }),
  "--max-memory": (next) => ({ maxMemory: bytes(next()) }),
  // The page shows that picture already.
  "--diagram": (next) => (next().endsWith(".svg") ? {} : undefined),
};

export function exchangesIn(transcript: string): Exchange[] {
  return transcript
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [command, ...lines] = part.trimEnd().split("\n");
      return { command, lines };
    });
}

/** Gives nothing for a command that needs a real terminal. */
export function invocationOf({ command, lines }: Exchange): Invocation | undefined {
  const words = Array.from(
    command.matchAll(/"([^"]*)"|'([^']*)'|\S+/g),
    (word) => word[1] ?? word[2] ?? word[0],
  );
  const next = () => words.shift() ?? "";
  const language = languageNamed(next());
  if (!language) return;
  const setup: Setup = { language: language.id };
  let [text, isInteractive]: [string | undefined, boolean] = [undefined, false];
  while (words.length > 0) {
    const word = next();
    const change = word.startsWith("-") ? FLAGS[word]?.(next) : { main: word };
    if (word === "-c") text = next();
    else if (word === "-i") isInteractive = true;
    else if (change) Object.assign(setup, change);
    else return;
  }
  const hasPrompt = isInteractive || (!setup.main && text === undefined);
  // The transcript shows no typing, so a program that reads finds the end of its input.
  if (!hasPrompt) setup.input = END_OF_INPUT;
  return { language, setup, text, hasPrompt, inputs: inputsIn(lines, language) };
}

function inputsIn(lines: string[], { prompt }: Language) {
  const inputs: string[][] = [];
  let mayGoOn = false;
  for (const line of lines) {
    const further: string | undefined = mayGoOn ? /^ *\.\.\. ?(.*)/.exec(line)?.[1] : undefined;
    if (line.startsWith(prompt)) inputs.push([line.slice(prompt.length)]);
    else if (further !== undefined) inputs.at(-1)?.push(further);
    mayGoOn = line.startsWith(prompt) || further !== undefined;
  }
  return inputs.map((input) => input.join("\n"));
}

function bytes(size: string) {
  return parseFloat(size) * 1024 ** (UNITS.indexOf(size.slice(-1)) + 1);
}
