// An interpreter in a Worker. It keeps its definitions from one command to the next.

import type { Batch, Command, Completion, Ending, Reply, Setup } from "./protocol.ts";
import { Lost, Thread } from "./thread.ts";

/** A Worker that has not heard of Stop by then is inside a call back, and is ended by force. */
const PATIENCE_MS = 250;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Whoever watches a program run. */
export interface Audience {
  show(batch: Batch): void;
  readLine(): Promise<string>;
}

export class Interpreter {
  #started: Promise<unknown>;
  /** While a command runs: this is settled when it is to stop. */
  #stop?: PromiseWithResolvers<undefined>;
  #stopTimer?: number;
  #isClosed = false;

  constructor(
    setup: Setup,
    private audience: Audience,
    private thread = new Thread(),
  ) {
    thread.onBatch = (batch) => audience.show(batch);
    this.#started = thread.request({ setup });
    // The first command will report it.
    this.#started.catch(() => {});
  }

  get isAlive() {
    return this.thread.isAlive && !this.#isClosed;
  }

  get isBusy() {
    return this.#stop !== undefined;
  }

  /** Carries a command through. It throws `Lost` if the Worker ends first. */
  async perform(command: Command): Promise<Ending> {
    const stop = (this.#stop = Promise.withResolvers<undefined>());
    try {
      for (;;) {
        const reply = await this.#send<Reply>(command);
        if (reply.state === "done") return reply;
        let line;
        if (reply.state === "reading")
          line = await Promise.race([stop.promise, this.audience.readLine()]);
        if (reply.state === "sleeping") await Promise.race([stop.promise, sleep(reply.seconds)]);
        if (this.#stopTimer !== undefined) command = { do: "interrupt" };
        else command = line === undefined ? { do: "resume" } : { do: "give", line };
      }
    } finally {
      clearTimeout(this.#stopTimer);
      this.#stop = this.#stopTimer = undefined;
    }
  }

  complete(text: string) {
    return this.#send<Completion>({ do: "complete", text });
  }

  stop() {
    if (!this.#stop) return;
    this.#stopTimer ??= window.setTimeout(() => this.close(), PATIENCE_MS);
    this.#stop.resolve(undefined);
  }

  close() {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.thread.end();
    this.#stop?.resolve(undefined);
  }

  async #send<T>(command: Command) {
    await this.#started;
    if (!this.isAlive) throw new Lost(this.#isClosed ? "ended" : "other");
    return this.thread.request<T>({ command });
  }
}

function sleep(seconds: number) {
  return new Promise((wake) => setTimeout(wake, Math.min(seconds * 1000, LONGEST_TIMER_MS)));
}
