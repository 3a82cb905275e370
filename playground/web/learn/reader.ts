// The pane for reading. It shows a page if one was asked for, or else the project's task.

import { byId, find } from "../ui/dom.ts";
import { changed, project } from "../work/workspace.ts";
import { renderContents } from "./contents.ts";
import {
  exerciseNamed,
  exerciseOf,
  exercises,
  standingChanged,
  standingOf,
  updateStandings,
} from "./course.ts";
import { renderPage } from "./page.ts";
import { renderExercise, renderTask } from "./task.ts";
import { closeTranscripts } from "./transcript.ts";

export const CONTENTS = "contents";

/** A page, or else the id of the project whose task is shown. */
let shown = "";
/** How far each has been scrolled. */
const places = new Map<string, number>();

export function connectReader() {
  standingChanged.listen(markStandings);
  changed.listen((change) => change === "files" && project.kind === "exercise" && markStandings());
}

/** Says whether there is something new to read. */
export function showReading(page: string | undefined, anchor: string | undefined) {
  const [article, exercise] = [byId("article"), exerciseOf(project)];
  const hasTask = exercise || project.setting("task") || project.setting("examples");
  const wanted = page ?? (hasTask ? project.id : "");
  const isNew = wanted !== shown;
  document.body.classList.toggle("has-reading", wanted !== "");
  byId("close-reading").hidden = page === undefined;
  byId("close-reading").textContent = hasTask ? "Back to the exercise" : "Close";
  byId("learn").ariaPressed = String(page !== undefined);
  if (isNew) {
    places.set(shown, article.scrollTop);
    shown = wanted;
    closeTranscripts();
    if (page) article.replaceChildren(...(page === CONTENTS ? renderContents() : renderPage(page)));
    else
      article.replaceChildren(
        ...(exercise ? renderExercise(exercise) : hasTask ? renderTask() : []),
      );
    article.scrollTop = places.get(wanted) ?? 0;
  }
  if (anchor) article.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView();
  byId("course-bar").hidden = !page && !exercise;
  if (page || exercise) {
    markStandings();
    void updateStandings();
  }
  return isNew && wanted !== "";
}

function markStandings() {
  for (const each of byId("article").querySelectorAll<HTMLElement>("[data-exercise]")) {
    const exercise = exerciseNamed(each.dataset.exercise);
    const standing = exercise && standingOf(exercise);
    each.dataset.standing = standing;
    each.setAttribute(
      "aria-description",
      standing === "done" ? "done" : standing === "untouched" ? "" : "started",
    );
  }
  const [done, all] = [
    exercises().filter((each) => standingOf(each) === "done").length,
    exercises().length,
  ];
  Object.assign(find("progress", HTMLProgressElement), { max: all, value: done });
  byId("progress-count").textContent = `${done} of ${all} exercises done`;
}
