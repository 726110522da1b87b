// Starts the page, and draws it again after each change.
import { showChart } from "./chart.js";
import { showCommand } from "./command.js";
import { showConstraints } from "./constraints.js";
import { byId } from "./dom.js";
import { showFiles } from "./files.js";
import { showMark } from "./mark.js";
import { showPerson } from "./person.js";
import { loadQueries, showQueries } from "./queries.js";
import { showReading } from "./reading.js";
import { cancelAll, change, enqueue, subscribe } from "./state.js";
import { showStatus } from "./status.js";
import { showTable } from "./table.js";
import { showTops } from "./tops.js";
import { useNouns } from "./words.js";
import { showWorkbench } from "./workbench.js";

function show(desk, view) {
  const focused = document.activeElement;
  byId("starting").hidden = true;
  useNouns((desk.answer ?? desk.reading)?.nouns);
  for (const name of ["example", "files"]) {
    byId(`${name}-view`).hidden = name !== view;
    byId(`to-${name}`).setAttribute("aria-current", name === view ? "page" : "false");
  }
  if (view !== viewInAddress()) history.pushState(null, "", `#${view}`);
  if (view === "example") {
    showQueries(desk);
  } else {
    showFiles(desk);
    showReading(desk);
    showTops(desk);
  }
  byId("solution").hidden = !desk.answer;
  if (desk.answer) showSolution(desk);
  if (focused.closest("[hidden]")) rescueFocus(desk);
}

function showSolution(desk) {
  arrange(desk.answer);
  showStatus(desk);
  showMark(desk);
  showConstraints(desk);
  showWorkbench(desk);
  showCommand(desk);
  byId("results").hidden = !desk.table;
  if (desk.table) {
    showChart(desk);
    showTable(desk);
    showPerson(desk);
  }
}

/** A small market is worked on in its lists, and a large one in its tables. That part comes first. */
function arrange({ lists }) {
  const place = (id, earlier) => {
    if (byId(earlier).nextElementSibling !== byId(id)) byId(earlier).after(byId(id));
  };
  place("constraints", lists ? "lists-card" : "caveats");
  place("results", lists ? "workbench" : "constraints");
}

/** Keeps someone at the keyboard from being sent back to the top when what had the focus is gone. */
function rescueFocus(desk) {
  const stops = desk.answer ? ["constraints", "verdict"] : ["reading", "choose"];
  stops.map(byId).find((element) => !element.closest("[hidden]"))?.focus();
}

const viewInAddress = () => (location.hash === "#files" ? "files" : "example");
const followAddress = () => change(() => {}, viewInAddress());

subscribe(show);
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => event.key === "Escape" && !byId("busy").hidden && cancelWork());
byId("cancel").addEventListener("click", cancelWork);

function cancelWork() {
  // Until the page has started there is nothing to go back to.
  if (byId("starting").hidden) cancelAll();
}

enqueue(loadQueries);
followAddress();
