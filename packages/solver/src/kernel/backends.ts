import { InputError } from "../base/input-error.js";
import type { Backend } from "../spec/problem.js";
import { type Kernel, OutOfMemory } from "./kernel.js";
import { createTwinKernel } from "./twin.js";
import { createWasmKernel } from "./wasm.js";

/** Below this many items, values or draws, copying into Wasm costs more than SIMD saves. */
const WASM_PAYS_FROM = 256;
/** A heap cannot shrink, so one with more doubles than this (256 MB) is discarded after its work. */
const LARGEST_IDLE_HEAP = 2 ** 25;

type Work<T> = (kernel: Kernel, notes: string[]) => T;

const kernels: Record<Backend, Kernel | undefined> = { wasm: undefined, ts: undefined };
let wasmFailure: string | undefined;

function loadWasm(): Kernel | undefined {
  if (kernels.wasm || wasmFailure) return kernels.wasm;
  try {
    kernels.wasm = createWasmKernel();
  } catch (error) {
    wasmFailure = error instanceof Error ? error.message : String(error);
  }
  return kernels.wasm;
}

function runOn<T>(kernel: Kernel, work: Work<T>, notes: string[]): T {
  const { top } = kernel;
  try {
    return work(kernel, notes);
  } finally {
    kernel.top = top;
    if (kernel.heap.length > LARGEST_IDLE_HEAP) kernels[kernel.backend] = undefined;
  }
}

function runOnTwin<T>(work: Work<T>, notes: string[]): T {
  kernels.ts ??= createTwinKernel();
  try {
    return runOn(kernels.ts, work, notes);
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
    throw new InputError("", "The problem needs more memory than there is; use fewer items, values or samples.");
  }
}

/**
 * Runs `work` on the requested backend, and then releases what it allocated there. `size` counts the items, values or
 * draws. If Wasm runs out of memory, `work` is run again on the TypeScript backend. It adds its warnings to `notes`.
 */
export function withKernel<T>(backend: Backend | "auto", size: number, work: Work<T>): T {
  if (backend === "ts" || (backend === "auto" && size < WASM_PAYS_FROM)) return runOnTwin(work, []);
  const wasm = loadWasm();
  try {
    if (wasm) return runOn(wasm, work, []);
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
  }
  const fault = wasm ? "Wasm ran out of memory" : `Wasm with SIMD cannot load here (${wasmFailure})`;
  if (backend === "wasm") throw new InputError("options.backend", `found "wasm", but ${fault}; use "auto" or "ts".`);
  return runOnTwin(work, [`${fault}, so the TypeScript backend ran; it gives the same answer.`]);
}
