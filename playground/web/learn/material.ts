// The course, the manual and the example programs, which build.js has zipped into the page.

import { strFromU8, unzipSync } from "fflate";
import { languageOfFile, languages } from "../core/module.ts";
import { unpackPart } from "../core/packed.ts";
import type { Folder, Language } from "../core/protocol.ts";

export const NOTES = "course-notes/";
export const EXAMPLES = "playground/examples/";

/** The files by their paths in the repository. */
let files: Folder;

export async function loadMaterial() {
  files = unzipSync(await unpackPart("material"));
}

export function bytesAt(path: string): Uint8Array | undefined {
  return Object.hasOwn(files, path) ? files[path] : undefined;
}

export function textAt(path: string) {
  const bytes = bytesAt(path);
  return bytes && strFromU8(bytes).replaceAll("\r\n", "\n");
}

/** What `classroom` has built in. */
export function courseMaterial() {
  return Object.fromEntries(
    Object.entries(files).filter(([path]) => /^(course-notes|docs)\//.test(path)),
  );
}

/** The paths of the programs in a folder. */
export function programsIn(folder: string, language: Language) {
  return Object.keys(files)
    .filter((path) => path.startsWith(folder) && languageOfFile(path) === language)
    .sort();
}

/** The course's programs, by their paths from the top of the notes. */
export function coursePrograms() {
  const paths = languages.flatMap((language) => programsIn(NOTES, language));
  return Object.fromEntries(paths.map((path) => [path.slice(NOTES.length), textAt(path) ?? ""]));
}

/** What a new user finds in the editor. */
export function starterFor(language: Language) {
  return textAt(programsIn(EXAMPLES, language)[0]) ?? "";
}
