// The menu of example programs.

import { languageOfFile } from "../core/module.ts";
import { openAmongMine } from "../editor/files.ts";
import { type MenuItem, connectMenu } from "../ui/menu.ts";
import { myProject, project } from "../work/workspace.ts";
import { EXAMPLES, NOTES, coursePrograms, programsIn, textAt } from "./material.ts";

export function connectExamples() {
  connectMenu("examples", () => [
    ...group("Short programs", EXAMPLES),
    ...group("Longer, from the course", `${NOTES}examples/`),
  ]);
}

export function openExample(path: string, text = textAt(path) ?? "") {
  const language = languageOfFile(path);
  if (!language) return;
  // A program in a chapter may load one of the longer examples.
  for (const [other, contents] of Object.entries(coursePrograms())) {
    if (text.includes(`"../${other}"`)) myProject(language).add(other, contents);
  }
  openAmongMine(language, nameOf(path), text);
}

/** The number at the start of a file's name only gives the order. */
function nameOf(path: string) {
  return path.replace(/^.*\/(\d+-)?/, "");
}

function group(heading: string, folder: string): MenuItem[] {
  const items = programsIn(folder, project.language).map((path) => {
    const firstLine = textAt(path)?.split("\n", 1)[0] ?? "";
    return {
      label: nameOf(path),
      note: firstLine.replace(/^[#;"\s]+|"+$/g, ""),
      act: () => openExample(path),
    };
  });
  return items.length > 0 ? [heading, ...items] : [];
}
