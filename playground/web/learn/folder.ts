// The student's work as a course folder, which `classroom` can open: export and import.

import { unzipSync } from "fflate";
import { ask } from "../core/module.ts";
import type { Exercise, Folder } from "../core/protocol.ts";
import { counted } from "../ui/dom.ts";
import { messageOf, notify, warn } from "../ui/notices.ts";
import { bytesOf, chooseFiles, downloadZip } from "../work/disk.ts";
import { faultInName } from "../work/project.ts";
import * as store from "../work/store.ts";
import {
  answerTo,
  exercises,
  fileOf,
  hintsShown,
  projectFor,
  replaceAnswer,
  showHints,
  standingChanged,
  updateStandings,
} from "./course.ts";
import { courseMaterial } from "./material.ts";

const PROGRESS_VERSION = 1;
const [LARGEST_ZIP, LARGEST_ANSWER, MOST_FILES] = [100 << 20, 1 << 20, 500];

/** Where an exercise's earlier attempts and other files go. */
function folderBeside({ file }: Exercise) {
  return file.replace(/\.\w+$/, "-files/");
}

export function courseFolder(): [string, string | Uint8Array][] {
  const answers = Object.fromEntries(exercises().map((each) => [each.name, answerTo(each)]));
  const hinted = exercises().filter(hintsShown);
  const hints = Object.fromEntries(hinted.map((each) => [each.name, hintsShown(each)]));
  const progress = { version: PROGRESS_VERSION, current: store.get("exercise"), hints };
  const files: [string, string | Uint8Array][] = Object.entries(
    ask("export", { material: courseMaterial(), answers, progress }),
  );

  for (const exercise of exercises()) {
    for (const [name, text] of projectFor(exercise).files) {
      if (name !== fileOf(exercise)) files.push([folderBeside(exercise) + name, text]);
    }
  }
  return files;
}

export function exportCourse() {
  downloadZip("my-course", courseFolder());
}

export function importZip() {
  chooseFiles({ accept: ".zip" }, ([file]) => importFrom(file.name, () => readZip(file)));
}

export function importFolder() {
  chooseFiles({ webkitdirectory: true }, (files) =>
    importFrom("That folder", () => readFolder(files)),
  );
}

/** Only the files that can be the student's work are read, and only so many and so large. */
function filter() {
  const ends = [...exercises().map(({ file }) => file), ".classroom/progress.toml"];
  let count = 0;
  return (path: string, size: number) => {
    const plain = path.replaceAll("\\", "/");
    const isBeside =
      !plain.endsWith("/") && exercises().some((each) => plain.includes(folderBeside(each)));
    if (!isBeside && !ends.some((end) => plain.endsWith(end))) return false;
    if (size > LARGEST_ANSWER)
      throw new Error(`${path} is larger than ${LARGEST_ANSWER >> 20} MiB`);
    if (++count > MOST_FILES) throw new Error(`it holds more than ${MOST_FILES} files of work`);
    return true;
  };
}

async function readZip(file: File): Promise<Folder> {
  if (file.size > LARGEST_ZIP) throw new Error(`it is larger than ${LARGEST_ZIP >> 20} MiB`);
  const isWanted = filter();
  const files = unzipSync(await bytesOf(file), {
    filter: ({ name, originalSize }) => isWanted(name, originalSize),
  });
  return Object.fromEntries(
    Object.entries(files).map(([path, bytes]) => [path.replaceAll("\\", "/"), bytes]),
  );
}

async function readFolder(files: File[]): Promise<Folder> {
  const [isWanted, folder]: [ReturnType<typeof filter>, Folder] = [filter(), {}];
  for (const file of files) {
    if (isWanted(file.webkitRelativePath, file.size))
      folder[file.webkitRelativePath] = await bytesOf(file);
  }
  return folder;
}

/** Gives what could not be read, in words. */
function importOtherFiles(exercise: Exercise, folder: Folder) {
  return Object.entries(folder).flatMap(([path, bytes]) => {
    const name = path.split(folderBeside(exercise)).at(1);
    try {
      if (name && faultInName(name)) throw new Error("its name cannot be used");
      if (name) projectFor(exercise).add(name, ask("decode", { bytes }));
      return [];
    } catch (error) {
      return `${path}: ${messageOf(error)}`;
    }
  });
}

async function importFrom(source: string, read: () => Promise<Folder>) {
  let folder, work;
  try {
    folder = await read();
    work = ask("import", { material: courseMaterial(), folder });
  } catch (error) {
    return warn(
      "import",
      `${source} cannot be imported: ${messageOf(error)}. Nothing was changed.`,
    );
  }
  const kept = [];
  let count = 0;
  for (const exercise of exercises()) {
    showHints(exercise, work.progress.hints[exercise.name] ?? 0);
    work.problems.push(...importOtherFiles(exercise, folder));
    const answer = work.answers[exercise.name] ?? exercise.starter;
    if (answer === exercise.starter) continue;
    count++;
    if (replaceAnswer(exercise, answer)) kept.push(exercise.name);
  }
  if (work.progress.current) store.remember("exercise", work.progress.current);
  const news = [
    `Imported ${counted(count, "answer")}.`,
    kept.length > 0 ? `What you had here for ${kept.join(", ")} is kept in a second file.` : "",
    ...work.problems.map((problem) => `Left out ${problem}.`),
  ];
  (work.problems.length > 0 ? warn : notify)("import", news.join(" "));
  standingChanged.emit();
  await updateStandings();
}
