// A Worker, as something to send requests to. One that has ended is replaced when it is next needed.

import { module } from "./module.ts";
import { unpackPart } from "./packed.ts";
import type { Batch, FromWorker, Questions, ToWorker } from "./protocol.ts";

let script: string;

export async function loadWorker() {
  script = URL.createObjectURL(new Blob([await unpackPart("worker")], { type: "text/javascript" }));
}

const REASONS = {
  ended: "Stopped.",
  stack: "RecursionError: the program or its data is nested too deeply for a browser",
  other: "The interpreter has crashed, perhaps because the browser had no more memory for it.",
};

/** The Worker is gone, with all that was defined in it. */
export class Lost extends Error {
  constructor(readonly reason: keyof typeof REASONS) {
    super(REASONS[reason]);
  }
}

/** Whether the page itself ended the Worker, as Stop does. */
export function wasStopped(error: unknown) {
  return error instanceof Lost && error.reason === "ended";
}

export class Thread {
  onBatch: (batch: Batch) => void = () => {};
  #worker?: Worker;
  #waiting: PromiseWithResolvers<unknown>[] = [];

  request<T>(message: ToWorker): Promise<T> {
    if (!this.#worker) this.#start();
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.push(answer);
    this.#worker?.postMessage(message);
    return answer.promise as Promise<T>;
  }

  ask<Q extends keyof Questions>(question: Q, details: Questions[Q][0]) {
    return this.request<Questions[Q][1]>({ question: { [question]: details } });
  }

  get isAlive() {
    return this.#worker !== undefined;
  }

  get isBusy() {
    return this.#waiting.length > 0;
  }

  /** This works at once, whatever the Worker is doing. */
  end(reason: Lost["reason"] = "ended") {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.splice(0)) reject(new Lost(reason));
  }

  #start() {
    this.#worker = new Worker(script);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end("other");
    };
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("batch" in data) this.onBatch(data.batch);
      else if ("crash" in data) this.end(data.crash);
      else if ("refusal" in data) this.#waiting.shift()?.reject(new Error(data.refusal));
      else this.#waiting.shift()?.resolve(data.result);
    };
    // If this fails, so does the request that follows it.
    this.request({ module }).catch(() => {});
  }
}
