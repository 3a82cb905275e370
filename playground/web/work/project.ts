// Some files in one language, with their input and switches. Every change is stored at once.
//
// Each file and each setting has a key of its own, so two tabs can change different ones safely:
// `ID/language`, `ID/file/NAME` and `ID/setting/NAME`.

import { languageOfFile } from "../core/module.ts";
import type { Language, Setup } from "../core/protocol.ts";
import { Signal } from "../ui/signal.ts";
import * as store from "./store.ts";

/** Each switch's choices. The first is the usual one. */
export const SWITCHES = {
  dialect: ["standard", "lispy"],
  scope: ["lexical", "dynamic"],
  order: ["applicative", "lazy"],
  case: ["keep", "fold"],
  echo: ["auto", "on", "off"],
};
export type Switch = keyof typeof SWITCHES;

export const SETTINGS = ["input", "task", "examples", ...Object.keys(SWITCHES)] as Setting[];
export type Setting = Switch | "input" | "task" | "examples";

export interface Contents {
  language: Language;
  files: Map<string, string>;
  main?: string;
  /** In an exercise, the file that is checked. */
  answer?: string;
  settings?: Partial<Record<Setting, string>>;
}

const SCHEME_THAT_PRINTS = /\((display|write|print|newline|pp)/i;

/** `files` and `settings` change what the program does. `open` changes only what is shown. */
export type Change = "files" | "settings" | "open";

export const projectChanged = new Signal<[Project, Change]>();
/** Two tabs changed one file, and the other tab's text was kept under this name. */
export const conflictFound = new Signal<string>();

export class Project {
  readonly language: Language;
  readonly answer?: string;
  files: Map<string, string>;
  /** The file in the editor, and the latest such file that is a program. */
  open = "";
  main = "";
  #settings: Map<string, string>;

  /** Nothing is stored until the user changes the `starter`. */
  constructor(
    readonly id: string,
    starter: Contents,
  ) {
    this.language = starter.language;
    this.answer = starter.answer ?? store.get(`${id}/answer`);
    this.files = new Map(starter.files);
    this.#settings = new Map(Object.entries(starter.settings ?? {}));
    this.#load();
    this.#openSomething(store.get(`${id}/open`) ?? starter.main ?? "");
  }

  get isStored() {
    return store.get(`${this.id}/language`) !== undefined;
  }

  get kind() {
    return kindOf(this.id);
  }

  get programs() {
    return [...this.files.keys()].filter((name) => languageOfFile(name) === this.language);
  }

  /** The switches that its language has. */
  get switches(): Switch[] {
    const all = Object.keys(SWITCHES) as Switch[];
    return { scheme: all, schython: ["scope" as const] }[this.language.id] ?? [];
  }

  setting(name: Setting): string {
    return this.#settings.get(name) ?? (name in SWITCHES ? SWITCHES[name as Switch][0] : "");
  }

  /** For running one of its files. */
  setup(main = this.main): Setup {
    const [dialect, scope, order] = [
      this.setting("dialect"),
      this.setting("scope"),
      this.setting("order"),
    ];
    const foldCase = this.setting("case") === "fold";
    const isSilent =
      this.language.id === "scheme" && !SCHEME_THAT_PRINTS.test(this.files.get(main) ?? "");
    const echo = this.setting("echo") === "auto" ? isSilent : this.setting("echo") === "on";
    const [files, input] = [Object.fromEntries(this.files), this.setting("input")];
    return {
      language: this.language.id,
      dialect,
      scope,
      order,
      foldCase,
      echo,
      main,
      files,
      input,
    };
  }

  set(name: Setting, value: string) {
    this.#storeStarter();
    this.#settings.set(name, value);
    store.set(`${this.id}/setting/${name}`, value);
    projectChanged.emit([this, "settings"]);
  }

  write(name: string, text: string) {
    const stored = store.get(`${this.id}/file/${name}`);
    this.#storeStarter();
    if (stored !== undefined && stored !== text && stored !== this.files.get(name)) {
      const copy = this.freeName(name);
      this.#put(copy, stored);
      conflictFound.emit(copy);
    }
    this.#put(name, text);
    projectChanged.emit([this, "files"]);
  }

  /** Keeps a file that a program wrote. It never replaces code, or a file that was edited meanwhile. */
  keepOutput(name: string, text: string, textAtStart: string | undefined) {
    const isUsers = languageOfFile(name) || this.files.get(name) !== textAtStart;
    const place = isUsers ? this.freeName(name, text) : name;
    if (this.isStored || this.kind !== "link") return this.write(place, text);
    // Merely running a link stores nothing.
    this.files.set(place, text);
    projectChanged.emit([this, "files"]);
  }

  /** Adds a file without overwriting another, and gives the name that it got. */
  add(wanted: string, text: string) {
    const name = this.freeName(wanted, text);
    this.write(name, text);
    return name;
  }

  /** Puts a new text in a file. The old one is kept under the name that this gives, if need be. */
  replace(name: string, text: string, isWorthKeeping: (old: string) => boolean) {
    const old = this.files.get(name) ?? text;
    const kept = old !== text && isWorthKeeping(old) ? this.freeName(name) : undefined;
    if (kept) this.write(kept, old);
    this.write(name, text);
    return kept;
  }

  remove(name: string) {
    this.#storeStarter();
    this.files.delete(name);
    store.set(`${this.id}/file/${name}`, undefined);
    this.#openSomething(this.open);
    projectChanged.emit([this, "files"]);
  }

  show(name: string) {
    this.#openSomething(name);
    if (this.isStored) store.remember(`${this.id}/open`, this.open);
    projectChanged.emit([this, "open"]);
  }

  /** `a.py`, or else `a_2.py`, and so on. A file that already holds `text` will do. */
  freeName(wanted: string, text?: string) {
    for (let number = 1; ; number++) {
      const name = number === 1 ? wanted : wanted.replace(/(\.[^./]*)?$/, `_${number}$1`);
      const taken = this.files.get(name) ?? store.get(`${this.id}/file/${name}`);
      if (taken === undefined || taken === text) return name;
    }
  }

  /** Takes in what other tabs have stored. */
  refresh() {
    const snapshot = () => JSON.stringify([[...this.files].sort(), [...this.#settings].sort()]);
    const before = snapshot();
    this.#load();
    if (snapshot() === before) return;
    this.#openSomething(this.open);
    projectChanged.emit([this, "files"]);
  }

  #load() {
    const stored = (kind: string) => {
      const start = `${this.id}/${kind}/`;
      return new Map(store.keysAfter(start).map((name) => [name, store.get(start + name) ?? ""]));
    };
    const files = stored("file");
    if (files.size > 0) [this.files, this.#settings] = [files, stored("setting")];
  }

  #put(name: string, text: string) {
    this.files.set(name, text);
    store.set(`${this.id}/file/${name}`, text);
  }

  #storeStarter() {
    if (this.isStored) return;
    for (const [name, text] of this.files) this.#put(name, text);
    for (const [name, value] of this.#settings) store.set(`${this.id}/setting/${name}`, value);
    if (this.answer) store.set(`${this.id}/answer`, this.answer);
    store.set(`${this.id}/language`, this.language.id);
    store.remember(`${this.id}/open`, this.open);
  }

  #openSomething(wanted: string) {
    const { programs } = this;
    this.main = [wanted, this.main].find((name) => programs.includes(name)) ?? programs[0] ?? "";
    this.open = this.files.has(wanted) ? wanted : this.main || ([...this.files.keys()][0] ?? "");
  }
}

/** Whose it is. An id starts with this, and a dot. */
export function kindOf(id: string) {
  return id.split(".")[0] as "mine" | "exercise" | "link";
}

/** The ids of the stored projects. */
export function storedProjects() {
  return store.keysAfter("").flatMap((key) => /^([^/]+)\/language$/.exec(key)?.[1] ?? []);
}

/** What is wrong with a file's name, or "". */
export function faultInName(name: string) {
  const isSound = (part: string) =>
    /^[^\p{Cc}\\:*?"<>|]{1,100}$/u.test(part) && !/^\.+$/.test(part);
  return name.length <= 200 && name.split("/").every(isSound)
    ? ""
    : "That cannot be a file's name.";
}
