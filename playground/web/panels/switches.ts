// The switches for dialect, scope and order.

import { byId, element } from "../ui/dom.ts";
import { connectPopover } from "../ui/menu.ts";
import { SWITCHES, type Switch } from "../work/project.ts";
import { changed, project } from "../work/workspace.ts";
import { mainConsole } from "./run.ts";

const WORDS: Record<Switch, [label: string, meaning: string]> = {
  dialect: ["Dialect", "Whose rules to follow"],
  scope: ["Scope", "Where a procedure finds the names that it does not define"],
  order: ["Order", "When the arguments of your procedures are evaluated"],
  case: ["Case", "With fold, symbols ignore letter case, as in MIT Scheme"],
  echo: [
    "Echo",
    "Print the value of each top-level expression. Auto does this if the program has no display",
  ],
};

export function connectSwitches() {
  const opener = byId("switches");
  connectPopover(opener, byId("switch-list"), () =>
    byId("switch-list").replaceChildren(...project.switches.map(control)),
  );
  changed.listen(() => {
    // An exercise of the course is always checked under the usual rules.
    opener.hidden = project.switches.length === 0 || project.kind === "exercise";
    const unusual = project.switches.filter(
      (name) => name !== "echo" && project.setting(name) !== SWITCHES[name][0],
    );
    byId("switch-state").replaceChildren(
      ...unusual.map((name) => element("span", "chip", project.setting(name))),
    );
  });
}

function control(name: Switch) {
  const [label, meaning] = WORDS[name];
  const select = Object.assign(document.createElement("select"), { ariaLabel: label });
  select.append(...SWITCHES[name].map((choice) => new Option(choice)));
  select.value = project.setting(name);
  select.onchange = () => {
    project.set(name, select.value);
    if (name === "echo" || !mainConsole.hasStarted) return;
    mainConsole.close();
    mainConsole.log.writeLine(
      "aside",
      `The ${name} is now ${select.value}. Run the program again to define its names.`,
    );
  };
  return element("label", "", element("span", "", label, element("small", "", meaning)), select);
}
