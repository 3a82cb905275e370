// The languages mean the same in WebAssembly, where a `usize` has 32 bits and the stack is small.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { test } from "node:test";
import { COMMANDS, newFolder, runCommand } from "../browser.js";
import { ROOT, cleanUpAfterTests, compressed, inPlayground } from "./student.js";

cleanUpAfterTests();

/** @param {string} folder */
function filesBelow(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll("\\", "/"));
}

test("the test programs and the course's examples pass", (t) =>
  inPlayground("", async (student) => {
    const paths = ["tests/programs", "course-notes/examples"].flatMap((folder) =>
      filesBelow(join(ROOT, folder)).map((name) => `${folder}/${name}`),
    );
    const programs = paths.filter(
      (path) => extname(path) in COMMANDS && !path.includes("/support/"),
    );
    assert(programs.length > 50);
    for (const path of programs) {
      await t.test(path, async () => {
        const [folder, main] = [join(ROOT, dirname(path)), basename(path)];
        const files = filesBelow(folder).map((name) => [
          name,
          readFileSync(join(folder, name), "utf8"),
        ]);
        const scope = path.includes("/dynamic/") ? "dynamic" : "lexical";
        const order = path.includes("/lazy/") ? "lazy" : "applicative";
        await student.follow(
          compressed({ lang: COMMANDS[extname(path)], files, main, scope, order }),
        );
        await student.choose("File", "Check the examples");
        assert.match(await student.output(), /: [1-9]\d* passed, 0 failed\n$/);
      });
    }
  }));

test("numbers beyond 32 bits give what the commands give", () =>
  inPlayground("", async (student) => {
    for (const name of ["wide_numbers.py", "wide-numbers.scm"]) {
      const text = readFileSync(new URL(`../programs/${name}`, import.meta.url), "utf8");
      const language = COMMANDS[extname(name)];
      const native = runCommand(newFolder({ [name]: text }), language, name);
      assert.equal(native.status, 0, native.stderr);
      assert.equal(await student.outputOf(language, text), native.stdout);
    }
  }));

/** @type {[string, string, RegExp][]} */
const LIMITS = [
  ["schython", "[0] * (2**32 + 1)", /MemoryError/],
  ["schython", "'ab' * (2**31 + 1)", /MemoryError/],
  ["schython", "'a'.center(2**32 + 3)", /MemoryError/],
  ["schython", "f'{1:{2**32 + 3}}'", /MemoryError/],
  ["schython", "1 << 2**36", /MemoryError/],
  ["scheme", "(make-vector 4294967297 0)", /MemoryError/],
  ["scheme", "(define (f) (+ 1 (f))) (f)", /RecursionError/],
  [
    "schython",
    "class A:\n def __repr__(self): return repr(self)\nA().__repr__()",
    /RecursionError/,
  ],
  ["schython", "def f(): return sorted([1], key=lambda _: f())\nf()", /RecursionError/],
  ["schython", "def f(): return sum(f() for _ in 'a')\nf()", /RecursionError/],
  ["schython", "def f(): return eval('f()')\nf()", /RecursionError/],
  ["schython", "class A:\n def __str__(self): return f'{self}'\nprint(A())", /RecursionError/],
  ["schython", "import re\ndef f(m): return re.sub('a', f, 'a')\nf(0)", /RecursionError/],
  ["schython", "x = []\nfor _ in range(9999): x = [x]\nprint(x)", /RecursionError/],
  ["schython", "import json\njson.loads('[' * 9999)", /RecursionError/],
  ["schython", "import re\nre.compile('(' * 9999 + ')' * 9999)", /re\.error/],
  [
    "schython",
    `x = ${"[".repeat(600)}${"]".repeat(600)}`,
    /SyntaxError: the program is nested too deeply/,
  ],
  ["schython", `x = ${"-".repeat(5000)}1`, /SyntaxError/],
  ["schython", `x = 1${" + x".repeat(5000)}`, /SyntaxError/],
  ["schython", `x = 1\nif x == 0: pass\n${"elif x == 0: pass\n".repeat(5000)}`, /SyntaxError/],
  [
    "scheme",
    `${"(list ".repeat(600)}${")".repeat(600)}`,
    /SyntaxError: the program is nested too deeply/,
  ],
  ["scheme", `(cond ${"(#f 1) ".repeat(5000)})`, /SyntaxError/],
  ["scheme", "(define-syntax m (syntax-rules () ((_) (let ((x (m))) x)))) (m)", /SyntaxError/],
  ["scheme", `(let* (${"(x 1) ".repeat(5000)}) x)`, /SyntaxError/],
  [
    "calc",
    `${"add(".repeat(600)}${")".repeat(600)}`,
    /SyntaxError: the program is nested too deeply/,
  ],
];

test("a program that goes beyond a limit gets the ordinary error, and the interpreter lives on", (t) =>
  inPlayground("", async (student) => {
    for (const [language, code, error] of LIMITS) {
      await t.test(code.slice(0, 60), async () => {
        const output = await student.outputOf(language, code);
        assert.match(output, error);
        assert.doesNotMatch(output, /started afresh|--max/);
      });
    }
  }));

test("a program that stays within the limits on nesting runs", (t) =>
  inPlayground("", async (student) => {
    const programs = [
      [
        "schython",
        `def f(): return ${"abs(".repeat(300)}7${")".repeat(300)}\nfor _ in range(99): f()\nprint(f())`,
      ],
      ["schython", "def f(n): return sum(f(n - 1) for _ in 'a') if n else 7\nprint(f(290))"],
      [
        "schython",
        "import functools\n@functools.cache\ndef f(n): return f(n - 1) if n else 7\nprint(f(400))",
      ],
      [
        "scheme",
        `(define (f) ${"(+ ".repeat(490)}7${")".repeat(490)}) (do ((i 0 (+ i 1))) ((= i 99)) (f)) (f)`,
      ],
      [
        "scheme",
        `(define (f) (cond ${"(#f 1) ".repeat(900)} (else 7))) (do ((i 0 (+ i 1))) ((= i 99)) (f)) (f)`,
      ],
      ["calc", `${"add(".repeat(320)}7${")".repeat(320)}`],
    ];
    for (const [language, code] of programs) {
      await t.test(code.slice(0, 60), async () =>
        assert.equal(await student.outputOf(language, code), "7\n"),
      );
    }
  }));
