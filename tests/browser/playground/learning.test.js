// The course: its chapters, its exercises, and the folder that `classroom` opens.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { test } from "node:test";
import { newFolder, runCommand } from "../browser.js";
import { ROOT, cleanUpAfterTests, inPlayground } from "./student.js";
/** @import { Student } from "./student.js" */

cleanUpAfterTests();

const { unzipSync } = createRequire(`${ROOT}/playground/`)("fflate");
const PREFIX = "add(19, 23)\nsub(100, 64)\ndiv(7, 2)";

/** @param {string | null} text */
function tidied(text) {
  return (text ?? "")
    .replaceAll("␄\n", "")
    .replace(/^ *\.\.\. *\n/gm, "")
    .replace(/ +$/gm, "")
    .replace(/^[\d.]+ s,/gm, "")
    .trim();
}

/** @param {Student} student */
async function answerAsTheSolutionDoes(student) {
  const starter = await student.page.evaluate(
    () => document.querySelector("#editor .cm-content")?.textContent,
  );
  await student.write((await student.page.textContent("#article details pre")) ?? "");
  assert.notEqual(await student.program(), starter);
}

test("every transcript in the chapters runs in place, and prints what the chapter shows", (t) =>
  inPlayground("", async ({ page }) => {
    for (const chapter of readdirSync(join(ROOT, "course-notes")).filter((name) =>
      /^\d/.test(name),
    )) {
      await t.test(chapter, async () => {
        await page.evaluate((chapter) => (location.hash = `read=course-notes/${chapter}`), chapter);
        await page.locator("#article h1", { hasText: `${parseInt(chapter)}. ` }).waitFor();
        const text = readFileSync(join(ROOT, "course-notes", chapter), "utf8");
        const cards = page.locator("figure:has(button.primary)");
        assert.equal(
          await cards.count(),
          text.match(/^\$ (calc|scheme|schython)\b/gm)?.length ?? 0,
        );
        for (const card of await cards.all()) {
          const shown = await card.locator("pre").textContent();
          await card.locator("button.primary").click();
          await card.locator(".console[aria-busy=false]").waitFor({ state: "attached" });
          assert.equal(tidied(await card.locator("[role=log]").textContent()), tidied(shown));
        }
      });
    }
  }));

test("a new student finishes chapter 1", () =>
  inPlayground("", async (student) => {
    const { page } = student;
    await student.press("Learn");
    await page.getByRole("link", { name: "Start with chapter 1" }).click();
    await student.press("Run calc");
    await page.locator("figure .cm-content:focus").waitFor();
    await page.keyboard.type("mul()\n");
    await student.sees("figure [role=log]", /mul\(\)\n1\n$/);

    await page.getByRole("link", { name: "prefix" }).click();
    await student.press("Check");
    await student.sees("#verdict", /0 of 3 examples pass.*question19 \+ 23answer0expected42got0/);
    await student.press("Show a hint");
    await student.sees(".tip", "Hint 1 of 3");
    for (const title of [
      "comes first",
      "Calls within calls",
      "Hit the target",
      "read-eval-print",
    ]) {
      await student.sees("#article h1", title);
      await answerAsTheSolutionDoes(student);
      await student.press("Check");
      await page.locator("#verdict a").click();
    }
    await student.sees("#article h1", "2. Tokens and trees");
    await student.reload();
    await student.sees("#progress-count", /^4 of/);
  }));

test("every exercise's solution passes here too", () => {
  const course = join(newFolder(), "course");
  runCommand(ROOT, "classroom", "init", course);
  const names = readdirSync(join(course, "exercises"), { recursive: true, encoding: "utf8" });
  const files = names
    .filter((name) => extname(name))
    .map((name) => join(course, "exercises", name));
  for (const file of files) {
    // The solution's definitions take the place of the starter's, and any given code stays.
    const solution = runCommand(course, "classroom", "solution", file).stdout;
    writeFileSync(file, solution, { flag: file.endsWith(".calc") ? "w" : "a" });
  }
  return inPlayground("#read=contents", async (student) => {
    await student.upload(() => student.press("Import a folder…"), course);
    await student.sees("#progress-count", `${files.length} of ${files.length} `);
  });
});

test("an endless answer is stopped and can be watched, and starting again keeps the attempt", () =>
  inPlayground("#exercise=loop", async (student) => {
    await student.write("def repl(lines, evaluate):\n    while True: pass");
    await student.press("Check");
    await student.sees("#verdict", "StepLimitError");
    await student.press("Step through this example");
    await student.sees(student.steps.locator("#source"), 'repl(["ab"');
    await student.press("Start again from the starter");
    assert.deepEqual(await student.fileNames(), ["loop.py", "loop_2.py"]);
    assert.match(await student.program(), /\.\.\./);
  }));

test("classroom opens an exported folder, and the playground imports it again", async () => {
  const folder = newFolder();
  await inPlayground("#exercise=prefix", async (student) => {
    await student.write("set aside");
    await student.press("Start again from the starter");
    await student.write(PREFIX);
    await student.press("Show a hint");
    await student.press("Learn");
    const { bytes } = await student.download(() => student.press("Export a course folder"));
    writeFileSync(join(folder, "my-course.zip"), bytes);
    for (const [path, contents] of Object.entries(unzipSync(bytes))) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), contents);
    }
  });
  const course = join(folder, "my-course");
  const list = runCommand(course, "classroom", "list").stdout;
  assert.match(list, /> done +prefix/);
  assert.doesNotMatch(list, /started|missing/);
  assert.match(runCommand(course, "classroom", "hint").stdout, /Hint 2 of 3 for prefix/);
  assert.match(runCommand(course, "classroom", "init", ".").stdout, /Added 0 missing files/);

  await inPlayground("#exercise=prefix&read=contents", async (student) => {
    await student.write("an earlier attempt");
    await student.upload(() => student.press("Import a zip…"), {
      name: "a.zip",
      mimeType: "",
      buffer: Buffer.from("no"),
    });
    await student.sees("[role=alert]", "a.zip cannot be imported");
    await student.upload(() => student.press("Import a zip…"), join(folder, "my-course.zip"));
    await student.sees("#banners", /Imported 1 answer\. What you had here for prefix is kept/);
    assert.equal(await student.program(), PREFIX);
    assert.deepEqual(await student.fileNames(), ["prefix.calc", "prefix_2.calc", "prefix_3.calc"]);
    await student.sees("#progress-count", /^1 of/);

    await student.upload(() => student.press("Import a folder…"), course);
    await student.sees("#banners", /Imported 1 answer\. *×$/);
    await student.press("Back to the exercise");
    await student.sees(".tip", "Hint 2 of 3");
  });
});
