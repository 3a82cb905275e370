// A transcript in a chapter. Run turns it into a real console, in the same place.

import { Console } from "../console/console.ts";
import { languageOfFile, languages } from "../core/module.ts";
import type { Setup, Texts } from "../core/protocol.ts";
import { coloured } from "../editor/modes.ts";
import { button, element, preformatted } from "../ui/dom.ts";
import { type Exchange, type Invocation, exchangesIn, invocationOf } from "./commands.ts";
import { openExample } from "./examples.ts";
import { codeBlock } from "./markdown.ts";
import { textAt } from "./material.ts";

/** Each console has a Worker, so only the latest few are left running. */
const MOST_LIVE = 4;

let live: Console[] = [];

export function closeTranscripts() {
  for (const each of live.splice(0)) each.close();
}

/** What `cat` shows is added to `files`, for the later commands on the page. */
export function transcript(text: string, files: Texts) {
  return element(
    "div",
    "transcript",
    ...exchangesIn(text).map((exchange) => card(exchange, files)),
  );
}

function card(exchange: Exchange, files: Texts) {
  const { command, lines } = exchange;
  const frame = (title: Node, body: Node, ...buttons: Node[]) =>
    element("figure", "", element("figcaption", "", title, ...buttons), body);
  const path = /^cat (\S+)$/.exec(command)?.[1];
  if (path) {
    const [text, language] = [(files[path] = `${lines.join("\n")}\n`), languageOfFile(path)];
    const edit = button("Open in the editor", () => openExample(path, text));
    return frame(
      element("code", "", path),
      codeBlock(text, language?.id),
      ...(language ? [edit] : []),
    );
  }
  const [title, shown] = [element("code", "", `$ ${command}`), printed(lines)];
  const invocation = invocationOf(exchange);
  const main = invocation?.setup.main;
  const program = main && (files[main] ?? textAt(main));
  if (!invocation || (main && !program))
    return frame(title, shown, element("span", "aside", "at a terminal"));

  const setup = {
    ...invocation.setup,
    files: { ...files, ...(main && program ? { [main]: program } : {}) },
  };
  let console: Console | undefined;
  const stop = Object.assign(
    button("Stop", () => console?.stop()),
    { hidden: true },
  );
  const run = button(
    "Run",
    async () => {
      console ??= liveConsole(setup, invocation, stop);
      shown.replaceWith(console.root);
      run.textContent = "Run again";
      await replay(console, setup, invocation);
    },
    "primary",
  );
  run.ariaLabel = `Run ${command}`;
  return frame(title, shown, stop, run);
}

/** The lines as they are written, with colour on the inputs. */
function printed(lines: string[]) {
  const pieces = lines.map((line) => {
    const language = languages.find(({ prompt }) => line.startsWith(prompt));
    if (!language) return [`${line}\n`];
    const code = coloured(line.slice(language.prompt.length), language.id);
    return [element("span", "prompt-sign", language.prompt), ...code, "\n"];
  });
  return Object.assign(preformatted("code", ...pieces.flat()), { hidden: lines.length === 0 });
}

function liveConsole(setup: Setup, { language }: Invocation, stop: HTMLElement) {
  const made = new Console(() => setup);
  made.setLanguage(language);
  made.activityChanged.listen((activity) => (stop.hidden = activity === "idle"));
  return made;
}

async function replay(console: Console, setup: Setup, { text, inputs, hasPrompt }: Invocation) {
  live = [...live.filter((other) => other !== console), console];
  if (live.length > MOST_LIVE) live.shift()?.close();
  const interpreter = console.start(setup);
  console.log.clear();
  console.root.ariaBusy = "true";
  if (setup.main) await console.perform({ do: "run" });
  if (text !== undefined) await console.perform({ do: "enter", text, files: {} });
  for (const input of inputs) if (interpreter.isAlive) await console.enter(input);
  if (!hasPrompt && interpreter.isAlive) await console.perform({ do: "end" });
  console.root.ariaBusy = "false";
  if (hasPrompt && console.root.parentElement?.contains(document.activeElement)) console.focus();
}
