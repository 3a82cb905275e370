// The page that --visualize writes, used in a real browser.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { faultsInDiagram } from "./geometry.js";
import { cleanUp } from "./browser.js";
import { visit, visualize } from "./visit.js";

after(cleanUp);

const factorial = visualize("factorial.scm");
const account = visualize("account.scm");

test("keys, buttons and the slider move through the run", () =>
  visit(factorial, async (student) => {
    await student.press("ArrowLeft", "ArrowRight", "ArrowRight", "PageDown", "ArrowLeft");
    assert.equal(await student.step(), 3);
    await student.click("#forward");
    assert.match(await student.text("#counter"), /^Step 4 of \d+$/);
    await student.press("End", "ArrowRight");
    assert.equal(await student.step(), await student.lastStep());
    assert.equal(await student.text("#output"), "24");
    await student.slideTo(10);
    assert.equal(await student.text("#output"), "");
    await student.press("Home");
    assert.equal(await student.step(), 1);
  }));

test("a step looks the same however it is reached", () =>
  visit(account, async (student) => {
    const look = async () => [
      await student.page.innerHTML("#diagram"),
      await student.text("#deck, #work, #output, mark"),
    ];
    const looks = [await look()];
    for (let step = await student.lastStep(); step > 1; step--) {
      await student.press("ArrowRight");
      looks.push(await look());
    }
    for (const expected of looks.reverse()) {
      assert.deepEqual(await look(), expected);
      await student.press("ArrowLeft");
    }
  }));

test("the address keeps the step, and a bad address does no harm", () =>
  visit(`${factorial}#step=12`, async (student) => {
    assert.equal(await student.step(), 12);
    await student.press("ArrowRight", "l");
    await student.page.waitForURL(/#step=13&by=line$/);
    await student.page.reload();
    await student.drawn();
    assert.equal(await student.step(), 13);
    assert.equal(await student.text("[aria-pressed=true]"), "Lines");
    await student.page.goto(`${factorial}#step=99999999`);
    await student.page.waitForURL(`${factorial}#step=${await student.lastStep()}`);
    await student.page.goto(`${factorial}#step=%zz&by`);
    await student.page.waitForURL(/#step=1$/);
  }));

test("play runs to the end and stops", () =>
  visit(factorial, async (student) => {
    await student.page.selectOption("#speed", "200");
    await student.press("Space");
    await student.page.locator("#output", { hasText: "24" }).waitFor();
    await student.page.getByRole("button", { name: "Play" }).waitFor();
    assert.equal(await student.step(), await student.lastStep());
  }));

test("stepping by lines stops once on each line", () => {
  const program = "a = 1 + 2\nb = a * (a + 1)\n\nprint(a + b)\n";
  return visit(`${visualize("lines.py", { "lines.py": program })}#by=line`, async (student) => {
    for (const line of [1, 2, 4]) {
      assert.equal(await student.line(), line);
      await student.press("ArrowRight");
    }
    assert.equal(await student.text("#output"), "15\n");
  });
});

test("a click on a line goes to its next step, where work is pending", () =>
  visit(factorial, async (student) => {
    await student.click("#line-4");
    assert.equal(await student.text("#source mark"), "1");
    const work = ["(* 1 □)", "(* 2 □)", "(* 3 □)", "(* 4 □)", "(display □)"];
    assert.deepEqual(await student.texts("#work .form"), work);
    assert.deepEqual(await student.labels(".frame.current"), [
      "frame E5, fact, current, parent Global: n is 0",
    ]);
    await student.page.hover("#work li:last-child");
    assert.equal(await student.text("#source mark"), "(display (fact 4))");
    await student.click("#line-1");
    assert.equal(await student.line(), 4);
    assert.match(await student.text("#source-hint"), /No recorded step starts on line 1/);
  }));

test("the call tree leads to calls, folds, and shows results once they are known", () =>
  visit(factorial, async (student) => {
    await student.click("#call-2 .call-text");
    assert.equal(await student.text(".call[aria-selected=true] .call-text"), "(fact 2)");
    assert.deepEqual(await student.texts(".outcome"), []);
    await student.press("o");
    assert.deepEqual(await student.texts(".outcome"), [" → 2", " → 1", " → 1"]);
    await student.click("#call-1 .twisty");
    assert.deepEqual(await student.texts(".call-text"), ["(fact 4)", "(fact 3)"]);
  }));

test("stepping over stays out of calls, and stepping out follows tail calls", () => {
  const program = "(define (down n)\n  (if (= n 0) 'done (down (- n 1))))\n(display (down 3))\n";
  return visit(visualize("tail.scm", { "tail.scm": program }), async (student) => {
    await student.click("#call-0 .call-text");
    await student.press("o");
    assert.deepEqual(await student.texts(".outcome"), [" → done"]);
    await student.press("Home");
    while ((await student.step()) < (await student.lastStep())) {
      await student.press("Shift+ArrowRight");
      assert.match((await student.labels(".frame.current")).join(), /^frame Global/);
    }
  });
});

test("the source and the calls work by keyboard", () =>
  visit(factorial, async (student) => {
    await student.page.getByRole("listbox", { name: "Source" }).focus();
    await student.press("ArrowDown", "ArrowDown", "Enter");
    assert.equal(await student.line(), 4);
    await student.page.getByRole("tree", { name: "Calls" }).focus();
    await student.press("ArrowUp", "Enter", "x");
    assert.equal(
      await student.text(".call[aria-selected=true][aria-expanded=false] .call-text"),
      "(fact 1)",
    );
    await student.press("?");
    assert(await student.page.getByRole("dialog", { name: "Keys" }).isVisible());
  }));

test("two closures made by equal calls each have their own frame", () =>
  visit(account, async (student) => {
    await student.press("End");
    const homes = (await student.labels(".procedure")).map((label) => label.split("made in ")[1]);
    assert.deepEqual(homes.sort(), ["E1", "E2", "Global"]);
    const frames = (await student.labels(".frame.finished")).join("\n");
    assert.match(frames, /frame E1, .*balance is 125/);
    assert.match(frames, /frame E2, .*balance is 60/);
  }));

test("an assignment marks what it changes, and moves nothing", () =>
  visit(account, async (student) => {
    const places = () =>
      student.page
        .locator(".box")
        .evaluateAll((boxes) => boxes.map((box) => box.getAttribute("transform")));
    await student.click("#line-3");
    const before = await places();
    while ((await student.text("#kind")) !== "bind") await student.press("ArrowRight");
    assert.match(
      (await student.labels(".box:has(.changed)")).join(),
      /^frame E1, [^:]*: balance is 125[^,]*$/,
    );
    assert.deepEqual(await places(), before);
  }));

test("a shared list is drawn once, and a cycle closes", () => {
  const program = "(define x (list 'a))\n(define y (cons x x))\n(set-cdr! x y)\n";
  return visit(visualize("cycle.scm", { "cycle.scm": program }), async (student) => {
    await student.press("End");
    const [x, y, ...others] = await student.page
      .locator(".pair")
      .evaluateAll((pairs) => pairs.map((it) => it.dataset.number));
    /** @type {(from?: string, to?: string) => Promise<number>} */
    const arrows = (from, to) =>
      student.page.locator(`.arrow[data-from="${from}"][data-to="${to}"]`).count();
    assert.deepEqual([others, await arrows(y, x), await arrows(x, y)], [[], 2, 1]);
  });
});

test("a generator's frame is paused between its values", () =>
  visit(visualize("shapes.py"), async (student) => {
    await student.click("#line-18");
    assert.match(
      (await student.labels(".frame.paused")).join(),
      /values, paused, parent Global: node is /,
    );
  }));

for (const name of ["account.scm", "lists.scm", "crowded.scm", "shapes.py", "wide.py"]) {
  test(`nothing overlaps in the diagrams of ${name}`, () =>
    visit(visualize(name), async (student) => {
      await student.page.uncheck("#compact");
      const last = await student.lastStep();
      for (let eighth = 1; eighth <= 8; eighth++) {
        await student.slideTo(Math.ceil((last * eighth) / 8));
        assert.deepEqual(
          await student.page.evaluate(faultsInDiagram),
          [],
          `at step ${await student.step()}`,
        );
      }
      assert((await student.labels(".box")).length > 3);
    }));
}

test("a crowded diagram catches up with a quick run of steps", () =>
  visit(visualize("crowded.scm"), async (student) => {
    await student.page.selectOption("#speed", "200");
    await student.slideTo((await student.lastStep()) - 50);
    await student.press("Space");
    await student.page.locator("#sentence", { hasText: "The run is over." }).waitFor();
    await student.drawn();
    assert.match((await student.labels(".frame.current")).join(), /^frame Global.*tree is pair/);
  }));

test("many top-level procedures start out beside their names", () => {
  const program = [..."abcdefg"].map((name) => `(define (${name} x) x)\n`).join("");
  return visit(visualize("many.scm", { "many.scm": program }), async (student) => {
    await student.press("End");
    assert.deepEqual(await student.labels(".procedure"), []);
    assert.match(await student.text(".frame"), /λ \(g x\)/);
    await student.click("#compact");
    assert.equal((await student.labels(".procedure")).length, 7);
  });
});

test("a compact diagram keeps only the finished frames that something leads to", () =>
  visit(account, async (student) => {
    await student.press("End", "c");
    const names = (await student.labels(".frame")).map((label) => label.split(",")[0]);
    assert.deepEqual(names, ["frame Global", "frame E1", "frame E2"]);
    assert.equal(await student.text("#left-out"), "2 frames not shown");
    await student.click(".frame .dot");
    assert.deepEqual(await student.labels(".frame.pointed-at"), []);
    assert.match((await student.labels(".box.pointed-at")).join(), /made in E1$/);
  }));

test("the diagram zooms, fits its panel, and goes back to its usual size", () =>
  visit(`${account}#step=999`, async (student) => {
    const height = async (selector = "#diagram svg") =>
      (await student.page.locator(selector).boundingBox())?.height ?? NaN;
    const usual = await height();
    await student.press("+", "+");
    assert((await height()) > Math.max(usual, await height("#diagram")));
    await student.press("f");
    assert((await height()) <= (await height("#diagram")));
    await student.press("f");
    assert.equal(await height(), usual);
  }));

test("the right text is lit after wide characters and Windows line ends", () => {
  const program = '名字 = "😀é"\r\n长度 = len(名字)\r\n';
  return visit(visualize("宽.py", { "宽.py": program }), async (student) => {
    await student.click("#line-2");
    assert.equal(await student.text("#source mark"), "长度 = len(名字)");
    await student.press("ArrowRight");
    assert.equal(await student.text("#source mark"), "len(名字)");
  });
});

test("the source follows the run into another file, and far down it", () => {
  const files = {
    "main.py": "import far\nprint(far.f())\n",
    "far.py": `${"# filler\n".repeat(3000)}def f():\n    return 7\n`,
  };
  return visit(visualize("main.py", files), async (student) => {
    await student.press("End");
    await student.click(".call:last-child .outcome");
    assert.match(await student.page.inputValue("#files"), /far\.py$/);
    assert.equal(await student.line(), 3002);
    const [pane, line] = await Promise.all(
      ["#source", ".line.current"].map((it) => student.page.locator(it).boundingBox()),
    );
    assert(pane && line && line.y >= pane.y && line.y + line.height <= pane.y + pane.height);
  });
});

test("a user's text stays text", () => {
  const text = "</script><!--<script><img src=x>&amp;\u2028";
  const name = "<!-- <b>&amp;\u2028.scm";
  const program = `(define (</script> <!--) (display <!--) (error <!--))\n(</script> "${text}")`;
  return visit(visualize(name, { [name]: program }), async (student) => {
    await student.press("End");
    assert.equal(await student.text("h1"), name);
    assert.equal((await student.texts(".line")).join("\n"), program);
    assert.equal(await student.text("#output"), text);
    assert.match(await student.text("#diagram"), /<\/script>.*<!--/);
    assert.match(await student.text("#report"), /<img src=x>/);
    assert.equal(await student.page.locator("img, b, script").count(), 2);
  });
});

test("a run that ends in an error shows it, with the call that failed", () =>
  visit(visualize("failure.py"), async (student) => {
    assert(!(await student.page.isVisible("#report")));
    await student.click(".notice.failure a");
    assert.match(await student.page.innerText("#report"), /ZeroDivisionError: division by zero/);
    assert.equal(await student.text("#source mark"), "sum(numbers) / len(numbers)");
    assert.equal(await student.text("#output"), "1.5\n");
    assert.match((await student.labels(".frame.current")).join(), /mean/);
  }));

test("a syntax error, an empty program and Calc each give a page", async () => {
  await visit(visualize("bad.scm", { "bad.scm": "(display 1)\n(+ 1" }), async (student) => {
    await student.press("End");
    assert.match(await student.page.innerText("#report"), /SyntaxError/);
    assert.equal(await student.line(), 2);
  });
  await visit(visualize("empty.py", { "empty.py": "" }), async (student) => {
    await student.press("ArrowRight", "Space", "o");
    assert.equal(await student.text("#counter"), "Step 1 of 1");
  });
  await visit(visualize("sum.calc", { "sum.calc": "add(1, mul(2, 3))\n" }), async (student) => {
    await student.press("End");
    assert.equal(await student.text("#output"), "7\n");
  });
});

test("a program that counts to 5000 and then prints has its output", () => {
  const program = 'n = 0\nwhile n < 5000:\n    n += 1\nprint("counted", n)\n';
  return visit(visualize("count.py", { "count.py": program }), async (student) => {
    await student.press("End");
    assert.equal(await student.text("#output"), "counted 5000\n");
    assert.deepEqual(await student.texts(".notice"), []);
  });
});

test("a cut recording says where it stopped, and still shows the end", () =>
  visit(visualize("long.py"), async (student) => {
    const notice = await student.text(".notice");
    const [, step, line] =
      notice.match(/^Recording stopped at step ([\d,]+), on line (\d+)\./) ?? [];
    await student.click(".notice a");
    assert.deepEqual(
      [await student.step(), await student.line()],
      [Number(step.replace(",", "")), Number(line)],
    );
    assert.equal(await student.text("#output"), "");
    await student.press("ArrowRight");
    assert.equal(await student.text("#output"), "longest: 143\n");
    assert.match((await student.labels(".frame.current")).join(), /start is 399/);
  }));

test("deep recursion keeps the page small", () =>
  visit(visualize("deep.scm"), async (student) => {
    await student.page.locator("#calls").evaluate((pane) => pane.scrollTo(0, pane.scrollHeight));
    await student.click("#call-5000 .call-text");
    assert.equal(await student.text("#calls-count"), "5,001 deep");
    assert.match(await student.text("#work"), /4,966 more.*\(display □\)/);
    assert.match(await student.text("#left-out"), /^4,9\d\d frames not shown$/);
    assert((await student.page.locator("*").count()) < 2000);
  }));

test("long output shows its end until all of it is asked for", () =>
  visit(
    visualize("print.py", { "print.py": "print(*range(1000), sep='\\n')\n" }),
    async (student) => {
      await student.press("End");
      assert.match(await student.text("#output"), /^801\n[^]*999\n$/);
      await student.click("#all-output");
      assert.match(await student.text("#output"), /^0\n[^]*999\n$/);
    },
  ));

test("the page follows the system into the dark, and the button brings it back", () =>
  visit(
    factorial,
    async (student) => {
      const red = () =>
        student.page.evaluate(() =>
          parseInt(getComputedStyle(document.body).backgroundColor.slice(4)),
        );
      assert((await red()) < 64);
      await student.click("#theme");
      assert((await red()) > 192);
    },
    { colorScheme: "dark" },
  ));

for (const [width, height] of [
  [390, 844],
  [1024, 768],
  [1920, 1080],
]) {
  test(`every control and panel fits a screen ${width} wide`, () =>
    visit(
      account,
      async ({ page }) => {
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
        for (const part of await page.locator("#controls button, #slider, .scroller").all()) {
          const area = await part.boundingBox();
          assert(area && area.width >= 24 && area.height >= 24 && area.x + area.width <= width);
        }
      },
      { viewport: { width, height } },
    ));
}
