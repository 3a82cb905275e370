// Light or dark. The user's choice is remembered.

import { connectTheme as connectButton } from "../../../views/src/page/script/theme.js";
import * as store from "../work/store.ts";
import { Signal } from "./signal.ts";

export const themeChanged = new Signal();

export function connectTheme() {
  const chosen = store.get("theme");
  if (chosen) document.documentElement.dataset.theme = chosen;
  connectButton((theme) => {
    store.remember("theme", theme);
    themeChanged.emit();
  });
}
