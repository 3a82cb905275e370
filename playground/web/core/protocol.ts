// What the page and the WebAssembly say to each other. The Rust side is in playground/src.

/** Texts by their paths. */
export type Texts = Record<string, string>;
export type Folder = Record<string, Uint8Array>;

export interface Language {
  id: string;
  name: string;
  prompt: string;
  keywords: string;
  /** The first is the usual one. */
  extensions: string[];
  formOfExamples: string;
}

/** It stands for a command line. */
export interface Setup {
  language: string;
  dialect?: string;
  foldCase?: boolean;
  scope?: string;
  order?: string;
  engine?: string;
  /** A stage to print, or else `trace`, `calls`, `substitution` or `recording`. */
  show?: string;
  echo?: boolean;
  maxMemory?: number;
  maxSteps?: number;
  maxDepth?: number;
  main?: string;
  files?: Texts;
  input?: string;
  seed?: number;
  skipsSleep?: boolean;
}

export type Command =
  | { do: "run" | "test" | "resume" | "interrupt" | "end" }
  | { do: "enter"; text: string; files: Texts }
  | { do: "give"; line: string }
  | { do: "complete"; text: string };

export interface Ending {
  state: "done";
  /** As the command's exit status would be. */
  status: number;
  hasExited: boolean;
  written: Texts;
  /** The visualizer, with a recording in it. */
  page?: string;
}

export interface Completion {
  state: "completed";
  word: string;
  words: string[];
}

export type Reply =
  Ending | Completion | { state: "running" | "reading" } | { state: "sleeping"; seconds: number };

/** A line that holds only this ends the input. */
export const END_OF_INPUT = "␄";
export const INTERRUPTED = 130;

export type OutputKind = "output" | "errors" | "report" | "typed";

/** An error's place in a file. Each end is a line, counted from 1, and a column. */
export interface Mark {
  file: string;
  ends: [number, number][];
  message: string;
  help?: string;
}

export interface Batch {
  pieces: [OutputKind, string][];
  isCut: boolean;
  marks: Mark[];
}

export interface Exercise {
  name: string;
  /** Its page, its file and its chapter, as paths from the top of the notes. */
  page: string;
  file: string;
  chapter: string;
  title: string;
  statement: string;
  rules: string;
  examples: string;
  starter: string;
  hints: string[];
  solution: string;
}

export interface Progress {
  version: number;
  current?: string;
  hints: Record<string, number>;
}

export interface Miss {
  rows: [string, string][];
  report?: string;
  replay?: { text: string; maxSteps?: number; maxDepth?: number };
}

export interface Verdict {
  passes: boolean;
  passed: number;
  counted: number;
  refusal?: string;
  warnings: string[];
  misses: Miss[];
}

/** Each question's details, and its answer. */
export interface Questions {
  languages: [object, Language[]];
  isWhole: [{ setup: Setup; text: string }, boolean];
  decode: [{ bytes: Uint8Array }, string];
  exercises: [{ material: Folder }, Exercise[]];
  export: [{ material: Folder; answers: Texts; progress: Progress }, Folder];
  import: [
    { material: Folder; folder: Folder },
    { answers: Texts; progress: Progress; problems: string[] },
  ];
  check: [{ path: string; page: string; answer: string }, Verdict];
  try: [{ setup: Setup; examples: string }, Verdict];
}

export type ToWorker =
  { module: WebAssembly.Module } | { setup: Setup } | { command: Command } | { question: object };

/** Each message to a Worker gets any number of batches, and then one of the others. */
export type FromWorker =
  { batch: Batch } | { result: unknown } | { refusal: string } | { crash: "stack" | "other" };
