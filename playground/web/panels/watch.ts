// The Steps panel. It records the program, and records it again after each edit.

import type { Setup } from "../core/protocol.ts";
import { editor, lineNumberClicked } from "../editor/editor.ts";
import { light } from "../editor/lighting.ts";
import { markError } from "../editor/problems.ts";
import { button, byId, counted, debounced } from "../ui/dom.ts";
import { bringForward, currentPanel, panelChanged, showPanel } from "../ui/layout.ts";
import { type Action, messageOf } from "../ui/notices.ts";
import { themeChanged } from "../ui/theme.ts";
import { changed, project } from "../work/workspace.ts";
import { Recorder } from "./recorder.ts";
import { latest, setBusy, stepped, stopPressed, wholeInput } from "./run.ts";
import { type Position, type Sight, Visualizer } from "./visualizer.ts";

const PAUSE_MS = 500;

/** What is being watched, and how far the user has got. */
interface Subject {
  /** One of the project's programs. Only such a subject follows edits. */
  main?: string;
  /** For any other code: what to call it, and how to run it. */
  about?: string;
  setup?: Setup;
  position: Position;
  sight?: Sight;
  /** Whether the recording is missing, or is of an older program. */
  isStale: boolean;
  /** Whether the user has just asked to watch, and has done nothing else since. */
  takesFocus: boolean;
}

const recorder = new Recorder(byId("steps-input"));
const visualizer = new Visualizer(byId("visualizer"));
let subject: Subject = { position: { step: 0, byLine: false }, isStale: true, takesFocus: false };
let recordings = 0;

export function connectWatch() {
  byId("watch").onclick = () => watch();
  const recordSoon = debounced(PAUSE_MS, recordIfStale);
  changed.listen((change) => {
    if (change === "project") begin({ main: project.main });
    if (change !== "open") markStale();
    subject.takesFocus = false;
    describe();
    arrange();
    recordSoon();
  });
  panelChanged.listen(() => {
    if (currentPanel() !== "steps") {
      // The program may run meanwhile, with other input and other random numbers.
      cancel();
      markStale();
    } else if (subject.main !== undefined && subject.main !== project.main) {
      begin({ main: project.main });
    }
    arrange();
    void recordIfStale();
  });
  stopPressed.listen(() => cancel() && fail("The recording was stopped."));
  stepped.listen((page) => {
    open({ about: "These are the steps of what you typed at the prompt.", isStale: false });
    visualizer.load(page);
  });
  recorder.asked.listen(() => {
    setNote("The program reads input. Type it here first, and then step through the run.");
    if (subject.takesFocus) recorder.focus();
  });
  recorder.typed.listen((line) => subject.main && latest.typed.push(line));
  visualizer.loaded.listen(() => {
    arrange();
    visualizer.tell(subject.position);
  });
  visualizer.moved.listen(follow);
  lineNumberClicked.listen((line) => isBesideSource() && visualizer.tell({ line }));
  themeChanged.listen(arrange);
  new ResizeObserver(arrange).observe(byId("editor"));
}

export function watch(position?: Position) {
  open({ main: project.main, ...(position && { position }) });
}

/** Steps through a program that is not in the editor. */
export function watchOther(about: string, setup: Setup) {
  open({ about, setup });
}

/** The step of `main` that is being shown, if one is. */
export function watchedPosition(main: string): Position | undefined {
  return currentPanel() === "steps" && subject.main === main ? subject.sight : undefined;
}

function open(wanted: Partial<Subject>) {
  begin({ ...wanted, takesFocus: true });
  showPanel("steps");
  bringForward("code");
  void recordIfStale();
}

function begin(wanted: Partial<Subject>) {
  cancel();
  visualizer.clear();
  const position = { step: 0, byLine: subject.position.byLine };
  subject = { position, isStale: true, takesFocus: false, ...wanted };
  describe();
}

function markStale() {
  if (subject.main === undefined) return;
  subject.isStale = true;
  byId("visualizer").ariaBusy = "true";
}

/** Says whether anything was being recorded. */
function cancel() {
  const wasRecording = setBusy("steps", false);
  recordings++;
  if (wasRecording) recorder.cancel();
  subject.isStale ||= wasRecording;
  return wasRecording;
}

async function recordIfStale() {
  if (!subject.isStale || currentPanel() !== "steps") return;
  if (subject.main !== undefined && !project.files.has(subject.main)) begin({ main: project.main });
  const setup = subject.setup ?? {
    ...project.setup(subject.main),
    input: wholeInput(),
    seed: latest.seed,
  };
  const mine = ++recordings;
  subject.isStale = false;
  setBusy("steps", true);
  byId("visualizer").ariaBusy = "true";
  try {
    const [page, error] = await recorder.record(setup);
    if (mine !== recordings) return;
    setBusy("steps", false);
    if (subject.main) markError(error, setup.files);
    visualizer.load(page);
    describe();
  } catch (error) {
    if (mine === recordings && cancel()) fail(messageOf(error));
  }
}

function fail(reason: string) {
  visualizer.clear();
  Object.assign(subject, { sight: undefined, isStale: false, takesFocus: false });
  byId("visualizer").ariaBusy = "false";
  setNote(reason, ["Try again", () => watch()]);
  lightSource();
}

function describe() {
  const { main, about = `These are the steps of ${main}.` } = subject;
  const typeAgain = () => {
    latest.typed = [];
    watch();
  };
  const lines = counted(latest.typed.length, "line");
  if (main !== project.main) setNote(about, [`Step through ${project.main}`, () => watch()]);
  else if (latest.typed.length === 0) setNote("");
  else setNote(`This run uses the ${lines} of input that you typed.`, ["Type again", typeAgain]);
}

function setNote(text: string, ...actions: Action[]) {
  byId("steps-note").hidden = text === "";
  byId("steps-note").replaceChildren(
    text,
    ...actions.map(([label, act]) => button(label, act, "plain")),
  );
}

function follow(sight: Sight) {
  // Whoever is at the end of the run wants to see how the edited program ends.
  const step = sight.isLast && sight.step > 0 ? Infinity : sight.step;
  if (subject.takesFocus) visualizer.focus();
  Object.assign(subject, { sight, position: { step, byLine: sight.byLine }, takesFocus: false });
  byId("visualizer").ariaBusy = String(subject.isStale);
  document.body.dataset.kind = sight.kind;
  lightSource();
}

/** If the editor shows the one recorded file, it stands in for the visualizer's own listing. */
function isBesideSource() {
  const [{ sources }, isInSight] = [visualizer, byId("editor").offsetHeight > 0];
  const isOpen =
    sources.length === 1 && sources[0].name === project.open && subject.main === project.open;
  return isOpen && isInSight && (subject.isStale || isUpToDate());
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
  if (!editor.composing) light(editor, isLit ? subject.sight?.place : undefined);
}
