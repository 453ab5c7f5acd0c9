// The page's state, and its line to the worker.
import { BLANK_FIELDS, type FieldName, type Fields } from "./fields.js";
import type { Numbered, Patch, Request, View } from "./messages.js";

export interface State extends View {
  /** The requests that the worker has yet to answer. What they typed is shown meanwhile. */
  readonly pending: readonly Numbered<Request>[];
  /** The table's first row in view. */
  readonly top: number;
  /** Whether the browser has promised not to clear the plans. */
  readonly isPersistent?: boolean;
}

export let state: State = {
  work: { fields: BLANK_FIELDS, mode: "one", example: "", place: "", undo: "", redo: "", history: "", given: "" },
  rows: { count: 0, first: 0, rows: [], used: [], edition: 0 },
  isStale: true,
  demand: {},
  plans: [],
  saving: { state: "example", hasUnsaved: false },
  pending: [],
  top: 0,
};

const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
let draw: (state: State) => void;
let [serial, gesture, frame] = [0, 0, 0];

/** Draws at once, so that the caller can put the focus in what is new before the next key arrives. */
export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  cancelAnimationFrame(frame);
  frame = 0;
  draw(state);
}

export function send(request: Request): void {
  const sent = { ...request, serial: ++serial, gesture };
  document.body.dataset.busy = "true";
  worker.postMessage(sent);
  update({ pending: [...state.pending, sent], isStale: state.isStale || request.type === "open" });
}

/** A field's text, with what was typed since the worker last answered. */
export function textOf(name: FieldName): string {
  const typed = state.pending.map((request) => (request.type === "fields" ? request.fields[name] : undefined));
  return typed.findLast((text) => text !== undefined) ?? state.work.fields[name];
}

export function setFields(fields: Partial<Fields>): void {
  send({ type: "fields", fields });
}

/** What this tab has open, which a reload opens again. A browser may forbid even this storage. */
function tabPlace(place?: string): string {
  try {
    if (place) sessionStorage.setItem("skpmc", place);
    return sessionStorage.getItem("skpmc") ?? "";
  } catch {
    return "";
  }
}

/** The fragment is taken off the address, so that a reload shows the edits and not the link again. */
function takeFragment(): string {
  const fragment = location.hash.slice(1);
  history.replaceState(null, "", location.pathname + location.search);
  return fragment;
}

function receive({ serial: answered, download, isIdle, ...view }: Numbered<Patch>): void {
  const isElsewhere = view.work && view.work.place !== state.work.place;
  if (isElsewhere) tabPlace(view.work?.place);
  if (download) {
    const href = URL.createObjectURL(download.blob);
    Object.assign(document.createElement("a"), { href, download: download.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  // Firefox asks the user, so the page waits until there is a plan to keep.
  if (view.saving?.state === "saved" && state.isPersistent === undefined) {
    update({ isPersistent: false });
    navigator.storage?.persist().then((isPersistent) => update({ isPersistent }));
  }
  const isOutdated = (view.work || download) && !state.notice?.stays;
  const pending = state.pending.filter((request) => request.serial > answered);
  state = { ...state, ...(isOutdated && { notice: undefined }), ...view, pending };
  // One change brings several patches, which are drawn together.
  if (isIdle || view.printing) update({});
  else frame ||= requestAnimationFrame(() => update({}));
  if (view.printing) window.print();
  if (isIdle && answered === serial) document.body.dataset.busy = "false";
}

export function start(onState: typeof draw): void {
  draw = onState;
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = () =>
    update({
      notice: { text: "The solver could not start. Check that the page's server is up, and reload.", isError: true },
    });
  for (const type of ["focusout", "change"]) document.addEventListener(type, () => gesture++);
  window.addEventListener("hashchange", () => location.hash && send({ type: "link", fragment: takeFragment() }));
  send({ type: "start", fragment: takeFragment(), place: tabPlace() });
}
