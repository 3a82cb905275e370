// The program's tokens, tree, core forms or compiled code, beside its source.

import { Helper, Notes } from "../core/helper.ts";
import { wasStopped } from "../core/thread.ts";
import { byId, debounced, element } from "../ui/dom.ts";
import { currentPanel, panelChanged } from "../ui/layout.ts";
import { messageOf } from "../ui/notices.ts";
import { changed, project } from "../work/workspace.ts";

const PAUSE_MS = 250;
const MOST_CHARACTERS = 200_000;

const helper = new Helper();
let stage = "tokens";

export function connectStages() {
  const buttons = byId("stage-choice").querySelectorAll("button");
  for (const pressed of buttons) {
    pressed.onclick = () => {
      stage = pressed.value;
      for (const each of buttons) each.ariaPressed = String(each === pressed);
      void draw();
    };
  }
  changed.listen(debounced(PAUSE_MS, draw));
  panelChanged.listen(draw);
}

async function draw() {
  if (currentPanel() !== "stages") return;
  const notes = new Notes();
  let problem;
  try {
    await helper.start({ ...project.setup(), show: stage }, notes).perform({ do: "run" });
    problem = notes.marks.map(({ ends, message }) => `Line ${ends[0][0]}: ${message}`).join("\n");
  } catch (error) {
    if (wasStopped(error)) return;
    problem = messageOf(error);
  }
  const isCut = notes.isCut || notes.output.length > MOST_CHARACTERS;
  byId("stage").classList.toggle("wraps", stage === "tokens");
  byId("stage").replaceChildren(
    isCut
      ? element("span", "aside", "This is too long to show whole. Only its end is here.\n")
      : "",
    notes.output.slice(-MOST_CHARACTERS),
    element("span", "red", problem),
  );
}
