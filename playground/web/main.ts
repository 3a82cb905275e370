// Unpacks the interpreters, and connects the parts of the page.

import "./style/all.css";
import { loadModule } from "./core/module.ts";
import { loadWorker } from "./core/thread.ts";
import { connectEditor } from "./editor/editor.ts";
import { connectFiles } from "./editor/files.ts";
import { connectProblems } from "./editor/problems.ts";
import { connectExamples } from "./learn/examples.ts";
import { loadMaterial } from "./learn/material.ts";
import { connectReader } from "./learn/reader.ts";
import { connectCheck } from "./panels/check.ts";
import { connectRun } from "./panels/run.ts";
import { connectShare } from "./panels/share.ts";
import { connectStages } from "./panels/stages.ts";
import { connectSwitches } from "./panels/switches.ts";
import { connectWatch } from "./panels/watch.ts";
import { connectRouter } from "./router.ts";
import { connectTopbar, projectItems } from "./topbar.ts";
import { connectLayout } from "./ui/layout.ts";
import { sayWhyNotStarted } from "./ui/splash.ts";
import { connectTheme } from "./ui/theme.ts";
import { guardWork } from "./work/safety.ts";

async function start() {
  connectTheme();
  await Promise.all([loadModule(), loadWorker(), loadMaterial()]);
  guardWork();
  connectLayout();
  // The editor comes first, so that the others find the new text in it.
  connectEditor();
  connectFiles(projectItems);
  connectProblems();
  connectRun();
  connectSwitches();
  connectWatch();
  connectStages();
  connectCheck();
  connectShare();
  connectExamples();
  connectReader();
  connectTopbar();
  document.body.classList.remove("starting");
  await connectRouter();
}

start().catch(sayWhyNotStarted);
