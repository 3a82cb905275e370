// Files on their way from the user's disk, and to it.

import { strToU8, zipSync } from "fflate";
import type { Folder } from "../core/protocol.ts";
import { link } from "../ui/dom.ts";

/** A download may not start until the user has answered a dialog. */
const DOWNLOAD_PATIENCE_MS = 600_000;

export function download(name: string, contents: string | Uint8Array) {
  const blob = new Blob([contents as BlobPart], { type: "application/octet-stream" });
  const address = URL.createObjectURL(blob);
  Object.assign(link(address, ""), { download: name.split("/").at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_PATIENCE_MS);
}

/** The zip holds one folder, which is called `name`. */
export function downloadZip(name: string, files: Iterable<[string, string | Uint8Array]>) {
  const folder: Folder = {};
  for (const [path, contents] of files) {
    folder[`${name}/${path}`] = typeof contents === "string" ? strToU8(contents) : contents;
  }
  download(`${name}.zip`, zipSync(folder));
}

export function chooseFiles(
  manner: Record<string, string | boolean>,
  use: (files: File[]) => unknown,
) {
  const chooser = document.createElement("input");
  Object.assign(chooser, { type: "file" }, manner);
  chooser.onchange = () => use([...(chooser.files ?? [])]);
  chooser.click();
}

export async function bytesOf(file: File) {
  return new Uint8Array(await file.arrayBuffer());
}
