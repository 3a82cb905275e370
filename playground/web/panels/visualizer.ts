// The page that `--visualize` writes, in a frame. Its side of the talk is in script/embedded.js.

import type { Place } from "../editor/lighting.ts";
import { Signal } from "../ui/signal.ts";

/** Steps count from 0. */
export interface Position {
  step: number;
  byLine: boolean;
}

export interface Sight extends Position {
  isLast: boolean;
  kind: string;
  place?: Place;
}

type Message =
  { sources: { name: string; text: string }[] } | { pressed: KeyboardEventInit } | Sight;

export class Visualizer {
  /** The files that the recording is of. */
  sources: { name: string; text: string }[] = [];
  /** A new page is ready to be told what to show. */
  readonly loaded = new Signal();
  readonly moved = new Signal<Sight>();
  #shown?: HTMLIFrameElement;
  /** The old page stays in sight until the new one has drawn its step, so that nothing flickers. */
  #next?: HTMLIFrameElement;

  constructor(private holder: HTMLElement) {
    addEventListener("message", ({ source, data }: MessageEvent<Message>) => {
      if (!source || source !== this.#newest?.contentWindow) return;
      if ("pressed" in data) return dispatchEvent(new KeyboardEvent("keydown", data.pressed));
      if ("sources" in data) {
        this.sources = data.sources;
        return this.loaded.emit();
      }
      if (this.#next) this.#swap(this.#next);
      this.moved.emit(data);
    });
  }

  load(page: string) {
    this.#next?.remove();
    this.#next = Object.assign(document.createElement("iframe"), {
      title: "Steps",
      className: "next",
    });
    // Without `allow-same-origin`, it cannot reach this page or the user's stored work.
    this.#next.sandbox.add("allow-scripts");
    this.#next.srcdoc = page;
    this.holder.append(this.#next);
  }

  clear() {
    this.holder.replaceChildren();
    [this.#shown, this.#next, this.sources] = [undefined, undefined, []];
  }

  tell(wishes: Partial<Position> & { theme?: string; hidesSource?: boolean; line?: number }) {
    this.#newest?.contentWindow?.postMessage(wishes, "*");
  }

  focus() {
    this.#shown?.focus();
  }

  get #newest() {
    return this.#next ?? this.#shown;
  }

  #swap(next: HTMLIFrameElement) {
    const hadFocus = document.activeElement === this.#shown;
    this.#shown?.remove();
    [this.#shown, this.#next] = [next, undefined];
    next.className = "";
    if (hadFocus) next.focus();
  }
}
