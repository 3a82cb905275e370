// Links, and the promise that no work is lost.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { PAGE, ROOT, cleanUpAfterTests, compressed, inPlayground, written } from "./student.js";
import { readFileSync } from "node:fs";
/** @import { Student } from "./student.js" */

cleanUpAfterTests();

const { unzipSync, strFromU8 } = createRequire(`${ROOT}/playground/`)("fflate");

/** @param {Student} student */
async function sharedLink(student) {
  await student.page.locator("#copy[aria-disabled=false]").waitFor();
  return student.page.inputValue("#share-link");
}

test("work survives a reload, a link, and the death of a Worker", () =>
  inPlayground("#lang=scheme", async (student) => {
    await student.write("'mine");
    await student.reload();
    assert.equal(await student.program(), "'mine");
    await student.follow(written("scheme", "'theirs"));
    assert.equal(await student.output(), "theirs\n");
    await student.press("Go to my files");
    await student.press("Run");
    await student.idle();
    // A trap in the WebAssembly reaches the Worker's script in just this way.
    for (const worker of student.page.workers()) {
      await worker.evaluate(() => (onmessage = () => postMessage({ crash: "other" })));
    }
    assert.match(await student.type("1\n"), /has crashed[^]*started afresh/);
    assert.equal(await student.type("2\n"), "lis.py> 2\n2\n");
    await student.load("");
    assert.equal(await student.program(), "'mine");
  }));

test("changes to a link's program are kept, and the link itself stays as it was", () =>
  inPlayground(written("calc", "1", ""), async (student) => {
    await student.write("2");
    await student.reload();
    assert.equal(await student.program(), "2");
    await student.load(written("calc", "1", ""));
    assert.equal(await student.program(), "1");
    await student.press("Go on with my work");
    assert.equal(await student.program(), "2");
  }));

test("two tabs follow each other, and a change that one has missed is kept as a copy", () =>
  inPlayground("#lang=calc", async (first) => {
    const second = await first.newTab("#lang=calc");
    await first.write("1");
    await second.sees("#editor .cm-content", /^1$/);
    await first.page.close();
    await second.page.evaluate(() =>
      localStorage.setItem("evalapply-v1/mine.calc/file/main.calc", "missed"),
    );
    await second.write("2");
    await second.sees("#banners", "kept as main_2.calc");
    await second.reload();
    assert.equal(await second.program(), "2");
    await second.page.getByRole("tab", { name: "main_2.calc" }).click();
    assert.equal(await second.program(), "missed");
  }));

const TROUBLES = {
  "storage is full": () => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        // A smaller one may fit.
      }
    }
  },
  "does not let the page store": () => {
    const refuse = () => {
      throw new DOMException("", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get: refuse });
  },
};
for (const [words, prepare] of Object.entries(TROUBLES)) {
  test(`if the browser ${words}, the page says so, goes on, and offers a download`, () =>
    inPlayground(
      "#lang=calc",
      async (student) => {
        await student.write(`# ${"long ".repeat(50)}\n12`);
        await student.sees("[role=alert]", words);
        await student.press("Scheme");
        await student.press("Calc");
        await student.press("Run");
        assert.equal(await student.output(), "12\n");
        const { bytes } = await student.download(() => student.press("Download my work"));
        assert.match(strFromU8(unzipSync(bytes)["my-work/calc/main.calc"]), /long \n12$/);
      },
      { prepare },
    ));
}

test("work and links in the formats of version 1 open", () => {
  const prepare = () => {
    const stored = {
      language: "scheme",
      "mine.scheme/language": "scheme",
      "mine.scheme/file/a.scm": "((lambda (x) (read)) (car '()))",
      "mine.scheme/setting/order": "lazy",
      "mine.scheme/setting/input": "b",
      "exercise.prefix/language": "calc",
      "exercise.prefix/file/prefix.calc": "add(19, 23)\nsub(100, 64)\ndiv(7, 2)",
      "hints/prefix": "2",
    };
    for (const [key, value] of Object.entries(stored))
      localStorage.setItem(`evalapply-v1/${key}`, value);
  };
  return inPlayground(
    "",
    async (student) => {
      await student.press("Run");
      assert.equal(await student.output(), "b\nb\n");
      await student.follow("#exercise=prefix");
      await student.sees("#progress-count", /^1 of/);
      assert.equal(await student.page.locator(".tip").count(), 2);
      await student.follow(
        "#v=1&z=eJw9jUEKgzAURK8SZmVKENpN4V9FXSTxWz_EGGKkSundSxC6G4Z5bz4INr5A2Px8lnmNMJgk8AbqOtg2nTCQJa25KNfHlCWWxrXlLZ6bmiWmvTRaa43BdHAXMfKkrs2hSWUue47qoW7qwDAYLFYi6K-vChCefX3f_JoYhMCHeBtqwzyC7t8f69E2qA&run",
      );
      assert.equal(await student.output(), "7\n14\n");
    },
    { prepare },
  );
});

test("Share keeps the files, the input, the switches, the random numbers and the step", () => {
  const code = "(define n (read))\n(display (list n (random 1000000)))";
  return inPlayground(written("scheme", code, "&scope=dynamic&run"), async (student) => {
    await student.answer("5");
    const output = await student.output();
    await student.press("Watch");
    await student.steps.locator("#last").click();
    await student.sees(student.steps.locator("#output"), output);
    const counter = (await student.steps.locator("#counter").textContent()) ?? "";
    await student.press("Share");
    await student.page.check("#share-bare");
    const frame = /^<iframe src="([^"]+)"/.exec(await sharedLink(student))?.[1] ?? "";
    await student.load(frame.replaceAll("&amp;", "&"));
    await student.sees(student.steps.locator("#counter"), counter);
    await student.sees(student.steps.locator("#output"), output);
    assert.equal(await student.page.textContent("#switch-state"), "dynamic");
    assert(await student.page.isHidden("#topbar"));
  });
});

test("a teacher sets an exercise by sending a link", () =>
  inPlayground(written("schython", "def double(x): ...", ""), async (student) => {
    await student.press("Share");
    await student.page.click("#sharing summary");
    await student.page.fill("#share-examples", "double(2)");
    await student.sees("#share-note", "there are no examples");
    await student.page.fill("#share-task", "Write *double*.");
    await student.page.fill("#share-examples", ">>> double(2)\n4\n>>> double(0)\n0");
    const link = await sharedLink(student);
    await student.press("Close");
    await student.press("Share");
    assert.equal(await sharedLink(student), link);
    await student.load(link);
    await student.sees("#article em", "double");
    await student.write("def double(x): return 4");
    await student.press("Check");
    await student.sees("#verdict", /1 of 2 examples pass.*double\(0\)expected0got4/);
    await student.write("def double(x): return x + x");
    await student.choose("File", "New file");
    await student.press("OK");
    await student.reload();
    await student.press("Check");
    await student.sees("#verdict", "Every example passes");
  }));

test("a bad link gets a clear message, and does no harm", () =>
  inPlayground("#lang=calc", async (student) => {
    await student.write("12");
    const program = { lang: "calc", files: [["a.calc", "1"]] };
    const bad = [
      [compressed(program).slice(0, -5), "damaged or cut short"],
      ["#v=1&z=!!!", "damaged or cut short"],
      [compressed({ ...program, input: "a".repeat(20 << 20) }), "more than 1 MiB"],
      [compressed({ ...program, files: [["../a.calc", ""]] }), "impossible name"],
      [compressed({ ...program, files: [null] }), "damaged"],
      [compressed(null), "lang must be"],
      [compressed(program).replace("v=1", "v=2"), "newer playground"],
      ["#lang=calc&code=%E4%BD", "damaged or cut short"],
      ["#lang=cobol&code=1", "lang must be"],
      ["#lang=scheme&code=1&scope=wide", "lexical or dynamic"],
      ["#exercise=none", "no such exercise"],
    ];
    for (const [fragment, words] of bad) {
      await student.load(fragment);
      await student.sees("[role=alert]", words);
      assert.equal(await student.program(), "12");
    }
  }));

test("programs, output, names and tasks stay text, and the policy forbids all else", () => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const link = compressed({
    lang: "schython",
    files: [
      ["a&'.py", `print("${markup}")\nraise Exception("${markup}")`],
      ["__proto__", ""],
    ],
    task: `${markup}\n\n[a](javascript:alert(1)) ![b](http://127.0.0.1:1/b.png) a ${markup}`,
  });
  return inPlayground(`${link}&run`, async (student) => {
    assert((await student.output()).startsWith(`${markup}\n`));
    await student.sees("#article", markup);
    await student.press("Watch");
    await student.steps.locator("#last").click();
    await student.sees(student.steps.locator("#output"), markup);
    assert.equal(await student.page.locator("img, #article a").count(), 0);
    assert.equal(await student.steps.locator("img").count(), 0);
    const policy = /Content-Security-Policy" content="([^"]+)"/.exec(
      readFileSync(PAGE, "utf8"),
    )?.[1];
    assert.match(
      policy ?? "",
      /^default-src 'none'; script-src( 'sha256-\S+')+ 'wasm-unsafe-eval';/,
    );
  });
});

test("Share takes only the files that the program needs, and a link from another computer opens", () => {
  const files = [
    ["a.py", "import b  # not the solution"],
    ["b.py", "print(open('c.txt').read())"],
    ["c.txt", "c"],
    ["solution.py", ""],
  ];
  return inPlayground(compressed({ lang: "schython", files, main: "a.py" }), async (student) => {
    await student.press("Share");
    await student.page.check("#share-run");
    const link = (await sharedLink(student)).replace(/^[^#]*/, "file:///elsewhere/index.html");
    await student.load("#lang=calc");
    await student.choose("More", "Open a link");
    await student.page.fill("#name", link);
    await student.press("OK");
    await student.sees(student.log, /^c\n$/);
    assert.deepEqual(await student.fileNames(), ["a.py", "b.py", "c.txt"]);
  });
});
