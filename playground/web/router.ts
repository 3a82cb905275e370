// The page's address says which project is open, and what is being read. So Back and reload work.

import type { Exercise, Language } from "./core/protocol.ts";
import { exerciseNamed, projectFor } from "./learn/course.ts";
import { showReading } from "./learn/reader.ts";
import { latest, run } from "./panels/run.ts";
import { watch } from "./panels/watch.ts";
import { byId, find, link } from "./ui/dom.ts";
import { bringForward } from "./ui/layout.ts";
import { dismiss, messageOf, notify, warn } from "./ui/notices.ts";
import {
  type Fields,
  checksum,
  decoded,
  fieldsOf,
  fragmentOf,
  holdsProgram,
  languageInLink,
  readLink,
} from "./work/link.ts";
import { Project, kindOf, storedProjects } from "./work/project.ts";
import * as store from "./work/store.ts";
import {
  changed,
  lastLanguage,
  myProject,
  openProject,
  project,
  storedProject,
} from "./work/workspace.ts";

/** These fields say what to do with a project, and not which it is. */
const ACTIONS = ["run", "step", "by", "read", "at", "bare"];

/** The fields of the link that the open project came from, while the user has not changed it. */
let openLink = "";
let visits = 0;
/** What an address means if it names no project. It stays the same, so that Back works. */
let homeLanguage: Language;
let wasReading = false;

export async function connectRouter() {
  homeLanguage = lastLanguage();
  addEventListener("hashchange", follow);
  changed.listen(() => {
    // Once it is changed, a link's project has an address of its own, and the link stays as it was.
    if (!openLink || !project.isStored || !store.isAllSaved()) return;
    openLink = "";
    history.replaceState(null, "", address(project, reading()));
    updateLinks();
  });
  await follow();
}

export function addressOfExercise({ name }: Exercise) {
  return `#exercise=${name}`;
}

function addressOfPage(page: string, anchor?: string) {
  return address(project, page) + (anchor ? `&at=${anchor}` : "");
}

export function pageLink(page: string, className: string, ...children: (Node | string)[]) {
  const made = link(addressOfPage(page), className, ...children);
  made.dataset.page = page;
  return made;
}

export function goToPage(page: string | undefined) {
  location.hash = address(project, page);
  bringForward(page ? "reading" : "code");
}

export function goToProject(wanted: Project) {
  if (wanted.id === project.id) return;
  openLink = "";
  openProject(wanted);
  location.hash = address(wanted, reading());
}

export function reading() {
  return fieldsOf(location.hash).get("read");
}

function address({ id, language }: Project, page: string | undefined) {
  const [kind, name] = id.split(".");
  const which =
    { mine: `lang=${language.id}`, exercise: `exercise=${name}` }[kind] ??
    (openLink.slice(1) || `project=${id}`);
  return `#${which}${fieldsOf(location.hash).has("bare") ? "&bare" : ""}${page ? `&read=${page}` : ""}`;
}

async function follow() {
  const [mine, fields] = [++visits, fieldsOf(location.hash)];
  const identity = fragmentOf(new Map([...fields].filter(([name]) => !ACTIONS.includes(name))));
  let seed: number | undefined;
  // Coming back from a chapter to the same link must not run it again.
  let mayStart = holdsProgram(fields) && (identity !== openLink || !wasReading);
  wasReading = fields.has("read");
  dismiss("link");
  document.body.classList.toggle("bare", fields.has("bare"));
  try {
    if (!holdsProgram(fields)) {
      const wanted = projectIn(fields);
      openLink = "";
      if (wanted.id !== project?.id) openProject(wanted);
    } else if (identity !== openLink) {
      const shared = await readLink(fields);
      if (mine !== visits) return;
      const family = `link.${checksum(shared)}.`;
      [openLink, seed] = [identity, shared.seed];
      openProject(new Project(family + Date.now().toString(36), shared));
      offerChangedCopy(family);
    }
  } catch (error) {
    mayStart = false;
    if (!project) openProject(myProject(homeLanguage));
    warn("link", `This link cannot be opened: ${messageOf(error)}. Your own work is not affected.`);
  }
  const hasNews = showReading(fields.get("read"), fields.get("at"));
  bringForward(hasNews || fields.has("at") ? "reading" : "code");
  if (hasNews && visits > 1) byId("article").focus({ preventScroll: true });
  updateLinks();
  if (mayStart) start(fields, seed);
}

function projectIn(fields: Fields) {
  const [name, id, language] = ["exercise", "project", "lang"].map((field) =>
    decoded(fields, field),
  );
  if (name !== undefined) {
    const exercise = exerciseNamed(name);
    if (!exercise) throw new Error("the course has no such exercise");
    store.remember("exercise", name);
    return projectFor(exercise);
  }
  if (id !== undefined) {
    const stored = kindOf(id) === "link" && storedProject(id);
    if (!stored)
      throw new Error(
        "it names work that is not kept in this browser. To send work to someone, use Share",
      );
    return stored;
  }
  return myProject(language === undefined ? homeLanguage : languageInLink(language));
}

function offerChangedCopy(family: string) {
  const id = storedProjects().findLast((id) => id.startsWith(family));
  const copy = id && storedProject(id);
  if (!copy) return;
  notify("link", "You have changed this link's program before, and that work is kept.", [
    "Go on with my work",
    () => goToProject(copy),
  ]);
}

function start(fields: Fields, seed: number | undefined) {
  latest.seed = seed ?? latest.seed;
  const step = parseInt(fields.get("step") ?? "", 10);
  if (fields.has("step"))
    watch({ step: step > 0 ? step - 1 : 0, byLine: fields.get("by") === "line" });
  else if (fields.has("run")) void run("run", seed);
}

/** Links to pages keep whichever project is open. */
function updateLinks() {
  for (const each of document.querySelectorAll<HTMLAnchorElement>("a[data-page]")) {
    each.href = addressOfPage(each.dataset.page ?? "", each.dataset.at);
  }
  const whole = fieldsOf(location.hash);
  whole.delete("bare");
  find("unbare", HTMLAnchorElement).href = fragmentOf(whole);
}
