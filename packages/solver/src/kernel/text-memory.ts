import * as twin from "@skpmc/core-as/portable/text";
import { instantiate, withViews } from "./wasm.js";

export { ENTRY_BYTES, Entry, plainNumber } from "@skpmc/core-as/portable/cells";
export { Cursor, Stop, startsPlainly } from "@skpmc/core-as/portable/rows";

type TextLoops = typeof twin;

interface ListKind<List> {
  new (buffer: ArrayBuffer, offset: number, length: number): List;
  readonly BYTES_PER_ELEMENT: number;
}

/** A list of zeros at first. Its view is replaced when the memory grows, so read it again after `allocate`. */
export interface Region<List> {
  view: List;
}

/** The loops that read a CSV, and the memory that they work on. Unlike a kernel's heap, it lasts as long as its table. */
export interface TextMemory extends TextLoops {
  allocate<List>(Kind: ListKind<List>, length: number): Region<List>;
}

const PAGE = 65_536;
/** In bytes of memory, below which an instance of the Wasm costs more than it saves. */
const WASM_PAYS_FROM = 200_000;

export const twinText: TextMemory = {
  ...twin,
  allocate: (Kind, length) => ({ view: new Kind(new ArrayBuffer(Kind.BYTES_PER_ELEMENT * length), 0, length) }),
};

/** Throws where there is no Wasm, or not so much memory for it. */
export function createWasmText(bytes: number): TextMemory {
  const exports = instantiate();
  const memory = exports.memory as WebAssembly.Memory;
  memory.grow(Math.ceil(bytes / PAGE));
  const renewals: (() => void)[] = [];
  let top = 0;
  return {
    ...withViews(twin, exports),
    allocate(Kind, length) {
      const start = top;
      top += 16 * Math.ceil((Kind.BYTES_PER_ELEMENT * length) / 16);
      if (top > memory.buffer.byteLength) {
        memory.grow(Math.ceil((1.25 * top - memory.buffer.byteLength) / PAGE));
        for (const renew of renewals) renew();
      }
      const region = { view: new Kind(memory.buffer, start, length) };
      renewals.push(() => Object.assign(region, { view: new Kind(memory.buffer, start, length) }));
      return region;
    },
  };
}

/** `bytes` is about what will be allocated. Pages cost nothing until they are touched. */
export function openTextMemory(bytes: number): TextMemory {
  try {
    return bytes < WASM_PAYS_FROM ? twinText : createWasmText(bytes);
  } catch {
    return twinText;
  }
}
