// The bar at the top of the page, and the keys that work everywhere.

import { languages } from "./core/module.ts";
import { chooseFilesToOpen, openAmongMine, saveOpenFile } from "./editor/files.ts";
import { editor } from "./editor/editor.ts";
import { exerciseOf } from "./learn/course.ts";
import { CONTENTS } from "./learn/reader.ts";
import { check } from "./panels/check.ts";
import { mainConsole, run, stop } from "./panels/run.ts";
import { watch } from "./panels/watch.ts";
import { goToPage, goToProject, reading } from "./router.ts";
import { button, byId } from "./ui/dom.ts";
import { bringForward, showPanel } from "./ui/layout.ts";
import { type MenuItem, askForText, connectMenu } from "./ui/menu.ts";
import { warn, dismiss } from "./ui/notices.ts";
import { kindOf, storedProjects } from "./work/project.ts";
import { downloadEverything } from "./work/safety.ts";
import { changed, myProject, project, removeProject, storedProject } from "./work/workspace.ts";

/** Each is pressed with Ctrl, or with Command on a Mac. */
const KEYS = new Map<string, () => unknown>([
  ["enter", () => run()],
  ["shift enter", () => watch()],
  ["alt enter", check],
  [".", stop],
  ["s", saveOpenFile],
  ["o", chooseFilesToOpen],
  ["'", switchFocus],
]);

export function connectTopbar() {
  const choices = languages.map((language) =>
    button(language.name, () => goToProject(myProject(language))),
  );
  byId("languages").append(...choices);
  byId("learn").onclick = () =>
    goToPage(reading() === CONTENTS && byId("article").offsetWidth > 0 ? undefined : CONTENTS);
  byId("close-reading").onclick = () => goToPage(undefined);
  byId("to-mine").onclick = () => goToProject(myProject(project.language));
  connectMenu("more", () => [
    { label: "How to use the playground", act: () => goToPage("docs/playground.md") },
    {
      label: `The manual for ${project.language.name}`,
      act: () => goToPage(`docs/${project.language.id}.md`),
    },
    { label: "Open a link…", act: openLink },
    { label: "Download all my work", act: downloadEverything },
    { label: "Licences", act: () => goToPage("licences/all.txt") },
    ...workFromLinks(),
  ]);
  changed.listen(() => {
    choices.forEach(
      (choice, index) => (choice.ariaPressed = String(languages[index] === project.language)),
    );
    const [exercise, isMine] = [exerciseOf(project), project.kind === "mine"];
    byId("origin").hidden = isMine;
    byId("origin-name").textContent = exercise
      ? `Exercise: ${exercise.title}`
      : project.isStored
        ? "From a link, with your changes"
        : "From a link";
    document.title = `${exercise?.title ?? project.open} · Eval/Apply`;
  });
  addEventListener("keydown", pressKey, true);
}

/** What the file menu offers besides the work on files. */
export function projectItems(): MenuItem[] {
  const { kind, language, open, files } = project;
  const copy = {
    label: "Copy to my files",
    act: () => openAmongMine(language, open, files.get(open) ?? ""),
  };
  return [
    { label: "Check the examples in this file", act: () => run("test") },
    ...(kind === "mine" ? [] : [copy]),
    ...(kind === "link" && project.isStored
      ? [{ label: "Delete this work from a link…", act: offerToDelete }]
      : []),
  ];
}

/** A link that was made from a file names that file's place on someone else's computer. */
function openLink() {
  const fault = (text: string) =>
    text.includes("#") ? "" : "A link to the playground has a # in it.";
  askForText("Paste a link", "", fault, (text) => (location.hash = text.slice(text.indexOf("#"))));
}

function offerToDelete() {
  const { id, language } = project;
  const remove = () => {
    goToProject(myProject(language));
    removeProject(id);
    dismiss("file");
  };
  warn("file", "All the files of this work will be deleted for good.", ["Delete them", remove]);
}

function workFromLinks(): MenuItem[] {
  const copies = storedProjects().flatMap(
    (id) => (kindOf(id) === "link" && storedProject(id)) || [],
  );
  const items = copies.map((copy) => {
    const start = copy.setting("task") || (copy.files.get(copy.main) ?? "");
    return {
      label: copy.main,
      note: start.trim().split("\n", 1)[0].slice(0, 80),
      act: () => goToProject(copy),
    };
  });
  return items.length > 0 ? ["My work from links", ...items] : [];
}

function pressKey(event: KeyboardEvent) {
  const { ctrlKey, metaKey, shiftKey, altKey, key = "" } = event;
  const act = KEYS.get(`${shiftKey ? "shift " : ""}${altKey ? "alt " : ""}${key.toLowerCase()}`);
  if (!act || !(ctrlKey || metaKey) || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  event.stopPropagation();
  act();
}

function switchFocus() {
  bringForward("code");
  if (!editor.hasFocus) return editor.focus();
  showPanel("console");
  mainConsole.focus();
}
