import { button, byId, element } from "./dom.js";

export function clearNotice(): void {
  byId("notices").replaceChildren();
}

function show(isError: boolean, ...contents: HTMLElement[]): void {
  const close = Object.assign(button("×", clearNotice, "icon"), { ariaLabel: "Dismiss" });
  byId("notices").replaceChildren(element("div", { className: isError ? "notice bad" : "notice" }, ...contents, close));
}

export function showNotice(text: string, isError = false, undo?: () => void): void {
  show(isError, element("p", {}, text), ...(undo ? [button("Undo", undo)] : []));
}

/** The link is shown as well as copied, because a browser may refuse the clipboard. */
export async function showLink(link: string): Promise<void> {
  let words = "The link is copied. It holds the whole problem.";
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    words = "Copy this link. It holds the whole problem.";
  }
  const field = element("input", { value: link, readOnly: true, ariaLabel: "Link" });
  show(false, element("p", {}, words), field);
  field.focus();
  field.select();
}
