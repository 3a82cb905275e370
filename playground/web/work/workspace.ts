// The project that is in the editor.
//
// The user has one project for each language (`mine.LANGUAGE`), one for each exercise that they have
// started (`exercise.NAME`), and one for each link that they have changed (`link.CHECKSUM.RANDOM`).

import { languageNamed, languages } from "../core/module.ts";
import type { Language } from "../core/protocol.ts";
import { starterFor } from "../learn/material.ts";
import { Signal } from "../ui/signal.ts";
import { type Change, Project, projectChanged } from "./project.ts";
import * as store from "./store.ts";

export let project: Project;

/** `project` is for when another one has been opened. */
export const changed = new Signal<Change | "project">();

export function openProject(wanted: Project) {
  project = wanted;
  if (wanted.kind === "mine") store.remember("language", wanted.language.id);
  changed.emit("project");
}

export function lastLanguage() {
  return languageNamed(store.get("language")) ?? languages[languages.length - 1];
}

export function myProject(language: Language) {
  const id = `mine.${language.id}`;
  const files = new Map([[`main.${language.extensions[0]}`, starterFor(language)]]);
  return project?.id === id ? project : new Project(id, { language, files });
}

export function storedProject(id: string) {
  const language = languageNamed(store.get(`${id}/language`));
  return language && new Project(id, { language, files: new Map() });
}

export function removeProject(id: string) {
  for (const key of store.keysAfter(`${id}/`)) store.set(`${id}/${key}`, undefined);
}

projectChanged.listen(([which, change]) => {
  if (which === project) changed.emit(change);
  else if (which.id === project?.id) project.refresh();
});
store.changedElsewhere.listen(() => project?.refresh());
