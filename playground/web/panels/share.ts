// The Share dialog, which makes a link.

import { Thread } from "../core/thread.ts";
import { byId, debounced, element, find, grouped } from "../ui/dom.ts";
import { messageOf } from "../ui/notices.ts";
import { fragmentOf, writeLink } from "../work/link.ts";
import type { Setting } from "../work/project.ts";
import * as store from "../work/store.ts";
import { project } from "../work/workspace.ts";
import { latest, wholeInput } from "./run.ts";
import { watchedPosition } from "./watch.ts";

/** Some mail and chat programs cut a longer link short. */
const LONG_LINK = 8000;
const PAUSE_MS = 300;
/** What a teacher types here is work too, so it is kept when the dialog closes. */
const DRAFTED = ["task", "examples"] as const;

const thread = new Thread();
const isTicked = (id: string) => find(id, HTMLInputElement).checked;
const area = (id: string) => find(id, HTMLTextAreaElement);
const draftKey = (name: string) => `${project.id}/draft/${name}`;
const sharedProgram = () => project.answer ?? project.main;
let updates = 0;

export function connectShare() {
  const updateSoon = debounced(PAUSE_MS, update);
  byId("share").onclick = open;
  byId("share-options").oninput = () => {
    setLink("", "");
    updateSoon();
  };
  for (const name of DRAFTED) {
    area(`share-${name}`).oninput = () => store.set(draftKey(name), area(`share-${name}`).value);
  }
  byId("copy").onclick = copy;
  area("share-link").onfocus = () => area("share-link").select();
}

async function open() {
  const position = watchedPosition(sharedProgram());
  byId("share-step-option").hidden = !position;
  byId("share-step-label").textContent = `Open at step ${grouped((position?.step ?? 0) + 1)}`;
  const needed = filesNeededBy(sharedProgram());
  const others = [...project.files.keys()].filter((name) => name !== sharedProgram()).sort();
  byId("share-files").replaceChildren(...others.map((name) => fileOption(name, needed.has(name))));
  for (const name of DRAFTED)
    area(`share-${name}`).value = store.get(draftKey(name)) ?? project.setting(name);
  find("share-exercise", HTMLDetailsElement).open = DRAFTED.some(
    (name) => area(`share-${name}`).value,
  );
  byId("share-form").textContent = `Here, ${project.language.formOfExamples.replaceAll("`", "")}.`;
  setLink("", "");
  find("sharing", HTMLDialogElement).showModal();
  byId("copy").focus();
  await update();
}

/** Those that it names, and so on. Any other file may be private, such as a teacher's solution. */
function filesNeededBy(main: string) {
  const needed = new Set([main]);
  for (const user of needed) {
    const lines = project.files.get(user)?.split("\n") ?? [];
    const imported = lines
      .filter((line) => /^\s*(import|from) /.test(line))
      .flatMap((line) => line.split("#")[0].split(/[^\p{L}\p{N}_]+/u));
    for (const name of project.files.keys()) {
      const stem = name.replace(/\.[^.]*$/, "");
      const isQuoted = lines.some((line) => line.includes(name) || line.includes(`"${stem}"`));
      if (isQuoted || imported.includes(stem.split("/")[0])) needed.add(name);
    }
  }
  return needed;
}

function fileOption(value: string, checked: boolean) {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", value, checked });
  return element("label", "", box, ` Include ${value}`);
}

async function update() {
  const mine = ++updates;
  let [link, note] = ["", ""];
  try {
    await checkExamples();
    link = await makeLink();
    if (link.length > LONG_LINK)
      note = "This link is long. Some mail and chat programs will cut it short.";
    if (location.protocol === "file:")
      note =
        "This page is a file on your computer, so the link will not open on another. There, paste it into More, Open a link.";
  } catch (error) {
    note = `No link can be made: ${messageOf(error)}.`;
  }
  if (mine === updates) setLink(link, note);
}

/** A teacher should hear of a mistake in the examples before the students do. */
async function checkExamples() {
  const examples = area("share-examples").value;
  if (thread.isBusy) thread.end();
  if (examples.trim()) await thread.ask("try", { setup: project.setup(sharedProgram()), examples });
}

async function makeLink() {
  const position = isTicked("share-step") ? watchedPosition(sharedProgram()) : undefined;
  const all: [Setting, string][] = [
    ["input", position || isTicked("share-input") ? wholeInput() : ""],
    ["task", area("share-task").value.trim()],
    ["examples", area("share-examples").value.trim() && area("share-examples").value],
    ...project.switches.map((name): [Setting, string] => [name, project.setting(name)]),
  ];
  const settings = Object.fromEntries(all.filter(([, value]) => value));
  const [language, main] = [project.language, sharedProgram()];
  const ticked = byId("share-files").querySelectorAll<HTMLInputElement>(":checked");
  const names = [main, ...Array.from(ticked, ({ value }) => value)];
  const files = new Map(names.map((name) => [name, project.files.get(name) ?? ""]));
  const fields = await writeLink({
    language,
    files,
    main,
    settings,
    seed: position && latest.seed,
  });
  if (position) fields.set("step", String(position.step + 1));
  if (position?.byLine) fields.set("by", "line");
  if (!position && isTicked("share-run")) fields.set("run", "");
  if (isTicked("share-bare")) fields.set("bare", "");
  return new URL(fragmentOf(fields), location.href).href;
}

function setLink(link: string, note: string) {
  const frame = `<iframe src="${link.replaceAll("&", "&amp;")}" width="800" height="450" title="Eval/Apply"></iframe>`;
  area("share-link").value = link && isTicked("share-bare") ? frame : link;
  byId("share-note").textContent = note;
  byId("copy").textContent = "Copy";
  byId("copy").ariaDisabled = String(!link);
}

async function copy() {
  const text = area("share-link").value;
  if (!text) return;
  try {
    await navigator.clipboard.writeText(text);
    byId("copy").textContent = "Copied";
  } catch {
    area("share-link").focus();
    byId("share-note").textContent = "The browser would not copy it. Press Ctrl C.";
  }
}
