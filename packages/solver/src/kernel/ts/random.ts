import { STREAM_BUFFER } from "../kernel.js";

/** The stream's buffer. It is not in the heap, because a constant array is quicker to read. */
export const uniforms = /* @__PURE__ */ new Float64Array(STREAM_BUFFER);

// A cursor into the buffer, valid during one call of the kernel.
const cursor = { words: /* @__PURE__ */ new Int32Array(0) as Int32Array, stream: 0, next: 0 };

/** The low and the high word of each uniform, as one SIMD vector after another. */
const outputs = /* @__PURE__ */ new Int32Array(2 * STREAM_BUFFER);

/** Four xoshiro128++ generators, one lane at a time. */
export function refill(words: Int32Array, stream: number): void {
  // Locals, because bundlers turn a module's constants into variables, which a loop reads again on every turn.
  const [bits, buffer] = [outputs, uniforms];
  for (let lane = 0; lane < 4; lane++) {
    const state = 2 * stream + lane;
    let a = words[state];
    let b = words[state + 4];
    let c = words[state + 8];
    let d = words[state + 12];
    for (let at = lane; at < bits.length; at += 4) {
      const sum = (a + d) | 0;
      bits[at] = ((sum << 7) | (sum >>> 25)) + a;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    words[state] = a;
    words[state + 4] = b;
    words[state + 8] = c;
    words[state + 12] = d;
  }
  for (let i = 0; i < buffer.length; i++)
    buffer[i] = ((bits[2 * i + 1] >>> 0) * 2 ** 20 + (bits[2 * i] >>> 12) + 0.5) * 2 ** -52;
}

export function open(words: Int32Array, stream: number): void {
  cursor.words = words;
  cursor.stream = stream;
  cursor.next = STREAM_BUFFER;
}

export function uniform(): number {
  if (cursor.next === STREAM_BUFFER) {
    refill(cursor.words, cursor.stream);
    cursor.next = 0;
  }
  return uniforms[cursor.next++];
}
