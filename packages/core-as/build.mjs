// Compiles the kernels and embeds the binary in a module, so that it survives any bundler.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// Warning 112 is about v128 in exports, and fires for helpers that one kernel file exports to another.
const flags = "-o dist/core.wasm -O3 --noAssert --runtime stub --enable simd --disableWarning 112";
mkdirSync("dist", { recursive: true });
const { error } = await asc.main(["assembly/index.ts", ...flags.split(" ")], { stderr: process.stderr });
if (error) process.exit(1);

const base64 = readFileSync("dist/core.wasm").toString("base64");
writeFileSync("dist/index.js", `export const wasmBase64 = "${base64}";\n`);
writeFileSync("dist/index.d.ts", "export declare const wasmBase64: string;\n");
