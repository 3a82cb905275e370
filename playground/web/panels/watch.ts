// The Steps panel. It records the program, and records it again after each edit.

import { InputField } from "../console/input.ts";
import { Log } from "../console/log.ts";
import { Helper } from "../core/helper.ts";
import type { Setup } from "../core/protocol.ts";
import { Lost } from "../core/thread.ts";
import { editor, lineNumberClicked } from "../editor/editor.ts";
import { light } from "../editor/lighting.ts";
import { markError } from "../editor/problems.ts";
import { button, byId, counted, debounced } from "../ui/dom.ts";
import { bringForward, currentPanel, panelChanged, showPanel } from "../ui/layout.ts";
import { type Action, messageOf } from "../ui/notices.ts";
import { themeChanged } from "../ui/theme.ts";
import { changed, project } from "../work/workspace.ts";
import { latest, setBusy, stepped, stopPressed, wholeInput } from "./run.ts";
import { type Position, type Sight, Visualizer } from "./visualizer.ts";

const PAUSE_MS = 500;
/** The recording is full long before this. The rest is run only to see how the program ends. */
const MOST_STEPS = 20_000_000;

const helper = new Helper();
const visualizer = new Visualizer(byId("visualizer"));
const log = new Log(byId("steps-input"));
const input = new InputField(log);

/** The file to record, or else some other code and what to call it. */
let subject: { main: string } | { about: string; setup?: Setup } = { main: "" };
let position: Position = { step: 0, byLine: false };
let sight: Sight | undefined;
/** Whether the user has asked for this recording, and has not merely edited the program. */
let takesFocus = false;
let isStale = true;

export function connectWatch() {
  byId("watch").onclick = () => watch();
  const recordSoon = debounced(PAUSE_MS, recordIfStale);
  changed.listen((change) => {
    if (change === "project") forget();
    if (change !== "open") isStale = "main" in subject;
    byId("visualizer").ariaBusy = String(isStale);
    arrange();
    recordSoon();
  });
  panelChanged.listen(() => {
    // The program may have run meanwhile, with other input and other random numbers.
    if (currentPanel() !== "steps" && "main" in subject) isStale = true;
    arrange();
    recordIfStale();
  });
  stopPressed.listen(() => helper.cancel());
  stepped.listen((page) => {
    begin({ about: "These are the steps of what you typed at the prompt." });
    visualizer.load(page);
  });
  visualizer.loaded.listen(() => {
    arrange();
    visualizer.tell(position);
  });
  visualizer.moved.listen(follow);
  lineNumberClicked.listen((line) => isBesideSource() && visualizer.tell({ line }));
  themeChanged.listen(arrange);
  new ResizeObserver(arrange).observe(byId("editor"));
}

export function watch(from?: Position) {
  begin({ main: project.main }, from);
  void record();
}

/** Steps through a program that is not in the editor. */
export function watchOther(about: string, setup: Setup) {
  begin({ about, setup });
  void record();
}

/** The step of the project's own program that is being shown, if one is. */
export function watchedPosition() {
  const isOwn = currentPanel() === "steps" && "main" in subject && subject.main === project.main;
  return isOwn && sight ? { step: sight.step, byLine: sight.byLine } : undefined;
}

function begin(what: typeof subject, from = { step: 0, byLine: position.byLine }) {
  forget();
  [subject, position, takesFocus, isStale] = [what, from, true, false];
  describe();
  showPanel("steps");
  bringForward("code");
}

function forget() {
  helper.cancel();
  visualizer.clear();
  [subject, position, sight] = [{ main: "" }, { ...position, step: 0 }, undefined];
}

function recordIfStale() {
  if (isStale && currentPanel() === "steps") void record();
}

let recordings = 0;

async function record() {
  if ("main" in subject && !project.files.has(subject.main)) subject = { main: project.main };
  const own = () => ({
    ...project.setup((subject as { main: string }).main),
    input: wholeInput(),
    seed: latest.seed,
  });
  const setup = "main" in subject ? own() : subject.setup;
  if (!setup) return;
  const mine = ++recordings;
  isStale = false;
  setRecording(true);
  const interpreter = helper.start(
    { ...setup, maxSteps: setup.maxSteps ?? MOST_STEPS, show: "recording" },
    {
      show: (batch) => {
        log.show(batch);
        for (const mark of batch.marks) if ("main" in subject) markError(mark, setup.files);
      },
      readLine,
    },
  );
  try {
    await interpreter.perform({ do: "run" });
    const { page } = await interpreter.perform({ do: "end" });
    if (page && mine === recordings) visualizer.load(page);
    describe();
  } catch (error) {
    if (mine !== recordings) return;
    const isStopped = error instanceof Lost && error.reason === "ended";
    if (!isStopped || visualizer.sources.length > 0 || !byId("visualizer").firstChild)
      visualizer.clear();
    setNote(isStopped ? "The recording was stopped." : messageOf(error), [
      "Try again",
      () => watch(),
    ]);
  } finally {
    if (mine === recordings) setRecording(false);
  }
}

function setRecording(isRecording: boolean) {
  setBusy("steps", isRecording);
  if (isRecording) byId("visualizer").ariaBusy = "true";
  input.close();
  log.clear();
  log.root.remove();
  byId("steps-input").hidden = true;
}

/** The steps are those of a whole run, so the input is asked for first. */
async function readLine() {
  setNote("The program reads input. Type it here first, and then step through the run.");
  byId("steps-input").append(log.root);
  byId("steps-input").hidden = false;
  const line = await input.read(takesFocus);
  latest.typed.push(line);
  return line;
}

function describe() {
  const typeAgain = () => {
    latest.typed = [];
    watch();
  };
  if ("about" in subject) setNote(subject.about, ["Step through my program", () => watch()]);
  else if (latest.typed.length === 0) setNote("");
  else
    setNote(`This run uses the ${counted(latest.typed.length, "line")} of input that you typed.`, [
      "Type again",
      typeAgain,
    ]);
}

function setNote(text: string, ...actions: Action[]) {
  byId("steps-note").hidden = text === "";
  byId("steps-note").replaceChildren(
    text,
    ...actions.map(([label, act]) => button(label, act, "plain")),
  );
}

function follow(seen: Sight) {
  sight = seen;
  // Whoever is at the end of the run wants to see how the edited program ends.
  position = { step: seen.isLast && seen.step > 0 ? Infinity : seen.step, byLine: seen.byLine };
  byId("visualizer").ariaBusy = String(isStale);
  document.body.dataset.kind = seen.kind;
  if (takesFocus) visualizer.focus();
  takesFocus = false;
  lightSource();
}

/** If the editor shows the one recorded file, it stands in for the visualizer's own listing. */
function isBesideSource() {
  const [{ sources }, isInSight] = [visualizer, byId("editor").offsetHeight > 0];
  const isOpen = sources.length === 1 && sources[0].name === project.open && "main" in subject;
  return isOpen && isInSight && (isStale || isUpToDate());
}

function isUpToDate() {
  return visualizer.sources[0]?.text === editor.state.doc.toString();
}

function arrange() {
  visualizer.tell({
    hidesSource: isBesideSource(),
    theme: document.documentElement.dataset.theme ?? "",
  });
  lightSource();
}

function lightSource() {
  const isLit = currentPanel() === "steps" && isBesideSource() && isUpToDate();
  if (!editor.composing) light(editor, isLit ? sight?.place : undefined);
}
