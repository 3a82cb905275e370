// Runs a program to record it. The steps are those of a whole run, so any input is typed first.

import { InputField } from "../console/input.ts";
import { Log } from "../console/log.ts";
import { Helper } from "../core/helper.ts";
import type { Mark, Setup } from "../core/protocol.ts";
import { Signal } from "../ui/signal.ts";

/** The recording is full long before this. The rest is run only to see how the program ends. */
const MOST_STEPS = 20_000_000;

export class Recorder {
  readonly asked = new Signal();
  readonly typed = new Signal<string>();
  #helper = new Helper();
  #log: Log;
  #input: InputField;

  /** `pane` shows the output and the field for input, and is hidden until there is input to type. */
  constructor(private pane: HTMLElement) {
    this.#log = new Log(pane);
    this.#input = new InputField(this.#log);
  }

  /** Gives the visualizer's page, and the error that ended the run. It throws `Lost` if cancelled. */
  async record(setup: Setup): Promise<[page: string, error: Mark | undefined]> {
    this.#hide();
    let error: Mark | undefined;
    const interpreter = this.#helper.start(
      { ...setup, maxSteps: setup.maxSteps ?? MOST_STEPS, show: "recording" },
      {
        show: (batch) => {
          this.#log.show(batch);
          error ??= batch.marks[0];
        },
        readLine: () => this.#readLine(),
      },
    );
    await interpreter.perform({ do: "run" });
    const { page = "" } = await interpreter.perform({ do: "end" });
    this.#hide();
    return [page, error];
  }

  cancel() {
    this.#helper.cancel();
    this.#hide();
  }

  focus() {
    this.#input.focus();
  }

  #hide() {
    this.#input.close();
    this.#log.clear();
    this.#log.root.remove();
    this.pane.hidden = true;
  }

  async #readLine() {
    if (this.pane.hidden) this.pane.append(this.#log.root);
    this.pane.hidden = false;
    const typing = this.#input.read(false);
    this.asked.emit();
    const line = await typing;
    this.typed.emit(line);
    return line;
  }
}
