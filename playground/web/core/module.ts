// The WebAssembly. Programs run only in Workers; the page's own copy answers quick questions.

import initialise, { answer } from "../../generated/core.js";
import { unpackPart } from "./packed.ts";
import type { Language, Questions } from "./protocol.ts";

export let module: WebAssembly.Module;
export let languages: Language[];

export async function loadModule() {
  module = await WebAssembly.compile(await unpackPart("wasm"));
  await initialise({ module_or_path: module });
  languages = ask("languages", {});
}

/** None of these runs a program. */
export function ask<Q extends Exclude<keyof Questions, "check" | "try">>(
  question: Q,
  details: Questions[Q][0],
): Questions[Q][1] {
  return answer({ [question]: details });
}

export function languageNamed(name: string | undefined): Language | undefined {
  return languages.find(({ id }) => id === (name === "python" ? "schython" : name));
}

export function languageOfFile(name: string): Language | undefined {
  const lower = name.toLowerCase();
  return languages.find(({ extensions }) => extensions.some((end) => lower.endsWith(`.${end}`)));
}
