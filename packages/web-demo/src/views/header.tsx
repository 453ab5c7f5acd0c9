import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Options, SavingState } from "../messages.js";
import { type State, send } from "../store.js";
import { Button, OpenButton, OptionList } from "./controls.js";
import { Plans } from "./plans.js";

const EXAMPLES: Readonly<Record<string, Options>> = {
  "Made-up examples": [
    ["bakery", "Bakery: loaves"],
    ["shop", "Shop: this week’s orders"],
    ["clinic", "Clinic: whole packs"],
    ["power", "Utility: power a day ahead"],
    ["spares", "Workshop: from a history"],
    ["cafe", "Café: a forecast, and terms"],
    ["mill", "Mill: a long search"],
  ],
  "Full scale": [
    ["paper", "75,000 by 75,000"],
    ["million", "A million items"],
  ],
};

const STEPS = [
  { way: "undo", label: "Undo", key: "Z", path: "M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9" },
  { way: "redo", label: "Redo", key: "Y", path: "m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h3" },
] as const;

const KEEP = "What you change is lost when this tab closes, unless you save it to a file under My plans.";
const UNSAVED: Partial<Record<SavingState, string>> = {
  blocked: `This browser does not let the page save. ${KEEP}`,
  full: `This browser’s storage is full; deleting plans and emptying them makes room. ${KEEP}`,
};

export function Header(state: State): VNode {
  const { work, saving, pending } = state;
  const [showsPlans, setShowsPlans] = useState(false);
  const [renaming, setRenaming] = useState<string | undefined>(undefined);
  // A plan's name is its title, so renaming goes there once the plan is open.
  useLayoutEffect(() => {
    if (renaming !== work.place) return;
    setRenaming(undefined);
    const title = document.getElementById("id") as HTMLInputElement;
    title.focus();
    title.select();
  }, [renaming, work.place]);
  const toggle = (): void => {
    if (!showsPlans) send({ type: "list plans" });
    setShowsPlans(!showsPlans);
  };
  const close = (renames?: string): void => {
    setShowsPlans(false);
    setRenaming(renames);
    document.getElementById("plans-toggle")?.focus();
  };
  const chosen = pending.findLast((request) => request.type === "example");
  return (
    <>
      <header class="top">
        <div class="brand">
          <img src="./icon.svg" alt="" width="32" height="32" />
          <h1>skpmc</h1>
          <p>Order before you know the demand</p>
        </div>
        <div class="actions">
          <select
            id="example"
            aria-label="Example"
            value={chosen?.name ?? work.example}
            onInput={({ currentTarget }) => send({ type: "example", name: currentTarget.value })}
          >
            <option value="" disabled>
              Examples
            </option>
            {Object.entries(EXAMPLES).map(([label, options]) => (
              <optgroup key={label} label={label}>
                <OptionList options={options} />
              </optgroup>
            ))}
          </select>
          <Button id="plans-toggle" aria-expanded={showsPlans} act={toggle}>
            My plans
          </Button>
          <span class="pair">
            {STEPS.map(({ way, label, key, path }) => (
              <button
                key={way}
                type="button"
                id={way}
                aria-label={label}
                disabled={!work[way]}
                title={work[way] && `${label} ${work[way]} (Ctrl+${key})`}
                onClick={() => send({ type: way })}
              >
                <svg viewBox="0 0 20 20" aria-hidden="true">
                  <path d={path} />
                </svg>
              </button>
            ))}
          </span>
          <OpenButton>Open files</OpenButton>
          {work.mode === "one" && <Button act={{ type: "export", what: "link" }}>Copy link</Button>}
          {work.mode === "one" && <Button act={{ type: "export", what: "problem" }}>Problem as JSON</Button>}
          <Button class={work.mode === "one" ? "primary" : ""} act={{ type: "export", what: "csv" }}>
            {work.mode === "one" ? "Plan" : "Orders"} as CSV
          </Button>
          {work.mode !== "one" && (
            <Button class="primary" act={{ type: "export", what: "xlsx" }}>
              Orders for Excel
            </Button>
          )}
        </div>
      </header>
      <div class={saving.hasUnsaved ? "above at-risk" : "above"} role="alert">
        {UNSAVED[saving.state] && (
          <p class="banner bad" id="unsaved">
            {UNSAVED[saving.state]}
          </p>
        )}
      </div>
      <div class="above">{showsPlans && <Plans {...state} close={close} />}</div>
    </>
  );
}
