// The list of the user's plans, which unfolds under the header.
import type { VNode } from "preact";
import type { ListedPlan, PlanRequest } from "../messages.js";
import { type State, send } from "../store.js";
import { Button, OpenButton } from "./controls.js";

export const WHERE_SAVED = `in this browser, and only for the address ${location.host}`;

/** `close` is told whether the user goes on to rename the plan. */
type Close = (renames?: string) => void;

function PlanRow({ id, name, description, savedAt, isOpen, isDeleted, close }: ListedPlan & { close: Close }): VNode {
  const when = savedAt
    ? new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" })
    : "not saved";
  const action = (label: string, type: PlanRequest["type"], then?: () => void): VNode => {
    const act = (): void => {
      send({ type, id });
      then?.();
    };
    return (
      <Button aria-label={`${label} ${name}`} act={act}>
        {label}
      </Button>
    );
  };
  // The row goes, and would take the focus with it.
  const keepFocus = (): void => document.getElementById("new-plan")?.focus();
  return (
    <li aria-current={isOpen || undefined}>
      <p>
        <b>{name}</b> <span class="hint">{isOpen ? `open · ${when}` : when}</span>
        <span class="hint description">{description}</span>
      </p>
      {isDeleted ? (
        action("Restore", "restore plan", keepFocus)
      ) : (
        <>
          {action("Open", "open plan", () => close())}
          {action("Rename", "open plan", () => close(id))}
          {action("Copy", "copy plan")}
          {action("Save to a file", "save plan")}
          {action("Delete", "delete plan", keepFocus)}
        </>
      )}
    </li>
  );
}

export function Plans({ plans, saving, isPersistent, close }: State & { close: Close }): VNode {
  const [kept, deleted] = [false, true].map((isDeleted) =>
    plans
      .filter((plan) => plan.isDeleted === isDeleted)
      .map((plan) => <PlanRow key={plan.id} {...plan} close={close} />),
  );
  const startPlan = (): void => {
    send({ type: "new plan" });
    close();
  };
  return (
    <section
      class="card"
      id="plans"
      aria-labelledby="plans-heading"
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <div class="title">
        <h2 id="plans-heading">My plans</h2>
        <div class="actions">
          <OpenButton>Open a saved plan</OpenButton>
          <Button id="new-plan" act={startPlan}>
            Start an empty plan
          </Button>
        </div>
      </div>
      <ul class="rows" id="plan-list">
        {kept}
      </ul>
      {saving.state !== "blocked" && saving.state !== "full" && (
        <p class="hint">
          {kept.length === 0 && "None yet. Change an example, open a file or start an empty plan. "}
          Plans are saved as you work, {WHERE_SAVED}.
          {isPersistent === false &&
            " The browser may clear them when it is short of room, so save to a file what you must keep."}
        </p>
      )}
      {deleted.length > 0 && (
        <>
          <div class="title">
            <h2>Deleted plans</h2>
            <Button act={{ type: "empty deleted" }}>Empty for good</Button>
          </div>
          <ul class="rows" id="deleted-list">
            {deleted}
          </ul>
        </>
      )}
    </section>
  );
}
