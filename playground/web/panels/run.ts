// Run and Stop, the console, and the program's input.

import { Console } from "../console/console.ts";
import { type Ending, INTERRUPTED, type Texts } from "../core/protocol.ts";
import { markError } from "../editor/problems.ts";
import { byId, find } from "../ui/dom.ts";
import { bringForward, showPanel } from "../ui/layout.ts";
import { notify } from "../ui/notices.ts";
import { Signal } from "../ui/signal.ts";
import { downloadZip } from "../work/disk.ts";
import { faultInName } from "../work/project.ts";
import { changed, project } from "../work/workspace.ts";

/** A program must not fill the storage that the user's own work needs. */
const [MOST_KEPT_FILES, MOST_KEPT_CHARACTERS] = [20, 200_000];

export const mainConsole = new Console(() => ({ ...project.setup(), seed: latest.seed }));
/** `:step` has made a page. */
export const stepped = new Signal<string>();
export const stopPressed = new Signal();

/** What makes the latest run repeatable: the lines that were typed, and its random numbers. */
export const latest = { typed: [] as string[], seed: freshSeed() };

export function connectRun() {
  const input = find("input", HTMLTextAreaElement);
  byId("console-panel").append(mainConsole.root);
  byId("run").onclick = () => run();
  byId("stop").onclick = stop;
  byId("clear").onclick = () => mainConsole.clear();
  input.oninput = () => project.set("input", input.value);
  mainConsole.marked.listen(([mark, files]) => markError(mark, files, true));
  mainConsole.activityChanged.listen((activity) => {
    setBusy("console", activity !== "idle");
    say({ idle: "", running: "Running…", reading: "Waiting for input" }[activity]);
    if (activity === "reading") showConsole();
  });
  mainConsole.ended.listen(([ending, files]) => {
    keepWrittenFiles(ending.written, files);
    if (ending.page) stepped.emit(ending.page);
  });
  changed.listen((change) => {
    if (input.value !== project.setting("input")) input.value = project.setting("input");
    byId("input-tab").classList.toggle("has-text", input.value !== "");
    byId("run").title = `Run ${project.main} (Ctrl Enter)`;
    if (change !== "project") return;
    mainConsole.setLanguage(project.language);
    mainConsole.log.clear();
    latest.typed = [];
  });
}

/** With `test`, it checks the examples in the file, as `--test` does. */
export async function run(how: "run" | "test" = "run", seed = freshSeed()) {
  showConsole();
  markError(undefined);
  mainConsole.start({ ...project.setup(), seed });
  mainConsole.log.clear();
  Object.assign(latest, { typed: [], seed });
  const [{ typed }, owner] = [mainConsole, project];
  const start = performance.now();
  const ending = await mainConsole.perform({ do: how });
  // What is typed later, for code at the prompt, is not this program's input.
  if (typed === mainConsole.typed && owner === project) latest.typed = [...typed];
  if (!ending) return;
  say(`${outcome(ending)} ${((performance.now() - start) / 1000).toFixed(2)} s`);
}

export function stop() {
  mainConsole.stop();
  stopPressed.emit();
}

/** All that the latest run read. */
export function wholeInput() {
  return [
    project.setting("input").replace(/([^\n])$/, "$1\n"),
    ...latest.typed.map((line) => `${line}\n`),
  ].join("");
}

const busy = new Set<string>();

/** Stop is offered while any part of the page is busy. This says whether `part` was, until now. */
export function setBusy(part: string, isBusy: boolean) {
  const wasBusy = busy.delete(part);
  if (isBusy) busy.add(part);
  byId("stop").ariaDisabled = String(busy.size === 0);
  return wasBusy;
}

function freshSeed() {
  return crypto.getRandomValues(new Uint32Array(1))[0];
}

function showConsole() {
  showPanel("console");
  bringForward("code");
}

function say(status: string) {
  byId("status").textContent = status;
}

function outcome({ status, hasExited }: Ending) {
  if (hasExited) return `Exited with status ${status} after`;
  if (status === INTERRUPTED) return "Stopped after";
  return status === 0 ? "Finished in" : "Failed after";
}

function keepWrittenFiles(written: Texts, before: Texts) {
  const files = Object.entries(written);
  const size = files.reduce((sum, [, text]) => sum + text.length, 0);
  const isTooMuch = files.length > MOST_KEPT_FILES || size > MOST_KEPT_CHARACTERS;
  if (isTooMuch || files.some(([name]) => faultInName(name))) {
    const text = "The files that the program wrote cannot all be kept in the page.";
    return notify("file", text, ["Download them", () => downloadZip("written", files)]);
  }
  for (const [name, text] of files) project.keepOutput(name, text, before[name]);
}
