// Reads the run, and connects every part of the page to one player.

import { CallsPanel } from "./calls.js";
import { connectAddress, connectButtons, connectKeys, connectSlider } from "./controls.js";
import { DiagramPanel } from "./diagram.js";
import { find } from "./dom.js";
import { IS_EMBEDDED, connectPlayground } from "./embedded.js";
import { showSentences, showTitleAndNotices } from "./narration.js";
import { showOutput } from "./output.js";
import { Player } from "./player.js";
import { Run } from "./run.js";
import { SourcePanel } from "./source.js";
import { connectTheme } from "./theme.js";
import { showWork } from "./work.js";

function start() {
  const run = new Run(JSON.parse(find("recording", HTMLScriptElement).text));
  const player = new Player(run);
  showTitleAndNotices(run, player);
  connectButtons(run, player);
  connectSlider(run, player);
  connectKeys(player);
  connectTheme();
  showSentences(run, player);
  showWork(run, player, new SourcePanel(run, player));
  new DiagramPanel(run, player);
  showOutput(run, player);
  new CallsPanel(run, player);
  if (IS_EMBEDDED) connectPlayground(run, player);
  else connectAddress(player);
  window.onresize = () => player.redraw();
}

start();
