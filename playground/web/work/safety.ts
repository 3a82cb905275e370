// Tells the user when their work is not safe in the browser, and lets them download all of it.

import { courseFolder } from "../learn/folder.ts";
import { dismiss, notify, warn } from "../ui/notices.ts";
import { downloadZip } from "./disk.ts";
import { conflictFound, kindOf, storedProjects } from "./project.ts";
import * as store from "./store.ts";
import { project, storedProject } from "./workspace.ts";

const TROUBLES = {
  full: "This browser's storage is full, so your latest changes are not saved.",
  refused: "This browser does not let the page store anything, so your work is not saved.",
};

export function downloadEverything() {
  const ids = new Set([...storedProjects(), project.id]);
  const files: [string, string | Uint8Array][] = [];
  for (const id of [...ids].filter((id) => kindOf(id) !== "exercise")) {
    const each = id === project.id ? project : storedProject(id);
    const folder = id.replace(/^mine\./, "");
    for (const [name, text] of each?.files ?? []) files.push([`${folder}/${name}`, text]);
    for (const name of ["input", "task", "examples"] as const) {
      const text = store.get(`${id}/draft/${name}`) ?? each?.setting(name);
      if (text) files.push([`${folder}-${name}.txt`, text]);
    }
  }
  if ([...ids].some((id) => kindOf(id) === "exercise")) {
    for (const [path, contents] of courseFolder()) files.push([`my-course/${path}`, contents]);
  }
  downloadZip("my-work", files);
}

export function guardWork() {
  store.troubleChanged.listen((trouble) => {
    if (!trouble) return dismiss("storage");
    const text = `${TROUBLES[trouble]} Download it before you close the page.`;
    warn("storage", text, ["Download my work", downloadEverything]);
  });
  conflictFound.listen((copy) =>
    notify("conflict", `Another tab changed this file too. That tab's text is kept as ${copy}.`),
  );
  addEventListener("beforeunload", (event) => store.isAllSaved() || event.preventDefault());
}
