// Checks the code that users copy: the `@example` of every published function, and the manual's js and ts blocks.
// Each must pass strict tsc and run. A `// → text` comment is text that it must print, in order.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { ENV, ROOT } from "./command.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const blocksIn = (text) => [...text.matchAll(/^```[jt]s\n(.*?)^```/gms)].map(([, code]) => code);

/** Each entry point's source file, by the name under which users import it. */
const ENTRIES = Object.entries(JSON.parse(read("package.json")).exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => {
    const source = join(ROOT, "packages/solver/src", basename(target.import.default, ".js"));
    return [`skpmc${path.slice(1)}`, [`${source}.ts`, join(source, "index.ts")].find(ts.sys.fileExists)];
  });

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
  paths: Object.fromEntries(ENTRIES.map(([name, source]) => [name, [source]])),
};
const host = ts.createCompilerHost(OPTIONS);
const parsed = new Map();
const parse = host.getSourceFile;
host.getSourceFile = (path, ...rest) => parsed.get(path) ?? parsed.set(path, parse(path, ...rest)).get(path);

function publishedFunctions() {
  const sources = ENTRIES.map(([, source]) => source);
  const program = ts.createProgram(sources, OPTIONS, host);
  const checker = program.getTypeChecker();
  const found = new Map();
  for (const [entry, source] of ENTRIES)
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (found.has(symbol) || checker.getTypeOfSymbol(symbol).getCallSignatures().length === 0) continue;
      const tags = symbol.getJsDocTags(checker).filter(({ name }) => name === "example");
      found.set(symbol, {
        name: `${exported.name} of ${entry}`,
        summary: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
        examples: tags.map(({ text }) => ts.displayPartsToString(text)).map((text) => blocksIn(text)[0] ?? text),
      });
    }
  return [...found.values()];
}

const functions = publishedFunctions();
const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const folder = mkdtempSync(join(tmpdir(), "skpmc-"));
const examples = [
  ...functions.flatMap(({ name, examples }) => examples.map((code) => ({ name, code }))),
  ...pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => blocksIn(read(page)).map((code, i) => ({ name: `block ${i + 1} of ${page}`, code }))),
].map((example, i) => ({ ...example, path: join(folder, `example-${i}`) }));

// A user's project, with the package installed and the examples' files at hand.
mkdirSync(join(folder, "node_modules"));
symlinkSync(ROOT, join(folder, "node_modules/skpmc"), "junction");
cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
for (const { path, code } of examples) writeFileSync(`${path}.ts`, code);
afterAll(() => rmSync(folder, { recursive: true }));

test("every published function has a doc comment with an example", () => {
  expect(functions.map(({ name }) => name)).toEqual(expect.arrayContaining(["solve of skpmc", "read of skpmc/tables"]));
  const lacking = functions.filter(({ summary, examples }) => summary === "" || examples.length === 0);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test("every example passes strict tsc", () => {
  const sources = examples.map(({ path }) => `${path}.ts`);
  const program = ts.createProgram(sources, OPTIONS, host);
  const errors = examples.flatMap(({ name, path }) => {
    const file = program.getSourceFile(`${path}.ts`);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${name}, line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  });
  expect(errors).toEqual([]);
});

describe.concurrent("runs, and prints what its arrows show:", () => {
  test.for(examples.map((example) => [example.name, example]))("%s", async ([, { code, path }]) => {
    writeFileSync(`${path}.mjs`, ts.transpile(code, OPTIONS));
    const options = { cwd: folder, env: { ...ENV, FORCE_COLOR: "0" } };
    let { stdout } = await promisify(execFile)(process.execPath, [`${path}.mjs`], options);
    expect(stdout).not.toMatch(/NaN|undefined/);
    for (const [, shown] of code.matchAll(/\/\/ → (.*)/g)) {
      expect(stdout).toContain(shown);
      stdout = stdout.slice(stdout.indexOf(shown) + shown.length);
    }
  });
});
