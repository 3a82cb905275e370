// The editor, its files, and the views beside it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { cleanUpAfterTests, inPlayground, written } from "./student.js";

cleanUpAfterTests();

test("the editor colours, indents, matches brackets and completes", () =>
  inPlayground("#lang=schython", async (student) => {
    const { page } = student;
    await student.write("import math\n");
    await page.keyboard.type("if x:\nmath.sq");
    await student.sees(".cm-tooltip-autocomplete", "sqrt");
    await page.keyboard.press("Tab");
    await page.keyboard.type("(2)\nelse:");
    assert.equal(await student.program(), "import math\nif x:\n    math.sqrt(2)\nelse:");
    assert.deepEqual(await page.locator("#editor .keyword").allTextContents(), [
      "import",
      "if",
      "else",
    ]);

    await student.press("Scheme");
    await student.write("(define (f x)");
    await page.keyboard.type("\n(string-app");
    await student.sees(".cm-tooltip-autocomplete", "string-append");
    await page.keyboard.press("ArrowDown");
    await student.sees(".cm-completionInfo", "(string-append");
    await page.keyboard.type("\n x))");
    assert.equal(await student.program(), "(define (f x)\n  (string-append x))");
    assert.equal(await page.locator("#editor .cm-matchingBracket").count(), 2);
  }));

test("Chinese can be composed in the editor and as a program's input", () =>
  inPlayground("#lang=schython", async (student) => {
    const tools = await student.page.context().newCDPSession(student.page);
    /** @param {string} word */
    const compose = async (word) => {
      await tools.send("Input.imeSetComposition", {
        text: "ni",
        selectionStart: 2,
        selectionEnd: 2,
      });
      await tools.send("Input.insertText", { text: word });
    };
    await student.write("print(input() + '");
    await compose("好");
    await student.page.keyboard.type("')");
    await student.press("Run");
    await student.page.locator(".reading input:focus").waitFor();
    await compose("你");
    await student.answer("");
    assert.equal(await student.output(), "你\n你好\n");
  }));

test("an error is underlined in place, with its help, until the text changes", () =>
  inPlayground(written("schython", "total = 1\nprint('😀', totl)"), async (student) => {
    await student.sees(".wrong", /^totl$/);
    await student.sees(".explanation", /NameError.*did you mean `total`/);
    await student.write("x = 1\nif x = 2: pass");
    await student.sees(".explanation", /SyntaxError/);
    await student.write("x = 1");
    assert.equal(await student.page.locator(".wrong, .explanation").count(), 0);
  }));

test("files are opened in any encoding, imported, saved, renamed and deleted", () =>
  inPlayground("#lang=calc", async (student) => {
    const file = (/** @type {string} */ name, /** @type {Buffer} */ buffer) => ({
      name,
      buffer,
      mimeType: "",
    });
    const gbk = Buffer.concat([
      Buffer.from("WORD = '"),
      Buffer.from("c4e3bac3", "hex"),
      Buffer.from("'\r\n"),
    ]);
    await student.upload(
      () => student.choose("File", "Open from disk"),
      [
        file("main.py", Buffer.from("\ufeffimport words\r\nprint(words.WORD)\r\n", "utf16le")),
        file("words.py", gbk),
        file("photo.png", Buffer.from("89504e4700ff", "hex")),
      ],
    );
    await student.sees(
      "[role=alert]",
      /photo\.png cannot be opened.*main\.py is opened as main_2\.py/,
    );
    await student.press("Run");
    assert.equal(await student.output(), "你好\n");
    const saved = await student.download(() => student.page.keyboard.press("Control+s"));
    assert.deepEqual(
      [saved.name, String(saved.bytes)],
      ["main_2.py", "import words\nprint(words.WORD)\n"],
    );

    await student.choose("File", "Rename");
    await student.page.keyboard.type("greet\n");
    assert.deepEqual(await student.fileNames(), ["greet.py", "main.py", "words.py"]);
    await student.choose("File", "Delete");
    assert.deepEqual(await student.fileNames(), ["main.py", "words.py"]);
    await student.press("Undo");
    assert.match(await student.program(), /^import words/);
  }));

test("every short example runs", () =>
  inPlayground("", async (student) => {
    for (const language of ["Calc", "Scheme", "Schython"]) {
      await student.press(language);
      await student.press("Examples");
      const short = student.page.locator("#examples + .menu > button:not(.heading ~ .heading ~ *)");
      const count = await short.count();
      await student.page.keyboard.press("Escape");
      assert(count >= 3);
      for (let index = 0; index < count; index++) {
        await student.press("Examples");
        await short.nth(index).click();
        await student.press("Run");
        await student.sees("#status", /Finished|Failed|Waiting/);
        const isMeantToFail = (await student.program()).startsWith(";;; This fails");
        assert.equal(
          await student.page.locator("#status", { hasText: "Failed" }).count(),
          Number(isMeantToFail),
        );
        assert.notEqual(await student.log.textContent(), "");
      }
    }
  }));

test("Watch steps through the program, lights it in the editor, and follows an edit", () =>
  inPlayground(written("schython", "x = int(input())\nprint(x + 1)", ""), async (student) => {
    const { page, steps } = student;
    await student.press("Watch");
    await student.answer("4");
    await page.waitForFunction(() => document.activeElement?.tagName === "IFRAME");
    await page.keyboard.press("End");
    await student.sees(steps.locator("#output"), /^4\n5\n$/);
    await student.write("x = int(input())\nprint(x * 10)");
    await student.sees(steps.locator("#output"), /^4\n40\n$/);
    await page.locator("#editor .cm-gutterElement", { hasText: /^2$/ }).last().click();
    await student.sees("#editor .line-of-step", "print(x * 10)");
    await student.write("while True: x = 1");
    await student.sees(steps.locator("#notices"), "Recording stopped");
  }));

test("the stages are beside the source, and follow an edit", () =>
  inPlayground(written("calc", "add(1, 2)", ""), async (student) => {
    await student.page.click("#stages-tab");
    const stages = {
      Tokens: "['add', '('",
      Tree: "Exp('add', [1, 2])",
      Compiled: "return",
      "Core forms": "(call add 1 2)",
    };
    for (const [stage, text] of Object.entries(stages)) {
      await student.press(stage);
      await student.sees("#stage", text);
    }
    await student.write("mul(1 2)");
    await student.sees("#stage", "SyntaxError");
  }));

test("a keyboard alone reaches every part, and leaves each editor", () =>
  inPlayground(written("calc", "add(1, 2)", ""), async (student) => {
    const { page } = student;
    const reached = new Set();
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Escape");
      await page.keyboard.press("Tab");
      reached.add(
        await page.evaluate(() => document.activeElement?.id || document.activeElement?.ariaLabel),
      );
    }
    const parts = [
      "examples",
      "learn",
      "share",
      "run",
      "watch",
      "file-menu",
      "Editor: main.calc",
      "splitter",
      "console-tab",
      "Calc prompt",
    ];
    assert.deepEqual(
      parts.filter((part) => !reached.has(part)),
      [],
    );
    await page.keyboard.press("Control+Enter");
    assert.equal(await student.output(), "3\n");
  }));

for (const [width, height] of [
  [390, 800],
  [800, 450],
  [800, 1100],
  [1366, 680],
]) {
  test(`at ${width} by ${height}, the page fits its window`, () =>
    inPlayground(
      "#exercise=loop",
      async (student) => {
        const { page } = student;
        const assertFits = async () => {
          const size = await page.evaluate(() => [
            document.body.scrollWidth,
            document.body.scrollHeight,
          ]);
          assert.deepEqual(size, [width, height]);
        };
        await assertFits();
        if (width <= 1000) await student.press("Write your answer");
        await student.press("Check");
        await student.press("Step through this example");
        await student.sees(student.steps.locator("#counter"), "Step 1 of");
        await assertFits();
      },
      { viewport: { width, height } },
    ));
}

test("a new line keeps the indentation that the file uses", () =>
  inPlayground("#lang=schython", async (student) => {
    for (const unit of ["  ", "\t"]) {
      await student.write(`while a:\n${unit}b`);
      await student.page.keyboard.type("\nif c:\nd");
      assert.equal(await student.program(), `while a:\n${unit}b\n${unit}if c:\n${unit}${unit}d`);
    }
  }));

test("a recording that an edit has caused never takes the focus", () =>
  inPlayground(written("schython", "input()", ""), async (student) => {
    await student.press("Watch");
    await student.page.locator(".reading input:focus").waitFor();
    await student.write("input('again')");
    await student.sees("#steps-input", "again");
    await student.page.keyboard.press("ControlOrMeta+a");
    await student.page.keyboard.type("x = 1");
    await student.sees(student.steps.locator("#sentence"), "x = 1");
    assert.equal(await student.page.locator("#editor .cm-content:focus").count(), 1);
  }));

test("the steps are those of the latest run, and of the program that is open", () =>
  inPlayground(written("schython", "print('got', input())"), async (student) => {
    await student.sees("#status", "Waiting");
    await student.press("Watch");
    await student.page.locator("#steps-input input:focus").waitFor();
    await student.answer("early");
    await student.page.click("#console-tab");
    await student.page.click("#console-panel input");
    await student.answer("late");
    await student.idle();
    await student.press("Watch");
    await student.steps.locator("#last").click();
    await student.sees(student.steps.locator("#output"), "got late");

    await student.choose("File", "New file");
    await student.press("OK");
    await student.sees("#steps-note", "steps of main.py");
    await student.write("other = 1");
    await student.press("Run");
    await student.page.click("#steps-tab");
    await student.sees(student.steps.locator("#sentence"), "other = 1");
  }));

test("Back returns to the language before, and does not run a link again", () =>
  inPlayground("", async (student) => {
    await student.press("Calc");
    await student.page.goBack();
    await student.sees("#files", "main.py");
    await student.follow(written("schython", "x = 1"));
    await student.type("x = 2\n");
    await student.press("Learn");
    await student.page.goBack();
    await student.page.locator("#reader").waitFor({ state: "hidden" });
    assert.equal(await student.type("x\n"), ">>> x\n2\n");
  }));

test("input that was typed for one project is not used to watch another", () =>
  inPlayground(written("schython", "input()\ninput()"), async (student) => {
    await student.answer("old");
    await student.sees(student.log, "old");
    await student.press("Calc");
    await student.press("Watch");
    await student.sees(student.steps.locator("#counter"), "Step 1 of");
    assert(await student.page.isHidden("#steps-note"));
  }));
