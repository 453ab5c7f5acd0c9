// npm run bench -- [--quick] [--write] [SUITE...]
import { fork } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gridPlot } from "./plot.mjs";
import { ROOT } from "./processes.mjs";
import { gridTables, resultsTable, topicTables } from "./tables.mjs";

/** By the manual's topics, the suites that each file under suites/ exports. */
const TOPICS = {
  "From files to plans": { histories: ["histories"], reorder: ["reordering"], reading: ["reading"] },
  "Forecasts and reordering from code": { forecast: ["forecasting"], stock: ["stock"] },
  "Divisible items": { divisible: ["main", "scenarios", "orders", "scale"], small: ["small", "start"] },
  "Against HiGHS": { highs: ["lp", "mip"] },
  "Whole items and supplier terms": { whole: ["whole"], knapsacks: ["kplib", "packs"], terms: ["terms"] },
  "Random weights, shared limits and risk": {
    "random-weights": ["randomWeights"],
    catalogue: ["budget", "budgetMemory", "risk"],
  },
  "Sampling and fitting": { sampling: ["draws", "monteCarlo", "fitting"] },
  Memory: { memory: ["solveMemory", "steadyMemory", "simulateMemory"] },
  "Batches and threads": { batch: ["batch", "batchMemory", "queue"], pool: ["pool"] },
  "The page": { page: ["page"] },
  "The paper's grid": { grid: ["grid"] },
};
const FILES = Object.assign({}, ...Object.values(TOPICS));
const SUITES = Object.values(FILES).flat();
const topicOf = (suite) => Object.keys(TOPICS).find((topic) => Object.values(TOPICS[topic]).flat().includes(suite));

const options = { quick: { type: "boolean" }, write: { type: "boolean" }, child: { type: "boolean" } };
const { values: flags, positionals: wanted } = parseArgs({ options, allowPositionals: true });

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Each suite has a process of its own, so that none inherits another's heap or compiled code. */
function runApart(suite) {
  console.error(`${suite}…`);
  const child = fork(fileURLToPath(import.meta.url), ["--child", suite, ...(flags.quick ? ["--quick"] : [])]);
  child.on("exit", (status) => status === 0 || fail(`The suite ${suite} failed.`));
  return new Promise((resolve) => child.on("message", (rows) => child.on("exit", () => resolve(rows))));
}

function replaceMeasured(page, text) {
  const path = join(ROOT, "docs", page);
  const marked = /(<!-- measured -->\n).*(<!-- \/measured -->)/s;
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace(marked, (_, start, end) => `${start}\n${text}\n\n${end}`),
  );
}

async function runAll() {
  const unknown = wanted.find((suite) => !SUITES.includes(suite));
  if (unknown) fail(`There is no suite ${unknown}; there are ${SUITES.join(", ")}.`);
  if (flags.write && (flags.quick || wanted.length > 0)) fail("--write needs a whole run.");
  const rows = [];
  for (const suite of wanted.length > 0 ? wanted : SUITES) {
    const found = await runApart(suite);
    if (found.length === 0) console.error(`Skipped ${suite}: a program or data that it needs is missing.`);
    rows.push(...found.map((row) => ({ ...row, topic: topicOf(suite) })));
  }
  const machine = `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, ${process.platform} ${process.arch}, Node ${process.versions.node}.`;
  const results = rows.filter(({ grid }) => !grid);
  const cells = rows.find(({ grid }) => grid)?.grid;
  console.log(`${machine}\n\n${resultsTable(results)}`);
  if (cells)
    console.log(
      `\n${gridTables(cells)}\n\nThe paper's times are from MATLAB on an old laptop, and on other instances.`,
    );
  if (!flags.write) return;
  replaceMeasured("performance.md", `${machine}\n\n${topicTables(results)}`);
  replaceMeasured("grid.md", `${machine}\n\n${gridTables(cells.map(({ paper: _, ...ours }) => ours))}`);
  writeFileSync(join(ROOT, "docs/images/grid.svg"), gridPlot(cells));
}

if (flags.child) {
  const file = Object.keys(FILES).find((name) => FILES[name].includes(wanted[0]));
  process.send(await (await import(`./suites/${file}.mjs`))[wanted[0]](), () => process.disconnect());
} else await runAll();
