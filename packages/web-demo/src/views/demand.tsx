import { type CapacitySummary, formatShare } from "@skpmc/solver/report";
import type { VNode } from "preact";
import { CAPACITY_FORMS, type FieldName, type Fields, isFromHistory, type Parameter, unambiguous } from "../fields.js";
import type { Options } from "../messages.js";
import type { FitReport } from "../results.js";
import { type State, textOf } from "../store.js";
import { Chart, type ChartSpec } from "./chart.js";
import { binned } from "./chart-data.js";
import { Notes, OpenButton, OptionList } from "./controls.js";
import { Card, Field } from "./field.js";

const TYPED_KINDS: Readonly<Record<string, Options>> = {
  Counts: [
    ["poisson-gamma", "Poisson–Gamma: counts in bursts"],
    ["poisson-gamma-shape", "Poisson–Gamma, by shape and rate"],
    ["poisson", "Poisson: independent arrivals"],
    ["binomial", "Binomial: a share of a known number"],
  ],
  Amounts: [
    ["normal", "Normal: a bell curve"],
    ["lognormal", "Lognormal: a long upper tail"],
    ["gamma", "Gamma: positive and skewed"],
    ["exponential", "Exponential: mostly small"],
    ["uniform", "Uniform: anywhere in a range"],
    ["triangular", "Triangular: least, likeliest, most"],
    ["fixed", "Known in advance"],
  ],
};

const FAMILIES: Options = [
  ["", "Best fit"],
  ["poisson", "Poisson"],
  ["poisson-gamma", "Poisson–Gamma"],
  ["zero-inflated-poisson-gamma", "Poisson–Gamma with extra zeros"],
  ["normal", "Normal"],
  ["lognormal", "Lognormal"],
  ["gamma", "Gamma"],
  ["exponential", "Exponential"],
  ["empirical", "The history as it is"],
];

const FIT: ChartSpec = {
  xLabel: "Demand in one period",
  yLabel: "Share of periods",
  height: 190,
  formatY: formatShare,
  lines: [
    { label: "History", color: "muted-bar", isBars: true },
    { label: "Fit", color: "blue" },
  ],
};

/** Fills a family's empty fields to describe about the same demand, so that a change of family still gives a plan. */
function startingValues(kind: string, { mean, sd, low, high }: CapacitySummary): Partial<Fields> {
  const rate = mean / Math.max(sd * sd - mean, mean / 10);
  const trials = Math.ceil(Math.max(high, mean));
  const values: Partial<Record<Parameter, number>> = {
    ...{ mean, sd, value: mean, min: Math.max(0, low), mode: mean, max: high },
    ...{ shape: mean * rate, rate, trials, prob: (100 * mean) / trials },
  };
  const filled = (CAPACITY_FORMS.get(kind)?.parameters ?? []).flatMap((key) => {
    const value = Number(values[key]?.toPrecision(4));
    const text = key === "prob" ? `${value}%` : unambiguous(value);
    return Number.isFinite(value) && textOf(`capacity.${key}`) === "" ? [[`capacity.${key}`, text]] : [];
  });
  return Object.fromEntries(filled);
}

function Scenarios({ read }: { read?: string }): VNode {
  return (
    <>
      <Field name="capacity.values" as="list" placeholder="80; 100; 140" hint={read} isWide />
      <Field name="capacity.probabilities" as="list" placeholder="Equal if empty" isWide />
      <Field name="capacity.decimal" as="menu" isWide>
        <option value="">Automatic</option>
        <option value=".">Point: 1,234.5</option>
        <option value=",">Comma: 1.234,5</option>
      </Field>
    </>
  );
}

function History({ source, fit }: { source: string; fit?: FitReport }): VNode {
  return (
    <>
      <div class="dropzone wide">
        <OpenButton fileRole="history">Choose your sales</OpenButton>
        <p class="hint">{source || "Or drop a CSV or xlsx file here, or paste a column."}</p>
      </div>
      {textOf("capacity.type") === "forecast" ? (
        <Field key="from" name="capacity.from" as="date" hint="Empty: right after the history." />
      ) : (
        <Field key="family" name="capacity.family" as="menu">
          <OptionList options={FAMILIES} />
        </Field>
      )}
      <Field name="capacity.periods" placeholder="1" />
      {fit && (
        <figure class="wide" id="fit-chart">
          <figcaption class="hint">Demand over the periods to cover: {fit.description}.</figcaption>
          <Chart spec={FIT} of={fit} draw={() => ({ ...binned(fit), ys: [fit.shares, fit.probabilities] })} />
          <Notes notes={fit.notes} />
        </figure>
      )}
    </>
  );
}

export function DemandCard({ work, demand, result }: State): VNode {
  const kind = textOf("capacity.type");
  const summary = result?.report?.capacity;
  const isOne = work.mode === "one";
  const title = <>Demand {isOne && <span class="hint">type it, or drop your sales here</span>}</>;
  return (
    <Card id="demand" title={title} data-role="history">
      <div class="fields">
        <Field name="capacity.type" as="menu" isWide along={summary && ((chosen) => startingValues(chosen, summary))}>
          <optgroup label="From data">
            <option value="forecast">Forecast from a history</option>
            <option value="history">Fitted to a history: all periods alike</option>
            {isOne && <option value="scenarios">A list of scenarios</option>}
            {isOne && work.given && <option value="given">As in the opened problem</option>}
          </optgroup>
          {isOne &&
            Object.entries(TYPED_KINDS).map(([label, options]) => (
              <optgroup key={label} label={label}>
                <OptionList options={options} />
              </optgroup>
            ))}
        </Field>
        {isFromHistory(kind) ? (
          <History source={work.history} fit={demand.fit} />
        ) : kind === "scenarios" ? (
          <Scenarios read={demand.scenarios} />
        ) : (
          CAPACITY_FORMS.get(kind)?.parameters.map((key) => <Field key={key} name={`capacity.${key}` as FieldName} />)
        )}
        {kind === "given" && <p class="hint wide">{work.given}. To change it, edit the file or choose another kind.</p>}
      </div>
    </Card>
  );
}
