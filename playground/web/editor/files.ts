// The files' tabs, and their menu: new, open, save, rename and delete.

import { ask, languageOfFile } from "../core/module.ts";
import type { Language } from "../core/protocol.ts";
import { goToProject } from "../router.ts";
import { button, byId } from "../ui/dom.ts";
import { bringForward } from "../ui/layout.ts";
import { type MenuItem, askForText, connectMenu, moveWithArrows } from "../ui/menu.ts";
import { dismiss, messageOf, notify, warn } from "../ui/notices.ts";
import { bytesOf, chooseFiles, download, downloadZip } from "../work/disk.ts";
import { faultInName } from "../work/project.ts";
import { changed, myProject, project } from "../work/workspace.ts";
import { editor } from "./editor.ts";

/** Browsers store about 5 MB for a page. */
const LARGEST_FILE = 4 << 20;

export function connectFiles(more: () => MenuItem[]) {
  changed.listen(drawTabs);
  moveWithArrows(byId("files"), "ArrowLeft", "ArrowRight");
  byId("new-file").onclick = newFile;
  connectMenu("file-menu", () => [
    { label: "New file…", act: newFile },
    { label: "Open from disk…", note: "Ctrl O", act: chooseFilesToOpen },
    { label: "Save to disk", note: "Ctrl S", act: saveOpenFile },
    { label: "Save all as a zip", act: () => downloadZip(project.language.id, project.files) },
    ...(mayRemove()
      ? [
          { label: "Rename…", act: rename },
          { label: "Delete", act: remove },
        ]
      : []),
    ...more(),
  ]);
  const onDrop = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // The editor would paste the file into the one that is open.
    event.stopPropagation();
    event.preventDefault();
    if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
  };
  addEventListener("dragover", onDrop, true);
  addEventListener("drop", onDrop, true);
}

export function saveOpenFile() {
  download(project.open, project.files.get(project.open) ?? "");
}

export function chooseFilesToOpen() {
  chooseFiles({ multiple: true }, openFiles);
}

/** Adds a program to the user's own files, and shows it. */
export function openAmongMine(language: Language, name: string, text: string) {
  const mine = myProject(language);
  mine.show(mine.add(name, text));
  goToProject(mine);
  bringForward("code");
}

function drawTabs() {
  const [tabs, names] = [byId("files"), [...project.files.keys()].sort()];
  if (tabs.dataset.names !== names.join("\n")) {
    tabs.dataset.names = names.join("\n");
    tabs.replaceChildren(
      ...names.map((name) =>
        Object.assign(
          button(name, () => project.show(name)),
          { role: "tab" },
        ),
      ),
    );
  }
  for (const tab of tabs.querySelectorAll("button")) {
    const isOpen = tab.textContent === project.open;
    if (isOpen && tab.ariaSelected !== "true")
      tabs.scrollLeft = tab.offsetLeft - tabs.clientWidth / 2;
    tab.ariaSelected = String(isOpen);
    tab.tabIndex = isOpen ? 0 : -1;
  }
}

function withExtension(name: string) {
  return name.includes(".") ? name : `${name}.${project.language.extensions[0]}`;
}

function faultInNewName(name: string) {
  return (
    faultInName(name) ||
    (project.files.has(withExtension(name)) ? "There is such a file already." : "")
  );
}

function newFile() {
  askForText("New file", project.freeName(withExtension("program")), faultInNewName, (name) => {
    project.show(project.add(withExtension(name), ""));
    editor.focus();
  });
}

/** An exercise's own file must keep its name. */
function mayRemove() {
  return project.open !== project.answer;
}

function rename() {
  const old = project.open;
  askForText(
    "Rename",
    old,
    (name) => (name === old ? "" : faultInNewName(name)),
    (name) => {
      if (name === old) return;
      project.show(project.add(withExtension(name), project.files.get(old) ?? ""));
      removeFile(old);
    },
  );
}

function remove() {
  const [from, name, text] = [project, project.open, project.files.get(project.open) ?? ""];
  const topic = `deleted at ${performance.now()}`;
  removeFile(name);
  const undo = () => {
    // Deleting the last program leaves an empty one, which may have the same name.
    if (from.files.get(name) === "") from.write(name, text);
    from.show(from.add(name, text));
    dismiss(topic);
  };
  notify(topic, `${name} is deleted.`, ["Undo", undo]);
}

/** A project always has a program. */
function removeFile(name: string) {
  project.remove(name);
  if (project.programs.length === 0) project.add(withExtension("main"), "");
  project.show(project.open);
}

/** They all go where the first program among them belongs, so that it finds its data. */
async function openFiles(files: File[]) {
  const language = files.map(({ name }) => languageOfFile(name)).find(Boolean) ?? project.language;
  const home = language === project.language ? project : myProject(language);
  const [refusals, renamed, added]: string[][] = [[], [], []];
  for (const file of files) {
    try {
      if (file.size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE >> 20} MiB`);
      const text = ask("decode", { bytes: await bytesOf(file) });
      const name = home.add(faultInName(file.name) ? "opened.txt" : file.name, text);
      if (name !== file.name)
        renamed.push(`${file.name} is opened as ${name}, so that no file is overwritten.`);
      added.push(name);
    } catch (error) {
      refusals.push(`${file.name} cannot be opened: ${messageOf(error)}.`);
    }
  }
  if (added.length > 0) {
    home.show(added.find((name) => languageOfFile(name) === language) ?? added[0]);
    goToProject(home);
  }
  if (refusals.length > 0) warn("file", [...refusals, ...renamed].join(" "));
  else if (renamed.length > 0) notify("file", renamed.join(" "));
}
