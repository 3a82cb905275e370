// What an exercise asks: one of the course's, with its hints, or one that came in a link.

import type { Exercise } from "../core/protocol.ts";
import { button, element } from "../ui/dom.ts";
import { bringForward } from "../ui/layout.ts";
import { notify } from "../ui/notices.ts";
import { project } from "../work/workspace.ts";
import { chapterLink, exerciseLink } from "./contents.ts";
import { exercises, fileOf, hintsShown, replaceAnswer, showHints } from "./course.ts";
import { codeBlock, renderMarkdown } from "./markdown.ts";
import { NOTES } from "./material.ts";
import { linksFrom } from "./page.ts";

export function renderExercise(exercise: Exercise) {
  const { title, chapter, statement, rules, examples, solution, page } = exercise;
  const language = project.language.id;
  const siblings = exercises().filter((other) => other.chapter === chapter);
  const steps = siblings.map((each, index) =>
    Object.assign(exerciseLink(each, String(index + 1)), {
      title: each.title,
      ariaCurrent: each === exercise ? "page" : null,
    }),
  );
  return [
    element("p", "crumbs", chapterLink(chapter), element("span", "steps", ...steps)),
    element("h1", "", title),
    ...renderMarkdown(statement + (rules && `\n\n## Rules\n\n${rules}`), linksFrom(NOTES + page)),
    // Calc's starter has the examples in it.
    ...(language === "calc" ? [] : [element("h2", "", "Examples"), codeBlock(examples, language)]),
    toTheCode(),
    element("h2", "", "If you are stuck"),
    ...hints(exercise),
    element(
      "details",
      "",
      element("summary", "", "Show one way to do it"),
      codeBlock(solution, language),
    ),
    element(
      "p",
      "",
      button("Start again from the starter", () => reset(exercise)),
    ),
  ];
}

export function renderTask() {
  const [task, examples] = [project.setting("task"), project.setting("examples")];
  return [
    ...(task.startsWith("# ") ? [] : [element("h1", "", "Exercise")]),
    ...renderMarkdown(task || "Write the program so that these examples pass. Then press Check."),
    ...(examples ? [element("h2", "", "Examples"), codeBlock(examples, project.language.id)] : []),
    toTheCode(),
  ];
}

function toTheCode() {
  return element(
    "p",
    "small-screen",
    button("Write your answer", () => bringForward("code"), "primary"),
  );
}

function hints(exercise: Exercise) {
  const list = Object.assign(element("div", ""), { ariaLive: "polite" });
  const draw = () => {
    const [shown, all] = [hintsShown(exercise), exercise.hints];
    for (let index = list.childElementCount; index < shown; index++) {
      list.append(
        element(
          "div",
          "tip",
          element("b", "", `Hint ${index + 1} of ${all.length}`),
          ...renderMarkdown(all[index]),
        ),
      );
    }
    more.textContent =
      shown === all.length ? "There are no more hints" : shown > 0 ? "Another hint" : "Show a hint";
    more.ariaDisabled = String(shown === all.length);
  };
  const more = button("", () => {
    showHints(exercise, Math.min(hintsShown(exercise) + 1, exercise.hints.length));
    draw();
  });
  draw();
  return [list, element("p", "", more)];
}

function reset(exercise: Exercise) {
  const kept = replaceAnswer(exercise, exercise.starter);
  project.show(fileOf(exercise));
  if (kept)
    notify("file", `${fileOf(exercise)} is the starter again. Your attempt is kept in ${kept}.`);
  bringForward("code");
}
