// Compiling the program takes longer than a small solve, so the build saves V8's bytecode for it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** Bytecode serves only the version of Node that made it. Any other compiles as usual. */
export const BYTECODE_PATH = join(__dirname, `program-${process.version}-${process.arch}.bytecode`);

export function runProgram(): Script {
  const filename = join(__dirname, "program.cjs");
  const source = `(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`;
  const cachedData = existsSync(BYTECODE_PATH) ? readFileSync(BYTECODE_PATH) : undefined;
  const script = new Script(source, { filename, cachedData });
  script.runInThisContext()(require, filename);
  return script;
}
