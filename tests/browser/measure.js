// Times the opening and scrubbing of the long programs' pages. It is a tool, not a test.

import { statSync } from "node:fs";
import { cleanUp } from "./browser.js";
import { visit, visualize } from "./visit.js";

const JUMPS = 100;

/**
 * Moves the slider through the whole run and back. It runs inside the page.
 * @param {{jumps: number, waitsForDiagram: boolean}} manner
 */
async function scrub({ jumps, waitsForDiagram }) {
  const slider = document.querySelector("input");
  if (!slider) throw new Error("The page has no slider.");
  for (let jump = 1; jump <= jumps; jump++) {
    slider.valueAsNumber = Number(slider.max) * (1 - Math.abs(1 - (2 * jump) / jumps));
    slider.dispatchEvent(new Event("input"));
    do await new Promise(requestAnimationFrame);
    while (waitsForDiagram && document.querySelector("[aria-busy=true]"));
  }
}

for (const name of ["long.py", "deep.scm", "crowded.scm"]) {
  const address = visualize(name);
  await visit(address, async (student) => {
    const { page } = student;
    const clockToOpen = await page.evaluate(() => performance.now());
    const tools = await page.context().newCDPSession(page);
    await tools.send("Performance.enable");
    // The CPU time that the page's process has used since it started, on all its threads.
    const cpu = async () => {
      const { metrics } = await tools.send("Performance.getMetrics");
      return 1000 * (metrics.find((metric) => metric.name === "ProcessTime")?.value ?? NaN);
    };
    /** @param {boolean} waitsForDiagram */
    const cpuPerJump = async (waitsForDiagram) => {
      await page.uncheck("#compact");
      const before = await cpu();
      await page.evaluate(scrub, { jumps: JUMPS, waitsForDiagram });
      return Math.round(((await cpu()) - before) / JUMPS);
    };
    console.log(name, {
      steps: await student.lastStep(),
      bytes: statSync(new URL(address)).size,
      clockToOpen: Math.round(clockToOpen),
      cpuToOpen: Math.round(await cpu()),
      cpuPerDraggedJump: await cpuPerJump(false),
      cpuPerLoneJump: await cpuPerJump(true),
    });
  });
}
await cleanUp();
