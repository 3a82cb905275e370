// Check: tries the answer to an exercise, from the course or from a link, and says how it went.

import type { Miss, Verdict } from "../core/protocol.ts";
import { Thread, wasStopped } from "../core/thread.ts";
import { exerciseOf, judge, nextAfter } from "../learn/course.ts";
import { addressOfExercise } from "../router.ts";
import { button, byId, counted, element, link, preformatted } from "../ui/dom.ts";
import { bringForward, currentPanel, showPanel } from "../ui/layout.ts";
import { messageOf } from "../ui/notices.ts";
import { changed, project } from "../work/workspace.ts";
import { setBusy, stopPressed } from "./run.ts";
import { watchOther } from "./watch.ts";

const MOST_MISSES = 10;

const thread = new Thread();
let checks = 0;

export function connectCheck() {
  byId("check").onclick = check;
  stopPressed.listen(() => thread.isBusy && thread.end());
  changed.listen((change) => {
    byId("check").hidden = byId("check-tab").hidden = !hasExamples();
    byId("run").classList.toggle("primary", !hasExamples());
    if (change !== "open") byId("verdict").classList.add("stale");
    if (change !== "project") return;
    checks++;
    show(element("p", "aside", "Press Check to try your answer against the examples."));
    if (currentPanel() === "check" && !hasExamples()) showPanel("console");
  });
}

function hasExamples() {
  return project.answer !== undefined;
}

export async function check() {
  if (!hasExamples()) return;
  const [mine, exercise] = [++checks, exerciseOf(project)];
  if (thread.isBusy) thread.end();
  show(element("p", "aside", "Checking…"));
  showPanel("check");
  bringForward("code");
  setBusy("check", true);
  try {
    const examples = project.setting("examples");
    const verdict = await (exercise
      ? judge(exercise, thread)
      : thread.ask("try", { setup: project.setup(project.answer), examples }));
    if (mine === checks)
      byId("verdict").replaceChildren(...(verdict.passes ? praise(verdict) : complaints(verdict)));
  } catch (error) {
    if (mine === checks)
      show(
        headline("bad", "No example was tried"),
        element("p", "", wasStopped(error) ? "The check was stopped." : messageOf(error)),
      );
  } finally {
    setBusy("check", thread.isBusy);
  }
}

function show(...nodes: Node[]) {
  byId("verdict").classList.remove("stale");
  byId("verdict").replaceChildren(...nodes);
}

function headline(mood: "good" | "bad", text: string) {
  return element("h2", mood, text);
}

function praise(verdict: Verdict) {
  const [exercise, nodes] = [
    exerciseOf(project),
    [headline("good", "Every example passes"), ...warnings(verdict)],
  ];
  if (!exercise) return nodes;
  const next = nextAfter(exercise);
  if (!next) return [...nodes, element("p", "", "That was the last exercise of the course.")];
  const isSameChapter = next.chapter === exercise.chapter;
  const onward = isSameChapter
    ? link(addressOfExercise(next), "onward", `Next exercise: ${next.title}`)
    : link(
        `${addressOfExercise(next)}&read=course-notes/${next.chapter}`,
        "onward",
        "Read the next chapter",
      );
  return [...nodes, element("p", "", onward)];
}

function complaints(verdict: Verdict) {
  const { refusal, passed, counted: all, misses } = verdict;
  if (refusal) return [headline("bad", "No example was tried"), preformatted("report", refusal)];
  const more = misses.length - MOST_MISSES;
  return [
    headline("bad", `${passed} of ${all} ${all === 1 ? "example passes" : "examples pass"}`),
    ...warnings(verdict),
    ...misses.slice(0, MOST_MISSES).map(comparison),
    element("p", "aside", more > 0 ? `${counted(more, "more example")} failed too.` : ""),
  ];
}

function warnings({ warnings }: Verdict) {
  if (warnings.length === 0) return [];
  return [
    element("p", "", "The program has an error outside the examples:"),
    preformatted("report", warnings[0]),
  ];
}

function comparison({ rows, report, replay }: Miss) {
  const cells = rows.flatMap(([label, text]) => [
    element("dt", "", label),
    element("dd", text ? label : "aside", text || "(nothing)"),
  ]);
  const card = element(
    "div",
    "miss",
    element("dl", "", ...cells),
    report ? preformatted("report", report) : "",
  );
  if (replay) {
    const { text, maxSteps, maxDepth } = replay;
    const main = `example.${project.language.extensions[0]}`;
    const setup = {
      language: project.language.id,
      main,
      files: { [main]: text },
      echo: true,
      maxSteps,
      maxDepth,
    };
    card.append(
      button("Step through this example", () =>
        watchOther("These are the steps of the example that fails.", setup),
      ),
    );
  }
  return card;
}
