import type { Export, Numbered, Reply, Send } from "./messages.js";
import { AnswerView } from "./views/answer.js";
import { DemandView } from "./views/demand.js";
import { byId } from "./views/dom.js";
import { acceptFiles, download } from "./views/files.js";
import { FormView } from "./views/form.js";
import { ItemTable } from "./views/item-table.js";
import { clearNotice, showLink, showNotice } from "./views/notice.js";
import { PlanCharts } from "./views/plan-charts.js";
import { RaceView } from "./views/race.js";
import { ReadingView } from "./views/reading.js";

const SAVING_WORDS = {
  pending: "Saving…",
  saved: "Your work is saved here for your next visit.",
  failed: "This browser did not save your work; download the problem to keep it.",
};

const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
const example = byId<HTMLSelectElement>("example");
let lastSerial = 0;
/** A download that waits for the plan of the latest values. */
let wantsPlan = false;

const send: Send = (request) => {
  // An edited example is the user's own problem, and choosing the example again restores it.
  if (["fields", "edit", "add"].includes(request.type)) example.value = "";
  document.body.dataset.busy = "true";
  worker.postMessage({ ...request, serial: ++lastSerial });
  return lastSerial;
};

const form = new FormView(send);
const demand = new DemandView(form);
const table = new ItemTable(send);
const answer = new AnswerView(send, (fault) => (fault.cell ? table.focusCell(fault.cell) : form.focus(fault.path)));
const charts = new PlanCharts();
const race = new RaceView(send);
const readings = { items: new ReadingView("items", send), history: new ReadingView("history", send) };

function requestExport(what: Export): void {
  wantsPlan = what === "plan" && document.body.dataset.busy === "true" && !answer.isSearching;
  if (!wantsPlan) send({ type: "export", what });
}

/** The fragment is taken off the address, so that a reload shows the edits and not the link again. */
function takeFragment(): string {
  const fragment = location.hash.slice(1);
  history.replaceState(null, "", location.pathname + location.search);
  return fragment;
}

function receive(reply: Numbered<Reply>): void {
  switch (reply.type) {
    case "work":
      form.fill(reply.fields, reply.serial, reply.isNew);
      demand.showHoldings(reply.holdings);
      example.value = reply.holdings.example;
      byId("story").textContent = reply.fields.story;
      if (reply.isNew) for (const view of [answer, readings.items, readings.history]) view.forget();
      break;
    case "rows":
      table.show(reply.rows, reply.serial);
      break;
    case "outcome": {
      const { outcome } = reply;
      const faults = outcome.kind === "faults" ? outcome.faults : [];
      form.mark(faults);
      table.mark(faults);
      table.show(reply.rows, reply.serial);
      answer.show(outcome, (path) => form.labelOf(path));
      race.clear();
      if (outcome.kind !== "plan") break;
      charts.show(outcome.report);
      demand.summary = outcome.report.capacity;
      break;
    }
    case "fit":
      demand.showFit(reply.fit);
      break;
    case "progress":
      answer.showProgress(reply.progress, reply.hasPlan);
      if (wantsPlan) requestExport("plan");
      break;
    case "reading":
      readings[reply.reading.target].show(reply.reading);
      if (reply.reading.target === "history") demand.revealHistory();
      break;
    case "notice":
      showNotice(reply.text, reply.isError, reply.canUndo ? () => send({ type: "undo" }) : undefined);
      break;
    case "file":
      download(reply.name, reply.blob);
      break;
    case "link":
      showLink(`${location.href.split("#")[0]}#${reply.fragment}`);
      break;
    case "race":
      race.show(reply.result);
      break;
    case "saving":
      byId("saving").textContent = SAVING_WORDS[reply.state];
      byId("saving").dataset.state = reply.state;
      break;
    case "idle":
      if (reply.serial !== lastSerial) break;
      document.body.dataset.busy = "false";
      if (wantsPlan) requestExport("plan");
  }
}

worker.onmessage = ({ data }) => receive(data);
worker.onerror = () => showNotice("The solver could not start. Check that the page's server is up, and reload.", true);

example.addEventListener("change", () => {
  clearNotice();
  send({ type: "example", name: example.value });
});
for (const button of document.querySelectorAll<HTMLElement>("[data-export]"))
  button.addEventListener("click", () => requestExport(button.dataset.export as Export));
window.addEventListener("hashchange", () => {
  if (location.hash) send({ type: "link", fragment: takeFragment() });
});
acceptFiles(send);
send({ type: "start", fragment: takeFragment() });
