/** Leaves only this message on the page. */
export function sayWhyNotStarted(error: unknown) {
  const advice = "It needs a browser from 2025 or later, with WebAssembly turned on.";
  document.body.classList.add("starting");
  document
    .getElementById("splash")
    ?.replaceChildren(`The playground cannot start. ${advice} (${error})`);
}
