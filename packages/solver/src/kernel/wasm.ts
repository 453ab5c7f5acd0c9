import { instantiateSync } from "@assemblyscript/loader";
import { wasmBase64 } from "@skpmc/core-as";
import { ITEM_COLUMN } from "@skpmc/core-as/layout";
import { portable } from "./forecast-loops.js";
import type { Columns } from "./kernel.js";
import { ITEM_BLOCK, type Kernel, OutOfMemory, RESULTS } from "./kernel.js";

const BLOCK = RESULTS;
const DOUBLES_IN_PAGE = 8192;

type Loops = Omit<Kernel, "backend" | "heap" | "top" | "allocate" | "scanItems">;

interface Exports extends Loops {
  memory: WebAssembly.Memory;
  scanItems(
    block: number,
    count: number,
    firstRow: number,
    low: number,
    high: number,
    band: number,
    hasMins: boolean,
  ): number;
}

let compiled: WebAssembly.Module | undefined;

function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Throws where WebAssembly or its SIMD is missing or forbidden. */
export function instantiate(): WebAssembly.Exports {
  compiled ??= new WebAssembly.Module(bytesOf(atob(wasmBase64)));
  // The instance's own exports: the loader's wrappers would allocate a list of arguments for every call.
  return instantiateSync(compiled, { host: { exp: Math.exp, log: Math.log } }).instance.exports;
}

/** The Wasm's builds of some portable functions, which take what those take. Each list must be a view of its memory. */
export function withViews<Loops extends object>(twins: Loops, exports: object): Loops {
  const wrapped = Object.keys(twins).map((name) => {
    const loop = (exports as Record<string, (...args: unknown[]) => unknown>)[name];
    const call = (...args: unknown[]): unknown => {
      for (let i = 0; i < args.length; i++)
        if (typeof args[i] === "object") args[i] = (args[i] as Uint8Array).byteOffset;
      return loop(...args);
    };
    return [name, call];
  });
  return Object.fromEntries(wrapped);
}

export function createWasmKernel(): Kernel {
  const { memory, scanItems, ...loops } = instantiate() as unknown as Exports;

  function loadColumn(column: Float64Array, mask: number, slot: number, start: number, end: number): void {
    const position = BLOCK + slot * ITEM_COLUMN;
    if (mask !== 0) kernel.heap.set(end - start === column.length ? column : column.subarray(start, end), position);
    else if (start === 0) kernel.heap.fill(column[0], position, position + ITEM_BLOCK);
  }

  const kernel: Kernel & { heap: Float64Array } = {
    ...loops,
    ...withViews(portable, loops),
    backend: "wasm",
    heap: new Float64Array(memory.buffer),
    top: 0,

    allocate(count: number): number {
      const position = kernel.top;
      const missing = position + count - kernel.heap.length;
      if (missing > 0) {
        try {
          // Pages cost nothing until they are touched, and each growth is slow, so take a quarter more.
          memory.grow(Math.ceil(Math.max(missing, kernel.heap.length / 4) / DOUBLES_IN_PAGE));
        } catch {
          throw new OutOfMemory();
        }
        kernel.heap = new Float64Array(memory.buffer);
      }
      kernel.top += count;
      return position;
    },

    scanItems(items: Columns, start, end, low, high, quantities, band): number {
      loadColumn(items.cost, -1, 0, start, end);
      loadColumn(items.weight, items.weightMask, 1, start, end);
      const hasMins = items.minMask !== 0 || !Object.is(items.min[0], 0);
      if (hasMins) loadColumn(items.min, items.minMask, 2, start, end);
      loadColumn(items.max, items.maxMask, 3, start, end);
      const entries = scanItems(BLOCK, end - start, start, low, high, band, hasMins);
      const first = BLOCK + 4 * ITEM_COLUMN;
      quantities.set(kernel.heap.subarray(first, first + end - start), start);
      return entries;
    },
  };
  kernel.allocate(RESULTS + 6 * ITEM_COLUMN);
  return kernel;
}
