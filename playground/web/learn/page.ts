// A page of the course or of the manual.

import { languageOfFile } from "../core/module.ts";
import { toBase64 } from "../core/packed.ts";
import { pageLink } from "../router.ts";
import { button, element, preformatted } from "../ui/dom.ts";
import { exerciseLink } from "./contents.ts";
import { exercises } from "./course.ts";
import { openExample } from "./examples.ts";
import { type Extras, renderMarkdown } from "./markdown.ts";
import { NOTES, bytesAt, coursePrograms, textAt } from "./material.ts";
import { transcript } from "./transcript.ts";

/** `path` is the page's own in the repository. */
export function renderPage(path: string) {
  const text = textAt(path);
  if (text === undefined) return [element("h1", "", "There is no such page")];
  if (!path.endsWith(".md")) return [preformatted("code", text)];
  const files = coursePrograms();
  return renderMarkdown(text, {
    ...linksFrom(path),
    transcript: (text) => transcript(text, files),
  });
}

/** A link to something that is not in the playground, such as the Rust source, is left as words. */
export function linksFrom(path: string): Extras {
  const follow = (address: string) => {
    const { protocol, pathname, hash } = new URL(address, `material:/${path}`);
    return [protocol === "material:" ? pathname.slice(1) : "", hash.slice(1)];
  };
  return {
    link(address, children) {
      const [target, anchor] = follow(address);
      const exercise = exercises().find(({ page }) => NOTES + page === target);
      if (exercise) return exerciseLink(exercise, ...children);
      if (!bytesAt(target)) return;
      if (languageOfFile(target))
        return button(element("span", "", ...children), () => openExample(target), "link");
      const made = pageLink(target, "", ...children);
      made.dataset.at = anchor;
      return made;
    },
    image(address, description) {
      const [target] = follow(address);
      const [bytes, type] = [bytesAt(target), target.endsWith(".svg") ? "svg+xml" : "png"];
      return (
        bytes &&
        Object.assign(new Image(), {
          src: `data:image/${type};base64,${toBase64(bytes)}`,
          alt: description,
        })
      );
    },
  };
}
