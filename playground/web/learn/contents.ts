// The first page of Learn: the chapters, their exercises, and how many are done.

import type { Exercise } from "../core/protocol.ts";
import { addressOfExercise, pageLink } from "../router.ts";
import { button, element, link } from "../ui/dom.ts";
import * as store from "../work/store.ts";
import { exerciseNamed, exercises } from "./course.ts";
import { exportCourse, importFolder, importZip } from "./folder.ts";
import { NOTES, textAt } from "./material.ts";

export function chapterLink(chapter: string) {
  const title =
    textAt(NOTES + chapter)
      ?.split("\n", 1)[0]
      .replace("# ", "") ?? chapter;
  return pageLink(NOTES + chapter, "", title);
}

/** The reader marks each of these with how the student stands. */
export function exerciseLink(exercise: Exercise, ...children: (Node | string)[]) {
  const made = link(addressOfExercise(exercise), "", ...children);
  made.dataset.exercise = exercise.name;
  return made;
}

export function renderContents() {
  const chapters = Array.from(
    Map.groupBy(exercises(), ({ chapter }) => chapter),
    ([chapter, own]) => {
      const list = element(
        "ul",
        "",
        ...own.map((each) => element("li", "", exerciseLink(each, each.title))),
      );
      return element("section", "", element("h2", "", chapterLink(chapter)), list);
    },
  );
  const current = exerciseNamed(store.get("exercise"));
  const onward = current
    ? link(addressOfExercise(current), "onward", `Go on with: ${current.title}`)
    : pageLink(NOTES + exercises()[0].chapter, "onward", "Start with chapter 1");
  const about = pageLink(`${NOTES}README.md`, "", "About the course");
  return [
    element("h1", "", "How interpreters work"),
    element("p", "", "Read a chapter and run its examples. Then do its exercises. ", about, "."),
    element("p", "", onward),
    element("div", "contents", ...chapters),
    element("h2", "", "Take your work with you"),
    element(
      "p",
      "",
      "Your answers are kept in this browser. Export them to keep a copy, to hand them in, or to go on with the ",
      element("code", "", "classroom"),
      " command.",
    ),
    element(
      "p",
      "actions",
      button("Export a course folder", exportCourse),
      button("Import a zip…", importZip),
      button("Import a folder…", importFolder),
    ),
  ];
}
