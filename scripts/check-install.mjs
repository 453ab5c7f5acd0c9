// Installs the package outside the checkout, from its tarball and from the last commit, and uses it as a user would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { NOTICES } from "./notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "skpmc-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

// Ten units at 2 meet a demand of 10 or 20 half the time, and cost 20 + 12 × 5.
const PROBLEM = JSON.stringify({
  items: [{ cost: 2, max: 10 }],
  capacity: { type: "scenarios", values: [10, 20] },
  underageCost: 12,
  overageCost: 3,
});
const USE = `const found = solve(${PROBLEM}, { backend: "wasm" });
if (found.status === "optimal") console.log(found.objective, found.backend);`;
const NAMES = {
  skpmc: "evaluate, InputError, solve, toPlain",
  "skpmc/node": "createPool",
  "skpmc/tables": "readItems, writePlan",
  "skpmc/report": "formatMoney",
  "skpmc/holidays": "holidaysOf",
};
const heads = (line) =>
  Object.entries(NAMES)
    .map(([entry, names]) => line(`{ ${names} }`, `"${entry}"`))
    .join("\n");
const IMPORTS = heads((names, entry) => `import ${names} from ${entry};`);
const REQUIRES = heads((names, entry) => `const ${names} = require(${entry});`);
// The pool is not closed: the process must end all the same.
const USE_ALL = `${USE}
async function main() {
  const { items } = readItems(new TextEncoder().encode("name,cost,max\\nnear,2,10"));
  const problem = { ...JSON.parse('${PROBLEM}'), items };
  const pool = createPool({ workers: 1 });
  for await (const result of pool.solveAll([problem, { ...problem, onHand: -1 }]))
    if (result instanceof InputError) console.log(result.path);
    else if (result.status === "optimal")
      console.log(String(evaluate(problem, toPlain(problem, result)).objective), writePlan(problem, result));
  console.log((await pool.solve(problem)).status, formatMoney(2), holidaysOf("FR", 2026, 2026)[0].date);
}
main();`;
const PRINTED = /80\S* wasm\n80 item,quantity.*\nnear,10,.*\n\nonHand\noptimal 2.00 2026-01-01/;
const TYPED_USE = `${IMPORTS}
${USE_ALL}
// @ts-expect-error: a problem needs items
export const wrong = () => solve({});`;

function checkLibrary(folder) {
  writeFileSync(join(folder, "use.mjs"), `${IMPORTS}\n${USE_ALL}`);
  writeFileSync(
    join(folder, "use.cjs"),
    `${REQUIRES}\nrequire("skpmc/problem.schema.json");\nrequire("skpmc/settings.schema.json");\n${USE_ALL}`,
  );
  for (const file of ["use.mjs", "use.cjs"]) assert.match(run(folder, process.execPath, file), PRINTED);
  for (const file of ["use.mts", "use.cts"]) writeFileSync(join(folder, file), TYPED_USE);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  run(folder, process.execPath, tsc, "--noEmit", "--strict", "--module", "nodenext", "use.mts", "use.cts");
}

async function checkCommand(folder, command) {
  writeFileSync(join(folder, "problem.jsonl"), PROBLEM);
  for (const name of ["solve", "batch"])
    assert.equal(JSON.parse(run(folder, command, name, "problem.jsonl", "--json")).objective, 80);
  // The holidays and the workbook's writer are files of their own, which are loaded on use.
  const [prices, sales] = ["prices", "sales"].map((name) => join(root, `examples/shop/${name}.csv`));
  run(folder, command, "reorder", prices, "--history", sales, "--holidays", "GB", "-o", "orders.xlsx");
  assert.equal(readFileSync(join(folder, "orders.xlsx"), "latin1").slice(0, 2), "PK");
  const server = spawn(command, ["web", "--port", "0"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [output] = await once(server.stdout, "data", { signal: AbortSignal.timeout(30_000) });
    const page = await (await fetch(/http:\/\/127\.0\.0\.1:\d+\/?/.exec(output)[0])).text();
    assert.match(page, /<title>.*skpmc/);
  } finally {
    server.kill();
  }
}

const tarball = join(scratch, run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim());
const gitUrl = `git+${pathToFileURL(root)}`;

for (const [name, source] of Object.entries({ tarball, git: gitUrl })) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(folder, "npm", "install", "--no-audit", source);
  assert.ok(!existsSync(join(folder, "node_modules/bullmq")), "the queue's packages are optional");
  for (const file of ["LICENSE", NOTICES, `packages/web-demo/dist/${NOTICES}`])
    assert.ok(existsSync(join(folder, "node_modules/skpmc", file)), `the package holds ${file}`);
  checkLibrary(folder);
  await checkCommand(folder, join(folder, "node_modules/.bin/skpmc"));
  console.log(`Installed from ${name}: the entry points, their types, solve, batch, reorder and web work.`);
}

const prefix = join(scratch, "global");
run(scratch, "npm", "install", "--global", "--install-links", "--no-audit", "--prefix", prefix, gitUrl);
await checkCommand(scratch, join(prefix, "bin/skpmc"));
console.log("Installed globally from git: solve, batch, reorder and web work.");
