// Links that hold a program. docs/playground-links.md describes the format, which must not change.

import { languageNamed, languageOfFile } from "../core/module.ts";
import { TooLarge, fromBase64, pipe, toBase64 } from "../core/packed.ts";
import { type Contents, SETTINGS, SWITCHES, type Switch, faultInName } from "./project.ts";

const VERSION = "1";
const MOST_BYTES = 1 << 20;
const MOST_FILES = 100;
const TOO_LARGE = "it holds more than 1 MiB of text";

/** What follows the `#`, still percent-encoded. */
export type Fields = Map<string, string>;

export interface Shared extends Contents {
  seed?: number;
}

/** `URLSearchParams` would not do: it takes the `+` of `(+ 1 2)` for a space. */
export function fieldsOf(fragment: string): Fields {
  const parts = fragment.replace(/^#/, "").split("&").filter(Boolean);
  return new Map(parts.map((part) => [part.split("=", 1)[0], part.replace(/^[^=]*=?/, "")]));
}

export function fragmentOf(fields: Fields) {
  return `#${Array.from(fields, ([name, value]) => (value ? `${name}=${value}` : name)).join("&")}`;
}

export function decoded(fields: Fields, name: string) {
  const value = fields.get(name);
  try {
    return value && decodeURIComponent(value);
  } catch {
    throw new Error(`its ${name} is damaged or cut short. A per cent sign must be written %25`);
  }
}

export function languageInLink(name: string) {
  const language = languageNamed(name);
  if (!language) throw new Error("its lang must be calc, scheme or schython");
  return language;
}

export function holdsProgram(fields: Fields) {
  return ["code", "z", "v", "examples"].some((name) => fields.has(name));
}

/** Its errors finish the sentence "This link cannot be opened: ...". */
export async function readLink(fields: Fields): Promise<Shared> {
  if ((fields.get("v") ?? VERSION) !== VERSION) {
    throw new Error("it was made by a newer playground, or it is damaged");
  }
  if (fields.has("z")) return checked(await unpack(fields.get("z") ?? ""));
  const names = ["lang", "code", "seed", ...SETTINGS];
  const record = Object.fromEntries(names.map((name) => [name, decoded(fields, name)]));
  if (record.code === undefined && !record.examples) throw new Error("it is cut short");
  if (Object.values(record).join("").length > MOST_BYTES) throw new Error(TOO_LARGE);
  const main = `main.${languageNamed(record.lang)?.extensions[0]}`;
  return checked({ ...record, files: [[main, record.code ?? ""]] });
}

/** The fields of a compressed link. */
export async function writeLink({
  language,
  files,
  main,
  settings,
  seed,
}: Shared): Promise<Fields> {
  const record = { lang: language.id, files: [...files], main, seed, ...settings };
  const bytes = new TextEncoder().encode(JSON.stringify(record));
  if (bytes.length > MOST_BYTES) throw new Error(TOO_LARGE);
  checked(record);
  const text = toBase64(await pipe(bytes, new CompressionStream("deflate")));
  return fieldsOf(
    `v=${VERSION}&z=${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`,
  );
}

async function unpack(text: string): Promise<Record<string, unknown>> {
  try {
    const packed = fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = await pipe(packed, new DecompressionStream("deflate"), MOST_BYTES);
    return { ...JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)) };
  } catch (cause) {
    throw new Error(cause instanceof TooLarge ? TOO_LARGE : "it is damaged or cut short", {
      cause,
    });
  }
}

function checked(record: Record<string, unknown>): Shared {
  const text = (value: unknown) => {
    if (typeof value !== "string") throw new Error("it is damaged");
    return value.replace(/\r\n?/g, "\n").toWellFormed();
  };
  const language = languageInLink(text(record.lang ?? ""));

  const pairs: unknown[] = Array.isArray(record.files) ? record.files : [];
  if (pairs.length > MOST_FILES) throw new Error(`it holds more than ${MOST_FILES} files`);
  const files = new Map(pairs.map(Object).map((pair) => [text(pair[0]), text(pair[1])]));
  const names = [...files.keys()];
  if (names.some(faultInName)) throw new Error("one of its files has an impossible name");
  const programs = names.filter((name) => languageOfFile(name) === language);
  const main = programs.find((name) => name === record.main) ?? programs.at(0);
  if (!main) throw new Error("it has no program");

  const given = SETTINGS.filter((name) => record[name] !== undefined);
  const settings = Object.fromEntries(given.map((name) => [name, text(record[name])]));
  for (const [name, choices] of Object.entries(SWITCHES)) {
    if (given.includes(name as Switch) && !choices.includes(settings[name])) {
      throw new Error(`its ${name} must be ${choices.join(" or ")}`);
    }
  }
  const seed = record.seed === undefined ? undefined : Number(record.seed) >>> 0;
  return { language, files, main, answer: settings.examples ? main : undefined, settings, seed };
}

/** Tells one link from another, so that a changed copy of it can be found again. */
export function checksum({ files, settings }: Shared) {
  let sum = 0;
  for (const character of JSON.stringify([[...files], settings])) {
    sum = (Math.imul(sum, 31) + character.charCodeAt(0)) >>> 0;
  }
  return sum.toString(36);
}
