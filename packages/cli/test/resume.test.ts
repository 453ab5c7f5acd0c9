import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { plainResult, problemLines, test, until } from "./command.js";

const INPUT = `${problemLines(10)}\nnot json\n${problemLines(3000, 10)}`;

/** Leaves the results cut in the middle of a line, as a full disk does. */
function fillDisk(folder) {
  folder.write("p.jsonl", INPUT);
  const { status, stderr } = folder.shell("ulimit -f 400; trap '' XFSZ; skpmc batch p.jsonl -o r.jsonl");
  expect(stderr).toMatch(/there is no room for it\. Run the same command with --resume/);
  expect(status).toBe(3);
}

function expectWhole(folder, args = "p.jsonl") {
  expect(folder.read("r.jsonl") === plainResult(folder, args)).toBe(true);
  expect(folder.list()).toEqual(["p.jsonl", "r.jsonl"]);
}

test("after a full disk, --resume ends with an unbroken run's bytes, counts and exit status", ({ folder }) => {
  fillDisk(folder);
  expect(folder.read("r.jsonl").endsWith("\n")).toBe(false);
  const { status, stderr } = folder.run("batch p.jsonl -o r.jsonl --resume --workers 3");
  expect(stderr).toMatch(/^3,011 problems \(\d+ from the earlier run\).*3,010 optimal, 1 error/);
  expect(status).toBe(1);
  expectWhole(folder);
});

test.for(["SIGINT", "SIGKILL"])("after %s, a batch from a pipe is resumed", async (signal, { folder }) => {
  folder.write("p.jsonl", INPUT);
  const batch = folder.start("batch - -o r.jsonl");
  batch.child.stdin.write(INPUT.slice(0, INPUT.length / 2));
  await until(() => folder.read("r.jsonl")?.length > 100_000);
  expect(await batch.kill(signal)).toBe(signal);
  expect(batch.stderr.includes("--resume")).toBe(signal === "SIGINT");
  const unfinished = folder.read("r.jsonl");
  for (const input of [INPUT.replace('"p5"', '"q5"'), INPUT.slice(0, 500)]) {
    expect(folder.run("batch - -o r.jsonl --resume", { input }).stderr).toContain("not the input of the first run");
    expect(unfinished.startsWith(folder.read("r.jsonl"))).toBe(true);
    expect(folder.read("r.jsonl").length).toBeGreaterThan(unfinished.lastIndexOf("\n"));
  }
  expect(folder.run("batch - -o r.jsonl --resume", { input: INPUT }).stderr).toContain("from the earlier run");
  expectWhole(folder);
});

test("unfinished results are kept from a new start, another input and other options", ({ folder }) => {
  fillDisk(folder);
  const unfinished = folder.read("r.jsonl");
  folder.write("other.jsonl", INPUT.replace('"p3009"', '"q3009"'));
  for (const [args, message] of [
    ["p.jsonl", "it holds an unfinished batch. Add --resume"],
    ["other.jsonl --resume", "not the input of the first run"],
    ["p.jsonl --resume --on-hand 3", "--on-hand is 3, but was not given in the first run"],
  ])
    expect(folder.run(`batch ${args} -o r.jsonl`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  expect(folder.read("r.jsonl")).toBe(unfinished);
  for (const name of ["other.jsonl", "r.jsonl"]) rmSync(join(folder.path, name));
  folder.run("batch p.jsonl -o r.jsonl --on-hand 3");
  expectWhole(folder, "p.jsonl --on-hand 3");
});

test("earlier results stay until their replacement is whole", ({ folder }) => {
  folder.write("r.jsonl", "last night's\n");
  fillDisk(folder);
  expect(folder.read("r.jsonl")).toBe("last night's\n");
  expect(folder.run("batch p.jsonl -o r.jsonl --resume").stderr).toContain("from the earlier run");
  expectWhole(folder);
});

test("the zeros that a power cut leaves are not taken for results", ({ folder }) => {
  fillDisk(folder);
  folder.write("r.jsonl", Buffer.from(folder.read("r.jsonl")).fill(0, 9000, 13_000));
  folder.run("batch p.jsonl -o r.jsonl --resume");
  expectWhole(folder);
});

test("with no record, --resume starts a new file, and replaces an old one only by the same results", ({ folder }) => {
  folder.write("p.jsonl", INPUT);
  folder.run("batch p.jsonl -o r.jsonl --resume");
  expectWhole(folder);
  const cut = folder.read("r.jsonl").slice(0, 50_000);
  folder.write("r.jsonl", cut);
  expect(folder.run("batch p.jsonl -o r.jsonl --resume --on-hand 1").stderr).toContain(
    "results of another input or other options",
  );
  expect([folder.read("r.jsonl"), folder.list()]).toEqual([cut, ["p.jsonl", "r.jsonl"]]);
  folder.run("batch p.jsonl -o r.jsonl --resume");
  expectWhole(folder);
});

/** As the releases wrote them, for `problemLines(2)` and the flags in `OLD_ARGS`. */
const SHA256 = createHash("sha256").update(problemLines(2)).digest("hex");
const oldRecord = (format) =>
  `{"format":${format},"batch":"b","settings":"{\\"input\\":\\"problems\\",\\"output\\":\\"jsonl\\",\\"terms\\":{\\"maxLoad\\":\\"Infinity\\"},\\"options\\":{\\"seed\\":2}}","input":{"isFile":true,"bytes":${problemLines(2).length},"sha256":"${SHA256}"},"isDraft":false}`;
const OLD_ARGS = "batch p.jsonl -o r.jsonl --resume --seed 2 --max-load none";
const KEPT = '{"id":"p0","status":"optimal","quantities":[5,0],"lowerBound":1}\n';

test.for([1, 2])("a record of format %i is resumed, and one of a later format is refused", (format, { folder }) => {
  folder.write("p.jsonl", problemLines(2));
  folder.write("r.jsonl", `${KEPT}{"id`);
  folder.write("r.jsonl.resume", oldRecord(4));
  expect(folder.run(OLD_ARGS).stderr).toContain("found format 4");
  folder.write("r.jsonl.resume", oldRecord(format));
  expect(folder.run(OLD_ARGS).status).toBe(0);
  expect(folder.read("r.jsonl").replace(KEPT, "kept ")).toMatch(/^kept \{"id":"p1",.*\n$/);
});

test.for([
  ["another id", KEPT.replace("p0", "q0"), "its line 1 does not answer line 1"],
  ["a product's plan", KEPT.replace("}", ',"fit":{}}'), "its line 1 does not answer line 1"],
  ["a plan under a budget", KEPT.replace(',"lowerBound":1', ""), "its line 1 does not answer line 1"],
  ["another line's error", `${KEPT}{"id":null,"line":7,"status":"error"}\n`, "its line 2 does not answer line 2"],
  ["too many results", KEPT + KEPT.replace("p0", "p1") + KEPT, "more results than the input has problems"],
  ["a table", "sku,quantity\nA,1\n", "its line 1 is not a result"],
])("results with %s are not kept under a record with no hash", ([, results, message], { folder }) => {
  folder.write("p.jsonl", problemLines(2));
  folder.write("r.jsonl", `${results}rest`);
  folder.write("r.jsonl.resume", oldRecord(2));
  expect(folder.run(OLD_ARGS)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect([folder.read("r.jsonl"), folder.read("r.jsonl.resume")]).toEqual([`${results}rest`, oldRecord(2)]);
});

test("results of the same input under other options are not taken for the first run's", ({ folder }) => {
  fillDisk(folder);
  const other = folder.run("batch p.jsonl --on-hand 2").stdout.slice(0, 20_000);
  folder.write("r.jsonl", other);
  expect(folder.run("batch p.jsonl -o r.jsonl --resume")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("r.jsonl is not as the first run left it"),
  });
  expect(folder.read("r.jsonl")).toBe(other);
});

test("a changed digit is found, also in results that two runs wrote", async ({ folder }) => {
  for (const [count, flag] of [
    [3, ""],
    [6, " --resume"],
  ]) {
    const batch = folder.start(`batch - -o r.jsonl${flag}`);
    for (let line = 0; line < count; line++) {
      batch.child.stdin.write(problemLines(1, line));
      await until(() => folder.read("r.jsonl")?.includes(`"p${line}"`));
    }
    await batch.kill();
  }
  const [unfinished, input] = [folder.read("r.jsonl"), problemLines(7)];
  folder.write("r.jsonl", unfinished.replace(/("p3".*?"objective":)\d/, "$10"));
  expect(folder.run("batch - -o r.jsonl --resume", { input }).stderr).toContain("has changed");
  folder.write("r.jsonl", unfinished);
  expect(folder.run("batch - -o r.jsonl --resume", { input }).stderr).toContain("(6 from the earlier run)");
});
