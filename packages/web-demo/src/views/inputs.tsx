// The cards of fields, as each way of planning needs them.
import type { VNode } from "preact";
import type { Fields } from "../fields.js";
import { type State, setFields, textOf } from "../store.js";
import { Button } from "./controls.js";
import { DemandCard } from "./demand.js";
import { Card, Field, Fold } from "./field.js";

const BACKENDS = [
  ["wasm", "Wasm"],
  ["ts", "TypeScript"],
] as const;

function negated(text: string): string {
  if (/^\s*[-−]/.test(text)) return text.replace(/^\s*[-−]/, "");
  return /[1-9]/.test(text) ? `-${text.trim()}` : text;
}

/** The other pair of fields starts from the same two costs. */
function convertedCosts(costs: string): Partial<Fields> {
  return costs === "prices"
    ? { costs, sellingPrice: textOf("underageCost"), salvageValue: negated(textOf("overageCost")) }
    : { costs, underageCost: textOf("sellingPrice"), overageCost: negated(textOf("salvageValue")) };
}

function Costs(): VNode {
  return (
    <Card id="costs-card" title="The cost of being wrong">
      <div class="fields">
        {textOf("costs") === "prices" ? (
          <>
            <Field key="price" name="sellingPrice" as="cost" hint="What a unit of demand pays." />
            <Field key="salvage" name="salvageValue" as="cost" hint="What a leftover sells for." placeholder="0" />
          </>
        ) : (
          <>
            <Field key="short" name="underageCost" as="cost" hint="The whole lost sale, or a penalty." />
            <Field key="left" name="overageCost" as="cost" hint="Negative if leftovers are sold off." />
          </>
        )}
        <select
          class="wide quiet"
          name="costs"
          aria-label="How the costs are given"
          value={textOf("costs")}
          onInput={({ currentTarget }) => setFields(convertedCosts(currentTarget.value))}
        >
          <option value="">Given as two costs</option>
          <option value="prices">Selling price and salvage value</option>
        </select>
      </div>
    </Card>
  );
}

function Limits({ isOne }: { isOne: boolean }): VNode {
  return (
    <Card id="stock" title="Stock and limits" data-role="stock">
      <div class="fields lines">
        <Field name="onHand" placeholder="0" />
        <Field name="limits.serviceLevel" placeholder="any %" hint="Chance to meet all demand." />
      </div>
      <Fold
        names={[
          "limits.fillRate",
          "limits.overageRisk",
          "limits.minLoad",
          "limits.maxLoad",
          "risk.level",
          "risk.weight",
        ]}
      >
        <summary>More limits{isOne && ", and risk"}</summary>
        <div class="fields lines">
          <Field name="limits.fillRate" placeholder="any %" hint="Share of units served." />
          <Field name="limits.overageRisk" placeholder="any %" hint="Chance of any leftover." />
          <Field name="limits.minLoad" placeholder="any" />
          <Field name="limits.maxLoad" placeholder="any" />
          {isOne && <Field name="risk.level" placeholder="off" hint="95% plans for the worst 5%." />}
          {isOne && <Field name="risk.weight" placeholder="100%" hint="The rest goes to the average." />}
        </div>
      </Fold>
    </Card>
  );
}

function Race({ race }: Pick<State, "race">): VNode {
  const times = race?.milliseconds;
  return (
    <div id="race-result" role="status">
      {times &&
        BACKENDS.map(([backend, name]) => (
          <p class="lane" key={backend}>
            {name}
            <span
              class={`bar ${backend}`}
              style={{ width: `${(100 * (times[backend] ?? 0)) / Math.max(times.wasm ?? 0, times.ts ?? 0)}%` }}
            />
            <b>{times[backend] === undefined ? "off" : `${Number(times[backend].toPrecision(2))} ms`}</b>
          </p>
        ))}
      {race && <p class="hint">{race.verdict}</p>}
    </div>
  );
}

function Solver({ race, work }: State): VNode {
  return (
    <Fold class="card" names={["whole", "options.method", "options.backend", "options.timeLimit"]}>
      <summary>
        <h2>Whole units, and the solver</h2>
      </summary>
      <div class="fields">
        <Field name="whole" as="menu" isWide>
          <option value="marked">For the items marked Whole</option>
          <option value="all">For every item</option>
          <option value="none">For none: any item may be split</option>
        </Field>
        <Field name="options.method" as="menu" isWide>
          <option value="">Automatic: exact where possible</option>
          <option value="exact">Exact: proves the best plan</option>
          <option value="heuristic">Quick: a good plan, with a bound</option>
          <option value="monte-carlo">Monte Carlo: from random draws</option>
        </Field>
        <Field name="options.backend" as="menu">
          <option value="auto">Automatic</option>
          <option value="wasm">Wasm</option>
          <option value="ts">TypeScript</option>
        </Field>
        <Field name="options.timeLimit" placeholder="60" />
        {work.mode === "one" && (
          <Button class="wide" id="race" act={{ type: "race" }}>
            Race Wasm against TypeScript
          </Button>
        )}
      </div>
      <Race race={race} />
    </Fold>
  );
}

function Ordering({ work: { mode: planned, fields } }: State): VNode {
  // The other fields depend on the first.
  const mode = fields.leftovers ? planned : "one";
  return (
    <Card id="ordering" title="How you order">
      <div class="fields lines">
        <Field name="leftovers" as="menu">
          <option value="" disabled hidden />
          <option value="keep">keeps</option>
          <option value="lost">is lost</option>
        </Field>
        {mode === "reorder" && <Field name="review" placeholder="7" />}
        {mode !== "one" && <Field name="shared.budget" placeholder="any" hint="For all orders together." />}
        {mode === "catalogue" && <Field name="shared.fillRate" placeholder="any %" hint="Of all products together." />}
        {mode === "catalogue" && (
          <Field name="shared.space" placeholder="any" hint="By a column “volume”, or in units." />
        )}
        {mode === "reorder" ? (
          <>
            <Field name="holdingRate" placeholder="25%" hint="A year, of what it cost you." />
            <Field name="capacity.from" as="date" hint="Of ordering. Empty: after your sales." />
          </>
        ) : (
          <Field name="within" placeholder="any" hint="Slower suppliers are left out." />
        )}
        <Field name="holidays" as="text" placeholder="none" hint="A code, such as GB or DE-BY." />
      </div>
      {mode === "catalogue" && <p class="hint">The fields below are for each product whose own columns do not say.</p>}
    </Card>
  );
}

function ReorderDefaults(): VNode {
  return (
    <Card id="stock" title="Where your files do not say" data-role="stock">
      <div class="fields lines">
        <Field name="limits.serviceLevel" placeholder="any %" hint="Chance not to run out." />
        <Field name="limits.fillRate" placeholder="any %" hint="Share of units served." />
        <Field name="sellingPrice" />
        <Field name="onHand" hint="Or drop your stock counts here." />
        <Field name="shelfLife" placeholder="no end" />
      </div>
    </Card>
  );
}

export function Inputs(state: State): VNode {
  const { mode, fields } = state.work;
  const hasPrices = state.files?.tables.some(({ role }) => role === "prices");
  return (
    <div id="inputs">
      {(mode !== "one" || fields.leftovers || fields.within || fields.holidays || hasPrices) && <Ordering {...state} />}
      {mode === "reorder" ? (
        <ReorderDefaults />
      ) : mode === "catalogue" && !fields.leftovers ? null : (
        <>
          <Costs />
          <DemandCard {...state} />
          <Limits isOne={mode === "one"} />
          <Solver {...state} />
        </>
      )}
    </div>
  );
}
