// The Worker in which programs run. It only passes messages to the WebAssembly, and back.

import { Prompt, answer, initSync } from "../../generated/core.js";
import type { Batch, FromWorker, ToWorker } from "./protocol.ts";

let prompt: Prompt | undefined;

function send(message: FromWorker) {
  postMessage(message);
}

function obey(message: ToWorker): unknown {
  if ("command" in message) return prompt?.obey(message.command);
  if ("question" in message) return answer(message.question);
  if ("module" in message) return void initSync(message);
  prompt?.free();
  prompt = undefined;
  prompt = new Prompt(message.setup, (batch: Batch) => send({ batch }));
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    send({ result: obey(data) });
  } catch (error) {
    // Rust's own refusals are plain errors. After any other, its memory cannot be trusted.
    const { name, message } = error as Error;
    if (name === "Error") send({ refusal: message });
    else send({ crash: /call stack|recursion/.test(message) ? "stack" : "other" });
  }
};
