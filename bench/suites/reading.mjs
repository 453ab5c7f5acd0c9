import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { solve } from "skpmc";
import { seeded } from "../problems.mjs";
import { COMMAND, node, scratchFolder } from "../processes.mjs";
import { assertNear, isQuick, raceSlow, under } from "../timing.mjs";

const ROWS = isQuick ? 200_000 : 1_000_000;
const COUNT = ROWS.toLocaleString("en");
const at = scratchFolder();

function writeCsv(name, header, rowAt) {
  writeFileSync(at(name), `${header}\n${Array.from({ length: ROWS }, (_, i) => rowAt(i)).join("\n")}\n`);
}

/** Checks what a command line prints, and then times it. */
function timeCommand(work, args, check) {
  const ours = () => node(COMMAND, ...args);
  check(ours());
  return under(work, raceSlow({ ours }, isQuick ? 1 : 5).ours);
}

function priceList() {
  const random = seeded(1);
  const column = (least, most) =>
    Float64Array.from({ length: ROWS }, () => Math.round(100 * (least + (most - least) * random())) / 100);
  const items = { cost: column(1, 40), weight: column(1, 5), max: column(1, 9).map(Math.round) };
  writeCsv("items.csv", "name,cost,weight,max", (i) => `item ${i},${items.cost[i]},${items.weight[i]},${items.max[i]}`);
  const capacity = { type: "normal", mean: 5 * ROWS, sd: ROWS };
  const { objective, costs } = solve({ items, capacity, underageCost: 12, overageCost: 3 });
  const args = [
    "solve",
    at("items.csv"),
    "--capacity",
    JSON.stringify(capacity),
    "--underage-cost",
    "12",
    "--overage-cost",
    "3",
  ];
  const checkReport = (report) =>
    assertNear(Number(/cost ([\d,.]+)/.exec(report)[1].replaceAll(",", "")), objective, "the cost", 1e-8);
  const checkPlan = () => {
    const rows = readFileSync(at("plan.csv"), "utf8").trimEnd().split("\n").slice(1);
    assert.equal(rows.length, ROWS);
    assertNear(
      rows.reduce((sum, row, i) => sum + items.cost[i] * Number(row.split(",")[1]), 0),
      costs.items,
      "the plan's cost",
    );
  };
  return [
    timeCommand(`A CSV of ${COUNT} named items, to the report`, args, checkReport),
    timeCommand("The same, to `plan.csv`", [...args, "-o", at("plan.csv")], checkPlan),
  ];
}

function salesLog() {
  const random = seeded(2);
  const sold = Array.from({ length: ROWS }, () => 1 + Math.floor(9 * random()));
  const days = Array.from({ length: 1000 }, (_, day) =>
    new Date(Date.UTC(2022, 0, 1 + day)).toISOString().slice(0, 10),
  );
  writeCsv("sales.csv", "date,sold", (i) => `${days[Math.floor((i * days.length) / ROWS)]},${sold[i]}`);
  const mean = sold.reduce((sum, count) => sum + count) / days.length;
  const args = ["fit", at("sales.csv"), "--date", "date", "--family", "poisson", "--json"];
  return timeCommand(`A history of ${COUNT} sales, to its fit`, args, (text) =>
    assertNear(JSON.parse(text).capacity.mean, mean, "the mean"),
  );
}

export function reading() {
  return [...priceList(), salesLog()];
}
