import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { randomGamma, randomLcg, randomPoisson } from "d3-random";
import { COMMAND, node, scratchFolder } from "../processes.mjs";
import { isQuick, raceSlow, scaled, within } from "../timing.mjs";

const PRODUCTS = isQuick ? 2000 : 5000;
const FLAGS = "--by sku --date day --underage-cost 9 --overage-cost 1 --workers 1 --json".split(" ");
const SPLIT =
  'console.log(fs.readFileSync(process.argv[1], "utf8").split("\\n").reduce((n, line) => n + line.split(",").length, 0))';
const at = scratchFolder();

/** Made up: a year of daily sales, of slow and fast sellers. One product in `idleEvery` has idle days. */
function salesOf(idleEvery) {
  const random = randomLcg(7);
  const [gamma, poisson] = [randomGamma.source(random), randomPoisson.source(random)];
  const days = Array.from({ length: 365 }, (_, day) => new Date(Date.UTC(2025, 0, 1 + day)).toISOString().slice(0, 10));
  const rows = ["sku,day,sold"];
  for (let product = 0; product < PRODUCTS; product++) {
    const rate = gamma(4, Math.exp(5 * random() - 0.5) / 4);
    for (const day of days)
      rows.push(`P${product},${day},${product % idleEvery === 0 && random() < 0.2 ? 0 : poisson(rate())()}`);
  }
  return `${rows.join("\n")}\n`;
}

const plansOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const saying =
  (words) =>
  ({ notes }) =>
    notes.some((note) => note.includes(words));

function checkPlans(ours, forecast) {
  assert.deepEqual([ours.length, forecast.length], [PRODUCTS, PRODUCTS]);
  // About once in a thousand, chance zeros look like a launch or a closed weekday.
  const [isLaunched, isClosed] = [saying("before the first sale"), saying("is closed")];
  assert.ok(ours.filter(isLaunched).length < PRODUCTS / 200);
  assert.ok(forecast.filter(isClosed).length < PRODUCTS / 1000);
  // A forecast follows the latest days, so it is held to the fit for all but a few products.
  const isNear = ({ objective }, i) => Math.abs(Math.log(objective / ours[i].objective)) < Math.log(1.5);
  assert.ok(forecast.filter(isNear).length > 0.99 * PRODUCTS, "the forecasts' costs");
}

function raceOn(idleEvery, words) {
  writeFileSync(at("sales.csv"), salesOf(idleEvery));
  const run = (...more) => node(COMMAND, "batch", at("items.csv"), "--history", at("sales.csv"), ...FLAGS, ...more);
  const contenders = {
    ours: () => run(),
    forecast: () => run("--forecast"),
  };
  checkPlans(...Object.values(contenders).map((each) => plansOf(each())));
  const split = () => node("-e", SPLIT, at("sales.csv"));
  assert.equal(Number(split()), 3 * (365 * PRODUCTS + 1) + 1);
  const times = raceSlow({ ...contenders, split });
  const each = (name) => scaled(times[name], 1 / PRODUCTS);
  return [
    within(`A product of a catalogue, fitted, ${words}`, each("ours"), "splitting the file", each("split")),
    within("The same, with `--forecast`", each("forecast"), "splitting the file", each("split")),
  ];
}

export function histories() {
  writeFileSync(at("items.csv"), "supplier,cost,max\ndepot,2,20\nexpress,3.5,\n");
  return [...raceOn(1, "all with idle days"), ...raceOn(3, "a third with idle days")];
}
