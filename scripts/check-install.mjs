// Installs the package outside the checkout, from its tarball and from the last commit, and uses it as a user would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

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
const TYPED_USE = `import { solve } from "skpmc";
${USE}
// @ts-expect-error: a problem needs items
export const wrong = () => solve({});`;

function checkLibrary(folder) {
  writeFileSync(join(folder, "use.mjs"), `import { solve } from "skpmc";\n${USE}`);
  writeFileSync(
    join(folder, "use.cjs"),
    `const { solve } = require("skpmc");\nrequire("skpmc/problem.schema.json");\n${USE}`,
  );
  for (const file of ["use.mjs", "use.cjs"]) assert.match(run(folder, process.execPath, file), /80\S* wasm/);
  for (const file of ["use.mts", "use.cts"]) writeFileSync(join(folder, file), TYPED_USE);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  run(folder, process.execPath, tsc, "--noEmit", "--strict", "--module", "nodenext", "use.mts", "use.cts");
}

async function checkCommand(folder, command) {
  writeFileSync(join(folder, "problem.jsonl"), PROBLEM);
  for (const name of ["solve", "batch"])
    assert.equal(JSON.parse(run(folder, command, name, "problem.jsonl", "--json")).objective, 80);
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
  checkLibrary(folder);
  await checkCommand(folder, join(folder, "node_modules/.bin/skpmc"));
  console.log(`Installed from ${name}: import, require, the types, solve, batch and web work.`);
}

const prefix = join(scratch, "global");
run(scratch, "npm", "install", "--global", "--install-links", "--no-audit", "--prefix", prefix, gitUrl);
await checkCommand(scratch, join(prefix, "bin/skpmc"));
console.log("Installed globally from git: solve, batch and web work.");
