// Compiles the kernels and embeds the binary in a module, so that it survives any bundler.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

/** Gives the portable files their Wasm host. AssemblyScript imports a type without the word `type`. */
function readFile(name, folder) {
  const path = join(folder, name);
  if (!existsSync(path)) return null;
  const text = readFileSync(path, "utf8");
  return text.replace(/^import [^;]*"\.\/host";/m, (line) => line.replaceAll("type ", "").replace("./", "../"));
}

const entries = ["assembly/index.ts", "assembly/portable/forecast.ts", "assembly/portable/text.ts"];
// Warning 112 is about v128 in exports, and fires for helpers that one kernel file exports to another.
const flags = "-o dist/core.wasm -O3 --noAssert --runtime stub --enable simd --disableWarning 112";
mkdirSync("dist", { recursive: true });
const { error } = await asc.main([...entries, ...flags.split(" ")], { stderr: process.stderr, readFile });
if (error) process.exit(1);

const base64 = readFileSync("dist/core.wasm").toString("base64");
writeFileSync("dist/index.js", `export const wasmBase64 = "${base64}";\n`);
writeFileSync("dist/index.d.ts", "export declare const wasmBase64: string;\n");
