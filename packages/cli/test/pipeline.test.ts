import { setImmediate as turn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { noCounts } from "../src/batch/job.js";
import { cutLines, skipAnswered } from "../src/batch/lines.js";
import { solveInOrder } from "../src/batch/ordered.js";

const LONGEST = 12;

test("however the bytes arrive, chunks hold the lines that are left, under their own numbers", async () => {
  const lines = fc.array(fc.constantFrom("", " \r", "a", "{bc}", "x".repeat(LONGEST + 5)), { maxLength: 30 });
  const size = fc.integer({ min: 1, max: LONGEST });
  const property = fc.asyncProperty(lines, size, size, fc.nat(8), async (given, blockSize, wanted, answered) => {
    const bytes = Buffer.from(given.join("\n"));
    const blocks = [];
    for (let at = 0; at < bytes.length; at += blockSize) blocks.push(bytes.subarray(at, at + blockSize));
    const found = [];
    for await (const cut of skipAnswered(
      cutLines(blocks, () => wanted, LONGEST),
      answered,
    )) {
      const texts = cut.refusal ? ["too long"] : cut.lines.toString().split("\n");
      found.push(...texts.map((text, i) => [cut.firstLine + i, text]));
    }
    const expected = given.map((text, i) => [i + 1, text.length > LONGEST ? "too long" : text]);
    const isProblem = ([, text]) => text.trim() !== "";
    expect(found.filter(isProblem)).toEqual(expected.filter(isProblem).slice(answered));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

/** Endless input, and a runner that finishes every job at once but for the first, which it holds until released. */
function pipeline() {
  const state = { read: 0 };
  const first = new Promise((resolve) => {
    state.release = resolve;
  });
  async function* cuts() {
    for (;;) yield { lines: Buffer.from("{}\n"), firstLine: ++state.read, end: state.read };
  }
  const run = async ({ firstLine }) => {
    if (firstLine === 1) await first;
    return { output: new Uint8Array(), counts: noCounts(), milliseconds: 1 };
  };
  return Object.assign(state, {
    outcomes: solveInOrder(cuts, {}, { slots: 2, run }),
  });
}

test("reading stops behind a slow problem, and behind a slow reader of the output", async () => {
  const state = pipeline();
  const first = state.outcomes.next();
  await turn();
  expect(state.read).toBe(16);
  state.release();
  const ends = [(await first).value.end];
  for (let i = 1; i < 100; i++) ends.push((await state.outcomes.next()).value.end);
  await turn();
  expect(ends).toEqual(Array.from({ length: 100 }, (_, i) => i + 1));
  expect(state.read).toBeLessThanOrEqual(100 + 16);
});
