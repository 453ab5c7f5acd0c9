import { backtest, backtestAll, forecast, forecastAll, solve } from "@skpmc/solver";
import { expect } from "vitest";
import { parseLines, test } from "./command.js";

const COSTS = "--underage-cost 9 --overage-cost 1";
const SOLVE = `solve items.csv --history sales.csv ${COSTS}`;
const PROBLEM = { items: [{ cost: 2 }], underageCost: 9, overageCost: 1 };
const START = "2024-01-29";
const day = (t) => new Date(Date.UTC(2024, 0, 29 + t)).toISOString().slice(0, 10);
const flat = (text) => text.replace(/\s+/g, " ");

/** Made up: ten weeks, closed on Wednesdays, with a promotion on every tenth day and in the week after. */
const PROMO = Array.from({ length: 77 }, (_, t) => Number(t % 10 === 3 && t % 7 !== 2));
const SOLD = PROMO.slice(0, 70).map(
  (promo, t) => (1 + promo) * [20, 22, 0, 25, 40, 60, 21][t % 7] + (t % 7 === 2 ? 0 : (5 * t) % 4),
);
const ROWS = PROMO.map((promo, t) => `${day(t)},${SOLD[t] ?? ""},${promo}`).filter((_, t) => t % 7 !== 2);

function shop(folder) {
  folder.write("items.csv", "name,cost,max\nmill,2,\n");
  folder.write("sales.csv", ["day,sold,promo", ...ROWS].join("\n"));
  folder.write("all.csv", ["sku,day,sold,promo", ...ROWS.flatMap((row) => [`A,${row}`, `B,${row}`])].join("\n"));
  return folder;
}

const planOn = (options) =>
  solve({
    ...PROBLEM,
    capacity: { type: "forecast", values: SOLD, start: START, features: { promo: PROMO }, ...options },
  });

test("forecast gives the library's result in any time zone, and says what it found", ({ folder }) => {
  const args = "forecast sales.csv --feature promo --periods 7 -o steps.csv";
  const wanted = forecast(SOLD, { start: START, periods: 7, features: { promo: PROMO } });
  for (const TZ of ["Pacific/Kiritimati", "America/Adak"])
    expect(shop(folder).json(args, { env: { TZ } })).toEqual(wanted);
  const { stdout } = folder.run(args);
  expect(stdout).toContain("Forecast for 7 days, Mon 2024-04-08 to Sun 2024-04-14");
  expect(stdout).toMatch(/Saturday \+\d+%.*\nClosed: Wednesday\.\n"promo": \+(9\d|10\d)% at 1/);
  const chart = stdout.slice(0, stdout.indexOf("└"));
  expect([chart.match(/●/g).length, chart.includes("░"), chart.includes("█")]).toEqual([7, true, true]);
  const { date, mean, low, high } = wanted.steps[0];
  expect(folder.read("steps.csv")).toContain(`date,mean,low,high\n${[date, mean, low, high]}\n`);
});

test.for([
  ["one value", "5"],
  ["zeros", "0\n0\n0"],
  ["a freak day", "3\n4\n1e9\n3\n2"],
  ["fractions", "0.25\n0.5\n0.125"],
])("the report on %s has no NaN", ([, values], { folder }) => {
  folder.write("sales.csv", `sold\n${values}`);
  const { status, stdout } = folder.run("forecast sales.csv --periods 40 --season 2");
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/NaN|undefined|Infinity/);
});

test("--from sets the skip, and every report names the dates", ({ folder }) => {
  const flags = "--periods 2 --from 2024-04-12";
  expect(shop(folder).json(`${SOLVE} ${flags}`).objective).toBe(planOn({ periods: 2, skip: 4 }).objective);
  folder.write("plan.csv", "item,quantity\nmill,90");
  for (const command of ["solve", "explain", "simulate --samples 100", "evaluate --plan plan.csv"])
    expect(flat(folder.run(`${SOLVE.replace("solve", command)} ${flags}`).stdout)).toContain(
      "The plan covers 2 days, Fri 2024-04-12 to Sat 2024-04-13.",
    );
});

test("a warning stands under the plan, last on standard error, and in the notes", ({ folder }) => {
  shop(folder).write("sales.csv", `day,sold\n${day(0)},4\n${day(1)},9\n${day(2)},6`);
  const { stdout, stderr } = folder.run(SOLVE);
  const [warning] = folder.json(SOLVE).notes.filter((note) => note.startsWith("Warning: "));
  expect(
    flat(stdout)
      .split(/total [\d. ]+/)[1]
      .startsWith(warning),
  ).toBe(true);
  expect(stderr.endsWith(`${warning}\n`)).toBe(true);
});

test("a batch's warnings reach the terminal, each once", ({ folder }) => {
  const rows = ["A", "B", "C", "D", "E"].flatMap((sku) => [0, 1, 2].map((t) => `${sku},${day(t)},${4 + t}`));
  shop(folder).write("all.csv", ["sku,day,sold", ...rows].join("\n"));
  const { stderr } = folder.run(`batch items.csv --history all.csv --by sku ${COSTS}`);
  expect(stderr.match(/^Warning: .*/gm)).toEqual([expect.stringMatching(/^Warning: product "A" and 4 more: /)]);
});

test("a steady history gets no warning", ({ folder }) => {
  shop(folder).write("sales.csv", ["day,sold", ...SOLD.map((_, t) => `${day(t)},${20 + ((t * t) % 11)}`)].join("\n"));
  expect(folder.run(SOLVE).stderr).not.toContain("Warning");
});

test("a picked product is bought only as its own items", ({ folder }) => {
  shop(folder).write("items.csv", "sku,cost\nA,2\nB,1");
  expect(folder.json(`solve items.csv --history all.csv --where sku=A ${COSTS}`).objective).toBe(planOn().objective);
});

test.for(["", " --budget 1e6"])("a catalogue is forecast, product by product%s", (limit, { folder }) => {
  const batch = `batch items.csv --history all.csv --by sku ${COSTS} --workers 1 --json${limit}`;
  const { stdout, stderr } = shop(folder).run(`${batch} --periods 7`);
  const history = { values: SOLD, start: START, periods: 7, features: { promo: PROMO } };
  const { load } = solve({ ...PROBLEM, capacity: forecastAll([history, history])[0].capacity });
  const span = "7 days, Mon 2024-04-08 to Sun 2024-04-14";
  expect(parseLines(stdout)).toMatchObject(
    ["A", "B"].map((id) => ({ id, load, fit: { family: "forecast" }, notes: [`The plan covers ${span}.`] })),
  );
  expect(stderr).toContain(`The plans cover ${span}.`);
});

test("backtest gives the library's result, from tables and from JSON, in money", ({ folder }) => {
  const history = { values: SOLD, start: START, periods: 2, skip: 1, features: { promo: PROMO } };
  const problem = { ...PROBLEM, capacity: { type: "forecast", ...history } };
  const wanted = backtest(problem, { last: 20 });
  const args = `${SOLVE.replace("solve", "backtest")} --periods 2 --from 2024-04-09 --last 20`;
  shop(folder);
  folder.write("p.json", problem);
  for (const command of [args, "backtest p.json --last 20"])
    expect(folder.json(command)).toMatchObject({ forecast: wanted.forecast, fit: wanted.fit, repeat: wanted.repeat });
  const { stdout } = folder.run(`${args} -o orders.csv`);
  expect(stdout).toContain("10 orders of 2 days each, over 20 days, Tue 2024-03-19 to Sun 2024-04-07");
  expect(stdout.replaceAll(",", "")).toContain(`cost ${(wanted.fit.cost - wanted.forecast.cost).toFixed(2)} (`);
  expect(folder.read("orders.csv").trim().split("\n")).toHaveLength(11);
});

test("a catalogue's backtest gives its verdict first, and the totals of the library", ({ folder }) => {
  const problem = {
    ...PROBLEM,
    capacity: { type: "forecast", values: SOLD, start: START, features: { promo: PROMO } },
  };
  const { forecast, repeat } = backtestAll([problem, problem], { last: 7 });
  const args = `backtest items.csv --history all.csv --by sku ${COSTS} --last 7`;
  expect(shop(folder).json(args)).toMatchObject({ forecast, repeat, products: [{ id: "A" }, { id: "B" }] });
  expect(folder.run(`${args} -o orders.csv`).stdout).toMatch(/^Over 2 products, ordering by the forecast /);
  expect(folder.read("orders.csv").match(/^B,2024-/gm)).toHaveLength(7);
});

test.for([
  [`${SOLVE} --no-forecast --from 2024-04-12`, "--from: it needs a forecast"],
  [`${SOLVE} --forecast --family poisson`, "--family"],
  [`${SOLVE} --forecast --from 2024-04-01`, '--from: found the text "2024-04-01"; it must be after the history\'s end'],
  [`${SOLVE} --forecast --feature promo --periods 9`, 'sales.csv: the feature "promo" has no value for 2024-04-15'],
  [`${SOLVE} --forecast --date day --season 7`, "--season: it is for a history with no dates"],
  [`solve items.csv --capacity poisson:mean=4 ${COSTS} --forecast`, "--forecast: it needs --history"],
  [`batch items.csv --history all.csv --by sku ${COSTS} --forecast --from 2024-01-01`, "--from:"],
  [`backtest items.csv --capacity poisson:mean=4 ${COSTS}`, "a backtest needs --history"],
  [`backtest items.csv --history sales.csv ${COSTS} --periods 90`, "sales.csv: found 70 values"],
  [`backtest items.csv --history sales.csv ${COSTS} --last 0`, "--last:"],
])("%s is refused", ([args, message], { folder }) => {
  const { status, stderr } = shop(folder).run(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
