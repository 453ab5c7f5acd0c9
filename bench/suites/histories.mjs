// The whole job: a long history and a price list, to every product's plan.
import assert from "node:assert/strict";
import { closeSync, openSync, readFileSync, statSync, writeFileSync, writeSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { randomLcg, randomPoisson } from "d3-random";
import { read } from "skpmc/tables";
import { COMMAND, node, scratchFolder } from "../processes.mjs";
import { faster, isQuick, scaled, summarize, under, within } from "../timing.mjs";

const [PRODUCTS, DAYS] = [isQuick ? 1000 : 5000, 730];
const WEEK = [0.8, 0.8, 0.9, 1, 1.2, 1.5, 0.8];
const REPORT_PEAK = `if (require("worker_threads").isMainThread)
  process.on("exit", () => require("fs").writeFileSync(__filename + ".txt", String(process.resourceUsage().maxRSS)));`;
const at = scratchFolder();

/** Made up: slow and fast sellers with a weekly pattern, in a row for each day and product. Returns their daily means. */
function writeShop(name, products) {
  const random = randomLcg(7);
  const poisson = randomPoisson.source(random);
  const means = Array.from({ length: products }, () => Math.exp(4.5 * random() - 0.5));
  const codes = means.map((_, product) => `SKU-${String(product).padStart(6, "0")}`);
  writeFileSync(at(`${name}-prices.csv`), `sku,cost,selling price\n${codes.map((code) => `${code},2,5\n`).join("")}`);
  const file = openSync(at(`${name}.csv`), "w");
  writeSync(file, "date,sku,sold\n");
  for (let day = 0; day < DAYS; day++) {
    const date = new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
    const rowOf = (mean, product) =>
      `${date},${codes[product]},${poisson(mean * WEEK[day % 7] * (0.6 + 0.8 * random()))()}\n`;
    writeSync(file, means.map(rowOf).join(""));
  }
  closeSync(file);
  return means;
}

function plan(name, workers) {
  const files = [at(`${name}-prices.csv`), "--history", at(`${name}.csv`), "-o", at(`${name}-${workers}.out.csv`)];
  // One product in tens of thousands ends in a run of zeros by chance.
  const flags = ["--periods", "7", "--answer", "stopped=unavailable", "--workers", String(workers)];
  node("-r", at("peak.cjs"), COMMAND, "batch", ...files, ...flags);
}

/** At a service level of 60% an order is near the week's mean. */
function checkPlans(name, workers, means) {
  const [header, ...rows] = readFileSync(at(`${name}-${workers}.out.csv`), "utf8")
    .trimEnd()
    .split("\n");
  const load = header.split(",").indexOf("load");
  const isNear = (row, i) =>
    Math.abs(Number(row.split(",")[load]) - 7 * means[i]) < 2 + 0.7 * means[i] + Math.sqrt(7 * means[i]);
  assert.equal(rows.length, means.length);
  assert.ok(rows.filter(isNear).length > 0.995 * means.length, "the orders");
}

/** Each product's sales as one list, which is quicker than grouping by product and day. */
async function group(connection, name) {
  const lists = `SELECT sku, list(sold ORDER BY date) AS sold FROM read_csv('${at(`${name}.csv`)}') GROUP BY sku`;
  const result = await connection.runAndReadAll(`SELECT count(*), sum(list_sum(sold)) FROM (${lists})`);
  return result.getRows()[0].map(Number);
}

async function raceInTurns(contenders, rounds) {
  const samples = Object.keys(contenders).map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, run] of Object.values(contenders).entries()) {
      const start = performance.now();
      await run();
      samples[i].push(performance.now() - start);
    }
  return Object.fromEntries(Object.keys(contenders).map((name, i) => [name, summarize(samples[i])]));
}

export async function histories() {
  writeFileSync(at("peak.cjs"), REPORT_PEAK);
  const connection = await (await DuckDBInstance.create()).connect();
  const means = writeShop("small", PRODUCTS);
  const readAlone = () => read([{ name: "sales.csv", role: "history", data: readFileSync(at("small.csv")) }]).demand;
  const contenders = {
    one: () => plan("small", 1),
    two: () => plan("small", 2),
    readAlone,
    duck: () => group(connection, "small"),
  };
  const { offsets, values } = readAlone();
  assert.deepEqual([offsets.length - 1, values.reduce((sum, value) => sum + value)], await contenders.duck());
  for (const workers of [1, 2]) {
    plan("small", workers);
    checkPlans("small", workers, means);
  }
  const times = await raceInTurns(contenders, isQuick ? 1 : 5);

  const manyMeans = writeShop("large", 10 * PRODUCTS);
  const manyContenders = {
    duck: () => group(connection, "large"),
    one: () => plan("large", 1),
    two: () => plan("large", 2),
  };
  const many = await raceInTurns(manyContenders, 1);
  checkPlans("large", 2, manyMeans);
  const peak = { value: Number(readFileSync(at("peak.cjs.txt"), "utf8")) * 1024e-6, unit: "MB" };
  const sizeOf = (name, products) =>
    `${products.toLocaleString("en")} products × ${DAYS} days (${Math.round(statSync(at(`${name}.csv`)).size / 1e6)} MB)`;
  const duck = "DuckDB, reading and grouping alone";
  return [
    within(`${sizeOf("small", PRODUCTS)}, from file to plans`, times.two, duck, times.duck, 2.5, 1),
    within("Reading that file with `read`, on one thread", times.readAlone, duck, times.duck),
    faster("That job on two workers", times.two, "one worker", times.one, 1.5, 1.8),
    within(
      "Ten times that job, for each product",
      scaled(many.two, 0.1 / PRODUCTS),
      "that job",
      scaled(times.two, 1 / PRODUCTS),
      1.3,
      1,
    ),
    within("Ten times that job", many.two, duck, many.duck),
    faster("Ten times that job on two workers", many.two, "one worker", many.one),
    under(`Memory for ${sizeOf("large", 10 * PRODUCTS)}`, peak, 1200),
  ];
}
