// The only script that the page holds as plain text. It unpacks the real one, and runs it.

import { sayWhyNotStarted } from "./ui/splash.ts";
import { unpackPart } from "./core/packed.ts";

unpackPart("script")
  .then((bytes) => {
    const text = new TextDecoder().decode(bytes);
    document.body.append(Object.assign(document.createElement("script"), { text }));
  })
  .catch(sayWhyNotStarted);
