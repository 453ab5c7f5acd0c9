import { ANY_NUMBER, isWithin, refusal } from "../base/check.js";
import { InputError } from "../base/input-error.js";
import { describeValue, quote } from "../base/text.js";
import { Law, STREAM_BUFFER } from "../kernel/kernel.js";
import type { CapacityFamily } from "./family.js";
import type { Sampleable, Sampler } from "./sampling/sampler.js";
import { FEWEST_DRAWS, stopsAt } from "./sampling/sampler.js";

type Draw = (random: () => number) => unknown;

function checkedDraw(draw: Draw, random: () => number, path: string): number {
  let value: unknown;
  try {
    value = draw(random);
  } catch (cause) {
    const thrown = cause instanceof Error ? quote(String(cause.message)) : describeValue(cause);
    throw Object.assign(new InputError(path, `threw ${thrown}; it must return a finite number.`), { cause });
  }
  if (isWithin(value, ANY_NUMBER)) return value;
  throw new InputError(path, `returned ${describeValue(value)}; it must return a finite number, within ±1e100.`);
}

/** A capacity that is drawn by the user's own function. */
export const sampler: CapacityFamily = {
  keys: ["type", "draw"],
  read({ draw }, parent): Sampleable {
    const path = `${parent}.draw`;
    if (typeof draw !== "function") throw refusal(path, draw, "a function, so a sampler can only be given in code");
    return {
      sampler(kernel): Sampler {
        const buffer = kernel.allocate(STREAM_BUFFER);
        let current: number | undefined;
        let next = STREAM_BUFFER;
        // The same function serves the whole call, because users may pass it to a generator that they keep. Calling it
        // outside a draw is an error, because its buffer in the heap has been released.
        const random = (): number => {
          if (current === undefined) throw new InputError(path, "kept `random` from an earlier call; use the new one.");
          if (next === STREAM_BUFFER) {
            kernel.draw(current, buffer, STREAM_BUFFER, Law.Uniform, 0, 1, 0);
            next = 0;
          }
          return kernel.heap[buffer + next++];
        };
        return (stream, out, count, timeCheck) => {
          [current, next] = [stream, STREAM_BUFFER];
          try {
            for (let at = out; at < out + count; at++) {
              if ((at - out) % FEWEST_DRAWS === 0 && stopsAt(timeCheck, at - out)) break;
              const value = checkedDraw(draw as Draw, random, path);
              kernel.heap[at] = value;
            }
          } finally {
            current = undefined;
          }
        };
      },
    };
  },
};
