// The field in which the user types a line that a program is waiting for.

import { END_OF_INPUT } from "../core/protocol.ts";
import { button, element } from "../ui/dom.ts";
import type { Log } from "./log.ts";

export class InputField {
  #field = document.createElement("input");
  #end = button("End input", () => this.#submit(END_OF_INPUT), "plain");
  #form = element("form", "reading", this.#field, this.#end);
  /** Lines that were given before the program asked for them. */
  #ahead: string[] = [];
  #give?: (line: string) => void;

  constructor(private log: Log) {
    Object.assign(this.#field, {
      ariaLabel: "Input for the program",
      spellcheck: false,
      enterKeyHint: "send",
    });
    Object.assign(this.#field, { autocomplete: "off", autocapitalize: "off" });
    this.#end.title = "Tell the program that there is no more input (Ctrl D)";
    // A form is not submitted by the Enter that ends the composing of a Chinese word.
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      this.#submit(this.#field.value);
    };
    this.#field.onkeydown = (event) => {
      if (!event.ctrlKey || event.key !== "d") return;
      event.preventDefault();
      if (!this.#field.value) this.#submit(END_OF_INPUT);
    };
    this.#field.onpaste = (event) => this.#paste(event);
  }

  get hasFocus() {
    return this.#form.contains(document.activeElement);
  }

  /** The field stays where it is between two lines, so that no keys are lost. */
  async read(takesFocus: boolean): Promise<string> {
    const early = this.#ahead.shift();
    if (early !== undefined) return early;
    const hadFocus = this.hasFocus;
    this.place();
    this.#form.classList.remove("idle");
    if (takesFocus || hadFocus) this.#field.focus();
    return new Promise((resolve) => (this.#give = resolve));
  }

  place() {
    this.log.append(this.#form);
  }

  focus() {
    this.#field.focus();
  }

  get isWaiting() {
    return this.#give !== undefined;
  }

  close() {
    this.#form.remove();
    [this.#field.value, this.#ahead, this.#give] = ["", [], undefined];
  }

  #submit(line: string) {
    const give = this.#give;
    [this.#field.value, this.#give] = ["", undefined];
    this.#form.classList.add("idle");
    if (give) give(line);
    else this.#ahead.push(line);
  }

  /** A field would run pasted lines together. */
  #paste(event: ClipboardEvent) {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (!pasted.includes("\n")) return;
    event.preventDefault();
    const lines = (this.#field.value + pasted).split(/\r?\n/);
    const unfinished = lines.pop() ?? "";
    for (const line of lines) this.#submit(line);
    this.#field.value = unfinished;
  }
}
