import { solve } from "@skpmc/solver";
import { expect } from "vitest";
import { jsonLines, parseLines, preloading, problemAt, problemLines, SMALL, test, until } from "./command.js";

const resultOf = (problem, options) => {
  const solution = solve(problem, options);
  return { ...solution, quantities: [...solution.quantities] };
};

test("results are the library's, in input order, and the same bytes for any number of workers", ({ folder }) => {
  folder.write("p.jsonl", problemLines(8000));
  const expected = jsonLines(Array.from({ length: 8000 }, (_, i) => resultOf(problemAt(i))));
  for (const workers of [1, 2, 5]) {
    const { status, stderr } = folder.run(`batch p.jsonl -o r${workers}.jsonl --workers ${workers}`);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^8,000 problems in .*: 8,000 optimal\.\n$/);
    expect(folder.read(`r${workers}.jsonl`) === expected).toBe(true);
  }
  expect(folder.run("batch -", { input: problemLines(8000) }).stdout === expected).toBe(true);
  expect(folder.list()).toEqual(["p.jsonl", "r1.jsonl", "r2.jsonl", "r5.jsonl"]);
});

test("a bad line gives an error with its number, and the run goes on", ({ folder }) => {
  const line = (changes) => JSON.stringify({ ...SMALL, ...changes });
  const lines = [
    `\ufeff${line({ id: "é" })}`,
    "",
    "{broken",
    "  \t",
    line({ id: 7, onHand: -1 }),
    "null",
    line({ id: "x".repeat(50_000_000) }),
    line({ id: 1 }).replace('"id":1', '"id":12345678901234567891'),
    line({ id: "none", limits: { minLoad: 3, maxLoad: 2 } }),
    line({}),
  ];
  folder.write("p.jsonl", lines.join("\r\n"));
  const { status, stdout, stderr } = folder.run("batch p.jsonl");
  const error = (id, number, path, words) => ({
    id,
    line: number,
    status: "error",
    error: { path, message: expect.stringContaining(words) },
  });
  expect(parseLines(stdout)).toEqual([
    resultOf({ id: "é", ...SMALL }),
    error(null, 3, "", "not valid JSON"),
    error(7, 5, "onHand", "found -1"),
    error(null, 6, "", "Found null"),
    error(null, 7, "", "the limit is 50 MB"),
    error(null, 8, "id", "put it in quotes"),
    expect.objectContaining({ id: "none", status: "infeasible" }),
    resultOf(SMALL),
  ]);
  expect(stderr).toMatch(/^First error, at line 3: this is not valid JSON.*\n.*2 optimal, 1 infeasible, 5 error/);
  expect(status).toBe(1);
});

test.for([
  ["utf16le", "\ufeff"],
  ["latin1", ""],
])("lines in %s are refused until it is named, and then give the same results", ([encoding, mark], { folder }) => {
  const text = jsonLines([{ id: "crème", ...SMALL }, SMALL]);
  folder.write("p.jsonl", Buffer.from(mark + text, encoding));
  expect(folder.run("batch p.jsonl").stderr).toMatch(/not UTF-8.*--encoding/);
  const named = `batch p.jsonl --encoding p.jsonl=${encoding.replace("utf", "utf-")}`;
  expect(folder.run(named).stdout).toBe(folder.run("batch -", { input: text }).stdout);
});

test("flags apply to every line, and a bad one is refused once", ({ folder }) => {
  folder.write("p.jsonl", problemLines(3));
  const { stdout } = folder.run(
    "batch p.jsonl --service-level 0.9 --max-load none --method monte-carlo --samples 50 --seed 4",
  );
  const options = { method: "monte-carlo", samples: 50, seed: 4 };
  expect(parseLines(stdout)).toEqual(
    [0, 1, 2].map((i) => resultOf({ ...problemAt(i), limits: { serviceLevel: 0.9 } }, options)),
  );
  for (const flag of ["--gap 2", "--fill-rate 2", "--capacity poisson:mean=-1", "--workers 0", "--by sku", "--resume"])
    expect(folder.run(`batch p.jsonl ${flag}`)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(flag.split(" ")[0]),
    });
});

test("the output takes the form of its extension", ({ folder }) => {
  folder.write("p.jsonl", problemLines(300));
  folder.write("empty.jsonl", "\n");
  for (const args of ["p.jsonl -o r.json", "p.jsonl -o r.csv", "empty.jsonl -o e.json", "empty.jsonl -o e.jsonl"])
    expect(folder.run(`batch ${args}`).status).toBe(0);
  expect(JSON.parse(folder.read("r.json"))).toEqual(parseLines(folder.run("batch p.jsonl").stdout));
  expect(folder.read("r.csv").split("\n")[600]).toMatch(/^p299,2,/);
  expect([folder.read("e.json"), folder.read("e.jsonl")]).toEqual(["[]\n", ""]);
});

test("a line is answered while standard input is still open", async ({ folder }) => {
  const batch = folder.start("batch -");
  batch.child.stdin.write(problemLines(1));
  await until(() => batch.stdout.endsWith("\n"));
  batch.child.stdin.end(problemLines(1, 1));
  expect(await batch.ended).toBe(0);
  expect(parseLines(batch.stdout).map(({ id }) => id)).toEqual(["p0", "p1"]);
});

test("a closed pipe ends the run quietly", ({ folder }) => {
  folder.write("p.jsonl", problemLines(20_000));
  const { stdout, stderr } = folder.shell('{ skpmc batch p.jsonl; echo "status $?" >&2; } | head -c 10');
  expect([stdout, stderr]).toEqual(['{"id":"p0"', "status 0\n"]);
});

test("a thread that dies costs no result, and a line that ends every thread costs only its own", ({ folder }) => {
  const ids = { 500: "die-once", 900: "die-quietly", 1500: "die-always" };
  const problems = Array.from({ length: 2000 }, (_, i) => ({ ...problemAt(i), id: ids[i] ?? i }));
  folder.write("p.jsonl", jsonLines(problems));
  const results = parseLines(folder.run("batch p.jsonl --workers 2", preloading("dying-threads.cjs")).stdout);
  expect(folder.list()).toEqual(["once", "p.jsonl", "quietly"]);
  expect(results[1500]).toMatchObject({ line: 1501, status: "error" });
  expect(results.toSpliced(1500, 1)).toEqual(problems.toSpliced(1500, 1).map((problem) => resultOf(problem)));
});
