import assert from "node:assert/strict";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { randomLcg, randomPoisson } from "d3-random";
import { COMMAND, node, scratchFolder } from "../processes.mjs";
import { isQuick, raceSlow, scaled, within } from "../timing.mjs";

const PRODUCTS = isQuick ? 500 : 5000;
const DAYS = 730;
const WEEK = [0.8, 0.8, 0.9, 1, 1.3, 1.6, 0.6];
const TERMS = ["25,600,", ",,400", "15,,250", ",,"];
const at = scratchFolder();

/** Made up: slow and fast sellers with a week and a season, in packs, a hundred to a supplier. Gives each one's mean. */
function writeShop(name, products) {
  const random = randomLcg(7);
  const poisson = randomPoisson.source(random);
  const days = Array.from({ length: DAYS }, (_, day) =>
    new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const prices = ["sku,supplier,case size,case price,selling price,on hand"];
  writeFileSync(at(`${name}-sales.csv`), "sku,day,sold\n");
  const means = Array.from({ length: products }, (_, i) => {
    const [mean, price, size] = [Math.exp(5 * random() - 1.5), 1 + Math.floor(20 * random()), [1, 6, 12][i % 3]];
    const rate = (day) =>
      mean * WEEK[day % 7] * (1 + 0.2 * Math.sin((2 * Math.PI * day) / 365)) * (0.7 + 0.6 * random());
    appendFileSync(
      at(`${name}-sales.csv`),
      days.map((date, day) => `P${i},${date},${poisson(rate(day))()}\n`).join(""),
    );
    prices.push(
      `P${i},S${i % (products / 100)},${size},${size * price},${1.6 * price},${Math.round(25 * mean * random())}`,
    );
    return mean;
  });
  writeFileSync(at(`${name}-prices.csv`), `${prices.join("\n")}\n`);
  const suppliers = Array.from({ length: products / 100 }, (_, i) => `S${i},${2 + (i % 12)},${TERMS[i % 4]}\n`);
  writeFileSync(
    at(`${name}-suppliers.csv`),
    `supplier,lead time,delivery fee,free over,minimum order value\n${suppliers.join("")}`,
  );
  return means;
}

const run = (command, name, ...more) =>
  node(
    "--require",
    at("peak.cjs"),
    COMMAND,
    command,
    at(`${name}-prices.csv`),
    "--history",
    at(`${name}-sales.csv`),
    ...more,
    // One in tens of thousands ends in a run of zeros by chance.
    "--answer=stopped=unavailable",
    "-o",
    at(`${command}.csv`),
  );
const orderFor = (name) => run("reorder", name, "--suppliers", at(`${name}-suppliers.csv`));

/** Stock and orders must last the lead time and a week, at these margins, and nothing is bought for half a year. */
function checkOrders(name, means) {
  const rowsOf = (file) => {
    const [header, ...rows] = readFileSync(at(file), "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => line.split(","));
    return rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
  };
  const ordered = new Map(rowsOf("reorder.csv").map((line) => [line.code, line]));
  const isSensible = rowsOf(`${name}-prices.csv`).filter((row, i) => {
    const { units = 0, packs = 0 } = ordered.get(row.sku) ?? {};
    assert.ok(Number.isInteger(Number(packs)) && Number(units) <= 180 * means[i] + 12, `the order of ${row.sku}`);
    return Number(row["on hand"]) + Number(units) >= 7 * means[i];
  });
  assert.ok(isSensible.length > 0.98 * means.length, "the stock lasts until the next order");
}

const REPORT_PEAK = `if (require("worker_threads").isMainThread)
  process.on("exit", () => require("fs").writeFileSync(__filename + ".txt", String(process.resourceUsage().maxRSS)));`;

/** Times one run, checks its orders, and gives its peak memory. */
function measure(name, products) {
  const means = writeShop(name, products);
  const { time } = raceSlow({ time: () => orderFor(name) }, 1);
  checkOrders(name, means);
  return { time, peak: { value: Number(readFileSync(at("peak.cjs.txt"), "utf8")) * 1024e-6, unit: "MB" } };
}

export function reordering() {
  writeFileSync(at("peak.cjs"), REPORT_PEAK);
  const small = measure("small", PRODUCTS);
  const batch = () => run("batch", "small", "--periods", "7");
  batch();
  const times = raceSlow({ ours: () => orderFor("small"), batch });
  const large = measure("large", 10 * PRODUCTS);
  const work = `\`reorder\`, ${PRODUCTS.toLocaleString("en")} products of ${DAYS} days, from files to orders`;
  return [
    within(work, times.ours, "`batch` on the same files", times.batch, 3, 1.5),
    within("The same, with ten times the products", large.time, "ten times that", scaled(times.ours, 10), 1.2),
    within("Its peak memory", large.peak, "ten times the smaller run's", scaled(small.peak, 10), 1.2),
  ];
}
