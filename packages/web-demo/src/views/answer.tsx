// The card at the top: the plan, or why there is none.
import { formatAmount, formatMoney } from "@skpmc/solver/report";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type FieldName, LABELS } from "../fields.js";
import type { Fault, Trouble } from "../messages.js";
import type { Report, Result } from "../results.js";
import { type State, send, setFields, textOf } from "../store.js";
import { Button, HeaderRow, Notes, Row } from "./controls.js";
import { focusCell, placeOf } from "./item-table.js";

const MOST_FAULTS_LISTED = 3;
const FIGURE_IDS = ["objective", "service", "short", "left"];

function Takes({ takes, onHand, solution }: Report): VNode {
  return (
    <table class="listing takes">
      <HeaderRow labels={["What to order", "Quantity", "Units", "Cost"]} />
      <tbody id="takes">
        {takes.map(({ label, terms, quantity, load, cost }, row) => {
          const name = [label, terms && <p class="hint">{terms}</p>];
          return (
            <Row key={row} cells={[name, quantity && formatAmount(quantity), formatAmount(load), formatMoney(cost)]} />
          );
        })}
        {takes.length === 0 && <Row cells={["Order nothing", "", "", ""]} />}
        {onHand > 0 && <Row cells={["Already on hand", "", formatAmount(onHand), ""]} />}
      </tbody>
      <tfoot>
        <Row cells={["In all", "", formatAmount(solution.load), formatMoney(solution.costs.items)]} />
      </tfoot>
    </table>
  );
}

function Plan({ summary: { span, figures, objective, why, notes }, report }: Result): VNode {
  const isLarge = Math.max(report?.solution.load ?? 0, Math.abs(objective)) >= 100_000;
  return (
    <div id="plan" class={isLarge ? "result large" : "result"}>
      {span && <p id="span">{span}</p>}
      <div class="columns">
        {report && <Takes {...report} />}
        <dl class="figures">
          {figures.map(({ label, value, detail }, i) => (
            <div key={FIGURE_IDS[i]} style={{ "--digits": value.length }}>
              <dt>{label}</dt>
              {/* The title has every digit, for whoever checks the page against another run. */}
              <dd class="figure" id={FIGURE_IDS[i]} title={i === 0 ? String(objective) : undefined}>
                {value}
              </dd>
              <dd class="hint">{detail}</dd>
            </div>
          ))}
        </dl>
      </div>
      <p id="why">{why}</p>
      <Notes id="plan-notes" notes={notes} />
    </div>
  );
}

function FaultLine({ path, cell, message }: Fault): VNode {
  const place = cell ? placeOf(cell) : LABELS[path as FieldName];
  const goTo = (): void => (cell ? focusCell(cell) : document.getElementById(path)?.focus());
  return (
    <p>
      {place && [
        <Button key="place" class="link" act={goTo}>
          {place}
        </Button>,
        ": ",
      ]}
      {message}
    </p>
  );
}

function TroubleBanner({ heading, reason, faults = [], isUnfinished }: Trouble): VNode {
  const listed = reason ? [] : faults.slice(0, MOST_FAULTS_LISTED);
  return (
    <div class={isUnfinished ? "banner" : "banner bad"} id="trouble">
      <strong>{heading}</strong>
      {reason && <p>{reason}</p>}
      {listed.map((fault) => (
        <FaultLine key={fault.path + fault.cell?.row} {...fault} />
      ))}
      {!reason && faults.length > listed.length && <p>More are marked.</p>}
    </div>
  );
}

/** A screen reader hears the plan once the changes pause. */
function Spoken({ text }: { text: string }): VNode {
  const [spoken, setSpoken] = useState("");
  useEffect(() => {
    const timer = setTimeout(setSpoken, 700, text);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <p class="unseen" role="status">
      {spoken}
    </p>
  );
}

function statusOf({ result, isStale, trouble }: State): [text: string, tone: string] {
  if (result && !isStale) return [result.summary.status, result.summary.isProved ? "good" : ""];
  return [result ? "Out of date" : trouble ? "No plan yet" : "Solving", trouble && !trouble.isUnfinished ? "bad" : ""];
}

export function Answer(state: State): VNode {
  const { result, isStale, trouble, progress } = state;
  const [status, tone] = statusOf(state);
  const current = isStale ? undefined : result;
  const { warnings = [], figures: [worth] = [] } = current?.summary ?? {};
  const total = current?.report ? `${formatAmount(current.report.solution.load)} units in all. ` : "";
  const cancel = (): void => {
    document.getElementById("id")?.focus();
    send({ type: "cancel" });
  };
  return (
    <section class="card" id="answer" aria-label="The plan">
      <div class="title">
        <input
          id="id"
          name="id"
          aria-label="Name of the plan"
          placeholder="Untitled plan"
          autocomplete="off"
          value={textOf("id")}
          onInput={({ currentTarget }) => setFields({ id: currentTarget.value })}
        />
        <span class={`badge ${tone}`} id="status">
          {status}
        </span>
      </div>
      <p class="hint" id="story">
        {textOf("story")}
      </p>
      {progress && (
        <div class="banner" id="search">
          <p id="search-text">{progress.text}</p>
          <progress key={progress.fraction === undefined} aria-labelledby="search-text" value={progress.fraction} />
          <Button act={cancel}>Cancel</Button>
        </div>
      )}
      <div role="alert">{trouble && <TroubleBanner {...trouble} />}</div>
      {result && <Plan {...result} />}
      {warnings.length > 0 && (
        <div class="banner warning" id="warnings">
          <strong>Check before you order</strong>
          <Notes notes={warnings} />
        </div>
      )}
      <Spoken text={worth ? `${total}${worth.label} ${worth.value}.` : ""} />
    </section>
  );
}
