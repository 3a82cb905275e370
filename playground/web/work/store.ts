// The browser's storage. What it will not take is kept in memory, and the user is told.

import { Signal } from "../ui/signal.ts";

/** The version of the format. A later version will lie beside this one, under its own prefix. */
const PREFIX = "evalapply-v1/";

/** Changes that the storage has refused. `undefined` is a removal. */
const unsaved = new Map<string, string | undefined>();

export type Trouble = "full" | "refused" | undefined;
let trouble: Trouble;
export const troubleChanged = new Signal<Trouble>();
/** Another tab may have changed something. */
export const changedElsewhere = new Signal();

export function isAllSaved() {
  return unsaved.size === 0;
}

export function get(key: string): string | undefined {
  if (unsaved.has(key)) return unsaved.get(key);
  return storage()?.getItem(PREFIX + key) ?? undefined;
}

/** The rest of each key that starts with `start`. */
export function keysAfter(start: string): string[] {
  const stored = Object.keys(storage() ?? {}).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...stored.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  const wanted = [...keys].filter((key) => key.startsWith(start) && get(key) !== undefined);
  return wanted.map((key) => key.slice(start.length)).sort();
}

/** Each change also tries again to save those that were refused. */
export function set(key: string, value: string | undefined) {
  unsaved.set(key, value);
  const removalsFirst = [...unsaved].sort(([, a], [, b]) => (a?.length ?? -1) - (b?.length ?? -1));
  let latest: Trouble;
  for (const [key, value] of removalsFirst) {
    try {
      if (value === undefined) localStorage.removeItem(PREFIX + key);
      else localStorage.setItem(PREFIX + key, value);
      unsaved.delete(key);
    } catch (error) {
      latest = (error as Error).name === "QuotaExceededError" ? "full" : "refused";
    }
  }
  if (latest !== trouble) troubleChanged.emit((trouble = latest));
}

/** For what is only a convenience, and is not worth a warning if it cannot be kept. */
export function remember(key: string, value: string) {
  try {
    localStorage.setItem(PREFIX + key, value);
  } catch {
    // The user's work is not in it.
  }
}

function storage() {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

// A tab that was asleep may have missed the storage's events.
for (const event of ["storage", "focus", "pageshow"]) {
  addEventListener(event, () => changedElsewhere.emit());
}
