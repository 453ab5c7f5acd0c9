import type { FileRole } from "@skpmc/solver/tables";
import { render } from "preact";
import { send, start, state, update } from "./store.js";
import { App } from "./views/app.js";

/** The requests that leave the work as it is. */
const LOOKING = /^(start|scroll|product|list plans|export|race|backtest|cancel)$/;

function cardAt(place: EventTarget | null): HTMLElement | null {
  return place instanceof Element ? place.closest("[data-role]") : null;
}

function roleAt(place: EventTarget | null): FileRole | undefined {
  return cardAt(place)?.dataset.role as FileRole | undefined;
}

function highlight(card: Element | null): void {
  document.querySelector(".dropping")?.classList.remove("dropping");
  card?.classList.add("dropping");
}

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  highlight(cardAt(event.target) ?? document.querySelector("main"));
});
document.addEventListener("dragleave", () => highlight(null));
document.addEventListener("drop", (event) => {
  highlight(null);
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  send({ type: "open", files, role: roleAt(event.target) });
});

// A table may be pasted outside any field, or into one that holds a single demand.
document.addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const role = roleAt(document.activeElement);
  const takesText = document.activeElement?.matches(role === "history" ? "textarea" : "input");
  if (event.defaultPrevented || takesText || !/[\r\n\t]/.test(text.trim())) return;
  event.preventDefault();
  send({ type: "paste", text, role });
});

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && !(key === "y" && event.ctrlKey))) return;
  // A box that is no part of the work keeps the browser's own Undo.
  if (document.activeElement?.matches("input:not([name], [type='range'], td > *)")) return;
  event.preventDefault();
  send({ type: key === "y" || event.shiftKey ? "redo" : "undo" });
});

window.addEventListener("beforeunload", (event) => {
  if (!state.saving.hasUnsaved && state.pending.every(({ type }) => LOOKING.test(type))) return;
  event.preventDefault();
  // Chrome before 119 asks only for this.
  event.returnValue = true;
});
window.addEventListener("afterprint", () => update({ printing: undefined }));

start((shown) => {
  document.body.dataset.plan = shown.result ? (shown.isStale ? "stale" : "current") : "none";
  document.body.classList.toggle("searching", shown.progress !== undefined);
  render(<App {...shown} />, document.getElementById("app") as HTMLElement);
});
