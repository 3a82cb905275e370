// Light or dark. The page follows the system's choice until its button is pressed.

import { find } from "./dom.js";

/** @param {(theme: string) => void} [onChoice] */
export function connectTheme(onChoice) {
  const [toggle, { dataset }] = [find("theme", HTMLElement), document.documentElement];
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const relabel = () => (toggle.textContent = isDark() ? "Light" : "Dark");
  toggle.onclick = () => {
    dataset.theme = isDark() ? "light" : "dark";
    relabel();
    onChoice?.(dataset.theme);
  };
  system.onchange = relabel;
  relabel();
}
