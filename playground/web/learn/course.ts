// The exercises, and how the student stands with each. As in `classroom`, whether an exercise is
// done is never stored: the answer is simply tried again.

import { ask, languageOfFile, languages } from "../core/module.ts";
import type { Exercise, Verdict } from "../core/protocol.ts";
import { Thread } from "../core/thread.ts";
import { Signal } from "../ui/signal.ts";
import { Project } from "../work/project.ts";
import * as store from "../work/store.ts";
import { project } from "../work/workspace.ts";
import { NOTES, courseMaterial, textAt } from "./material.ts";

export type Standing = "untouched" | "unknown" | "started" | "done";

export const standingChanged = new Signal();

let all: Exercise[] | undefined;
/** Each exercise's answer when it was last tried, and whether that passed. */
const tried = new Map<Exercise, [answer: string, passes: boolean]>();
const background = new Thread();

export function exercises() {
  return (all ??= ask("exercises", { material: courseMaterial() }));
}

export function exerciseNamed(name: string | undefined) {
  return exercises().find((exercise) => exercise.name === name);
}

export function exerciseOf({ id, kind }: Project) {
  return kind === "exercise" ? exerciseNamed(id.slice("exercise.".length)) : undefined;
}

export function nextAfter(exercise: Exercise): Exercise | undefined {
  return exercises()[exercises().indexOf(exercise) + 1];
}

/** The name of the answer's file. */
export function fileOf({ file }: Exercise) {
  return file.replace(/^.*\/\d+-/, "");
}

export function projectFor(exercise: Exercise) {
  const [id, answer] = [`exercise.${exercise.name}`, fileOf(exercise)];
  const language = languageOfFile(answer) ?? languages[0];
  const files = new Map([[answer, exercise.starter]]);
  return project?.id === id ? project : new Project(id, { language, files, main: answer, answer });
}

export function answerTo(exercise: Exercise) {
  return store.get(`exercise.${exercise.name}/file/${fileOf(exercise)}`) ?? exercise.starter;
}

/** Puts a text in the answer's place. An attempt that was there is kept, under the name given back. */
export function replaceAnswer(exercise: Exercise, text: string) {
  return projectFor(exercise).replace(fileOf(exercise), text, (old) => old !== exercise.starter);
}

export function hintsShown({ name, hints }: Exercise) {
  return Math.min(Number(store.get(`hints/${name}`)) || 0, hints.length);
}

export function showHints(exercise: Exercise, count: number) {
  if (count > hintsShown(exercise)) store.set(`hints/${exercise.name}`, String(count));
}

export function standingOf(exercise: Exercise): Standing {
  const [answer, [before, passes]] = [answerTo(exercise), tried.get(exercise) ?? []];
  if (answer === exercise.starter) return "untouched";
  return answer !== before ? "unknown" : passes ? "done" : "started";
}

export async function judge(exercise: Exercise, thread: Thread): Promise<Verdict> {
  const [answer, path] = [answerTo(exercise), exercise.page];
  const verdict = await thread.ask("check", { path, page: textAt(NOTES + path) ?? "", answer });
  tried.set(exercise, [answer, verdict.passes]);
  standingChanged.emit();
  return verdict;
}

/** Tries, one by one, the answers that have changed. */
export async function updateStandings() {
  while (!background.isBusy) {
    const exercise = exercises().find((each) => standingOf(each) === "unknown");
    if (!exercise) return;
    await judge(exercise, background).catch(() => {
      tried.set(exercise, [answerTo(exercise), false]);
      standingChanged.emit();
    });
  }
}
