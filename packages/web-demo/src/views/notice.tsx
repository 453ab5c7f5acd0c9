import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Notice } from "../messages.js";
import { send, update } from "../store.js";
import { Button } from "./controls.js";

/** The link is shown as well as copied, because a browser may refuse the clipboard. */
function Link({ fragment }: { fragment: string }): VNode {
  const link = `${location.href.split("#")[0]}#${fragment}`;
  const field = useRef<HTMLInputElement>(null);
  const [isCopied, setIsCopied] = useState(false);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
    navigator.clipboard?.writeText(link).then(
      () => setIsCopied(true),
      () => setIsCopied(false),
    );
  }, [link]);
  const isLocal = /^(127\.|localhost$|\[::1\]$)/.test(location.hostname);
  return (
    <>
      <p>
        {isCopied ? "The link is copied." : "Copy this link."} It holds the whole problem, and opens only{" "}
        {isLocal ? "on a machine that serves the page at" : "at"} {location.host}.
      </p>
      <input ref={field} value={link} readOnly aria-label="Link" />
    </>
  );
}

export function NoticeBox({ text, isError, actions = [], fragment }: Notice): VNode {
  const dismiss = (): void => update({ notice: undefined });
  return (
    <div class={isError ? "notice bad" : "notice"}>
      {fragment ? <Link fragment={fragment} /> : <p>{text}</p>}
      {actions.map(({ label, request }) => (
        <Button
          key={label}
          act={() => {
            dismiss();
            send(request);
          }}
        >
          {label}
        </Button>
      ))}
      <Button class="icon" aria-label="Dismiss" act={dismiss}>
        ×
      </Button>
    </div>
  );
}
