// A log and a prompt, with an interpreter behind them.

import { Interpreter } from "../core/interpreter.ts";
import type { Command, Ending, Language, Mark, Setup, Texts } from "../core/protocol.ts";
import { wasStopped } from "../core/thread.ts";
import { coloured } from "../editor/modes.ts";
import { element } from "../ui/dom.ts";
import { messageOf } from "../ui/notices.ts";
import { Signal } from "../ui/signal.ts";
import { InputField } from "./input.ts";
import { Log } from "./log.ts";
import { Prompt, promptOf } from "./prompt.ts";

const FORGOTTEN = "The interpreter has started afresh, so earlier definitions are gone.";

export type Activity = "idle" | "running" | "reading";

export class Console {
  readonly root = element("div", "console");
  readonly log = new Log(this.root);
  readonly activityChanged = new Signal<Activity>();
  readonly marked = new Signal<[Mark, Texts]>();
  /** It has the files as they were when the command began. */
  readonly ended = new Signal<[Ending, Texts]>();
  /** The lines that were typed for the latest program. */
  typed: string[] = [];
  #input = new InputField(this.log);
  #prompt = new Prompt(
    async (line) => (this.#isBusy ? undefined : this.#ready().complete(line)),
    (text) => this.#entered(text),
  );
  #language!: Language;
  #interpreter?: Interpreter;
  /** The files as the interpreter has them. */
  #files: Texts = {};
  #isBusy = false;
  /** What was entered at the prompt while it was busy. */
  #ahead: string[] = [];

  /** `setup` is asked for whenever the prompt needs an interpreter, or the latest files. */
  constructor(private setup: () => Setup) {
    this.root.append(this.log.root, element("div", "prompt", this.#prompt.view.dom));
    this.root.onclick = ({ target }) => {
      if (getSelection()?.isCollapsed && !(target as Element).closest("form, .prompt"))
        this.focus();
    };
    this.root.addEventListener("keydown", (event) => {
      if (event.ctrlKey && event.key === "c" && getSelection()?.isCollapsed) this.stop();
    });
  }

  /** Ends whatever is going on. The next command gets a fresh interpreter. */
  close() {
    this.#interpreter?.close();
    [this.#interpreter, this.#ahead] = [undefined, []];
    this.#finish();
  }

  setLanguage(language: Language) {
    this.close();
    if (language !== this.#language) this.#prompt.setLanguage((this.#language = language));
  }

  get hasStarted() {
    return this.#interpreter !== undefined;
  }

  focus() {
    if (this.#input.isWaiting) this.#input.focus();
    else this.#prompt.view.focus();
  }

  clear() {
    this.log.clear();
    if (this.#input.isWaiting) this.#input.place();
  }

  stop() {
    this.#ahead = [];
    this.#interpreter?.stop();
  }

  /** Starts an interpreter afresh. Its prompt keeps what the program defines. */
  start(setup: Setup) {
    this.close();
    this.typed = [];
    this.#files = { ...setup.files };
    return (this.#interpreter = new Interpreter(setup, {
      show: (batch) => {
        this.log.show(batch);
        for (const mark of batch.marks) this.marked.emit([mark, this.#files]);
      },
      readLine: () => this.#readLine(),
    }));
  }

  /** Shows an input after its prompt, and runs it. */
  enter(text: string) {
    const lines = text.trimEnd().split("\n");
    const shown = lines.map((line, index) => [
      index > 0 ? "\n" : "",
      element("span", "prompt-sign", promptOf(this.#language, index + 1)),
      ...coloured(line, lines.length > 100 ? "" : this.#language.id),
    ]);
    this.log.appendLines(...shown.flat());
    if (text.trim() === ":quit") return this.#quit();
    this.#ready();
    const edited = Object.entries(this.setup().files ?? {}).filter(
      ([name, it]) => it !== this.#files[name],
    );
    const files = Object.fromEntries(edited);
    this.#files = { ...this.#files, ...files };
    return this.perform({ do: "enter", text, files });
  }

  /** Gives nothing if the interpreter was lost. */
  async perform(command: Command): Promise<Ending | undefined> {
    const interpreter = this.#ready();
    this.#setActivity("running");
    let ending;
    try {
      ending = await interpreter.perform(command);
    } catch (error) {
      if (interpreter !== this.#interpreter) return;
      if (wasStopped(error)) this.log.writeLine("report", "KeyboardInterrupt");
      else this.log.writeLine("report red", messageOf(error));
      this.log.writeLine("aside", FORGOTTEN);
      this.close();
    }
    if (!ending || interpreter !== this.#interpreter) return;
    this.ended.emit([ending, this.#files]);
    this.#files = { ...this.#files, ...ending.written };
    this.#finish();
    if (ending.hasExited && command.do === "enter") this.#quit();
    const next = this.#ahead.shift();
    if (next !== undefined) this.#entered(next);
    return ending;
  }

  #entered(text: string) {
    if (this.#isBusy) this.#ahead.push(text);
    else void this.enter(text);
  }

  #quit(): undefined {
    this.close();
    this.log.writeLine("aside", FORGOTTEN);
  }

  #ready() {
    if (this.#interpreter?.isAlive) return this.#interpreter;
    if (this.#interpreter) this.log.writeLine("aside", FORGOTTEN);
    return this.start({ ...this.setup(), main: "", input: "" });
  }

  async #readLine() {
    this.#setActivity("reading");
    const line = this.#ahead.shift() ?? (await this.#input.read(true));
    this.typed.push(line);
    this.#setActivity("running");
    return line;
  }

  #finish() {
    const hadFocus = this.#input.hasFocus;
    this.#input.close();
    this.#setActivity("idle");
    this.log.draw();
    if (hadFocus) this.#prompt.view.focus();
  }

  #setActivity(activity: Activity) {
    this.#isBusy = activity !== "idle";
    this.root.dataset.activity = activity;
    this.activityChanged.emit(activity);
  }
}
