// Run, Stop, input, and the prompts.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { PAGE, cleanUpAfterTests, inPlayground, written } from "./student.js";

cleanUpAfterTests();

test("a link runs in each language, from a file and from a static host", () =>
  inPlayground("#lang=scheme&code=(display%20(+%201%202))&run", async (student) => {
    assert.equal(await student.output(), "3");
    assert.equal(await student.outputOf("calc", "mul(6, 7)"), "42\n");
    assert.equal(await student.outputOf("scheme", "(define x 6) (* x 7)"), "42\n");
    const server = createServer((_, response) => response.end(readFileSync(PAGE)));
    await new Promise((ready) => server.listen(0, "127.0.0.1", () => ready(undefined)));
    try {
      const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
      await student.load(`http://127.0.0.1:${port}/${written("schython", "print('你好')")}`);
      assert.equal(await student.output(), "你好\n");
    } finally {
      server.close().closeAllConnections();
    }
  }));

test("output appears while the program is still running, even inside a call back", () =>
  inPlayground("", async (student) => {
    for (const wait of [
      "while True: pass",
      "time.sleep(1e6)",
      "sum(1 for _ in itertools.count())",
    ]) {
      await student.follow(
        written("schython", `import itertools, time\nprint('a')\nprint('b')\n${wait}`),
      );
      await student.sees(student.log, /^a\nb\n$/);
      await student.press("Stop");
      assert.match(await student.output(), /KeyboardInterrupt/);
    }
  }));

test("Stop keeps the definitions, and no program can refuse it", () =>
  inPlayground("", async (student) => {
    const stubborn =
      "x = 7\nprint('on')\nwhile True:\n try:\n  while True: pass\n except KeyboardInterrupt: pass";
    for (const code of [
      stubborn,
      "x = 7\ninput('on')",
      "x = 7\nsum(int(input('on')) for _ in 'a')",
    ]) {
      await student.follow(written("schython", code));
      await student.sees(student.log, "on");
      await student.press("Stop");
      assert.equal(await student.type("x\n"), ">>> x\n7\n");
    }
  }));

test("input and read wait for typing, with the focus in the field", () =>
  inPlayground(
    written(
      "schython",
      "print('Hi', input('Name? '))\nimport sys\nprint(sys.stdin.read().split())",
    ),
    async (student) => {
      await student.answer("李 4");
      await student.answer("a");
      await student.page.keyboard.press("Control+d");
      assert.equal(await student.output(), "Name? 李 4\nHi 李 4\na\n␄\n['a']\n");
      await student.follow(written("scheme", "(display (+ (read) (car (read))))", "&input=1&run"));
      await student.sees("#status", "Waiting");
      await student.press("Clear");
      await student.page.click(".reading input");
      await student.answer("(2");
      await student.answer("3)");
      assert.equal(await student.output(), "(2\n3)\n3");
    },
  ));

test("input inside a call back is replayed, with the same output, clock, files and random numbers", () => {
  const code = `import random, time
before = (random.random(), time.time(), random.Random().random())
print(before, file=open("log.txt", "a"))
print(before)
print(sum(int(input(f"{n}? ")) for n in range(3)))
print(before, time.time() > before[1])`;
  return inPlayground(written("schython", code), async (student) => {
    for (const line of ["1", "2", "3"]) await student.answer(line);
    const [first, ...rest] = (await student.output()).split("\n");
    assert.deepEqual(rest, ["0? 1", "1? 2", "2? 3", "6", `${first} True`, ""]);
    await student.page.locator("#console-panel .cm-content").click();
    await student.page.keyboard.type("sorted('a', key=input), before\n");
    await student.answer("b");
    assert((await student.output()).endsWith(`ab\n(['a'], ${first})\n`));
    assert.match(await student.type("len(open('log.txt').readlines())\n"), /\n1\n$/);
  });
});

test("each prompt keeps the program's definitions, takes several lines, and has the colon commands", () =>
  inPlayground(written("schython", "def twice(x): return 2 * x"), async (student) => {
    assert.equal(
      await student.type("if True:\ntwice(4)\n\n"),
      ">>> if True:\n...     twice(4)\n8\n",
    );
    assert.match(await student.type(":env\n"), /Global[^]*twice/);
    assert.match(await student.type(":time twice(1)\n"), /\n2\n[\d.]+ s, \d+ steps?\n$/);
    assert.match(await student.type(":reset\ntwice\n"), /NameError/);
    assert.match(await student.type(":load main.py\ntwice(5)\n"), /\n10\n$/);
    await student.page.keyboard.press("ArrowUp");
    assert.equal(await student.type("\n"), ">>> twice(5)\n10\n");

    await student.follow(written("scheme", "(define (sq x) (* x x))"));
    assert.match(await student.type("(sq\n3)\n"), /^lis\.py> \(sq\n {4}\.\.\. +3\)\n9\n$/);
    assert.match(await student.type(":trace (sq 2)\n"), /apply sq to 2/);
    await student.type(":step (sq 4)\n");
    await student.sees(student.steps.locator("#sentence"), "(sq 4)");

    await student.press("Calc");
    await student.page.click("#console-tab");
    assert.equal(
      await student.type(":core add(1, 2)\n"),
      "calc> :core add(1, 2)\n(call add 1 2)\n",
    );
  }));

test("dialect, scope and order are switches", () =>
  inPlayground(
    written("scheme", "(define x 'lexical) (define (f) x) (let ((x 'dynamic)) (f))"),
    async (student) => {
      /**
       * @param {string} name
       * @param {string} choice
       */
      const runUnder = async (name, choice) => {
        await student.page.click("#switches");
        await student.page.getByLabel(name, { exact: true }).selectOption(choice);
        await student.page.keyboard.press("Escape");
        await student.press("Run");
        return student.output();
      };
      assert.equal(await student.output(), "lexical\n");
      assert.equal(await runUnder("Scope", "dynamic"), "dynamic\n");
      await student.write("((lambda (x) 1) (car '()))");
      assert.equal(await runUnder("Order", "lazy"), "1\n");
      await student.write("(if 0 'scheme 'python)");
      assert.equal(await runUnder("Dialect", "lispy"), "python\n");
    },
  ));

test("runaway output and runaway memory leave the page usable", () =>
  inPlayground("", async (student) => {
    for (const flood of [
      "print(1)",
      "print('x' * 10**6, end='')",
      "print('\\x1b[31ma\\x1b[0mb', end='\\r\\n')",
    ]) {
      await student.follow(written("schython", `while True: ${flood}`));
      await student.sees(student.log, "Earlier output is left out");
      await student.press("Stop");
      const output = await student.output();
      assert(output.length < 1_200_000 && output.split("\n").length < 11_000);
      assert.match(output.slice(-300), /KeyboardInterrupt/);
    }
    assert.match(
      await student.outputOf("schython", "xs = []\nwhile True: xs.append([0] * 10**6)"),
      /MemoryError/,
    );
    assert.equal(await student.outputOf("schython", "print('abc\\rd')"), "d\n");
  }));

test("a program reads the other files, and its own data is kept, but it cannot overwrite code", () =>
  inPlayground(
    written("schython", "open('a.txt', 'a').write('x')\nopen('main.py', 'w').write('lost')"),
    async (student) => {
      await student.idle();
      await student.press("Run");
      assert.match(await student.type("open('a.txt').read()\n"), /'xx'/);
      assert.deepEqual(await student.fileNames(), ["a.txt", "main.py", "main_2.py"]);
      assert.match(await student.program(), /^open/);
      assert.match(await student.type("open('no/such.txt', 'w')\n"), /FileNotFoundError/);
    },
  ));
