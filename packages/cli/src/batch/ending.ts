import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { checkInputsUnchanged, fileLabel, sizeOf } from "../input/files.js";
import { statOf } from "../output/paths.js";
import type { Meter } from "./meter.js";

/** The largest output of an empty batch, which is an empty JSON list. */
const EMPTY_BYTES = "[]\n".length;

/** Throws after the last output, and so before any file is replaced, if the outputs are not results to keep. */
export function checkedAtEnd<T>(
  outputs: AsyncIterable<T>,
  meter: Meter,
  input: string,
  output = "-",
): AsyncIterable<T> {
  // Checked before any output, because this run's own results may go straight to that file.
  const hasEarlier = output !== "-" && (statOf(output)?.size ?? 0) > EMPTY_BYTES;
  return (async function* () {
    yield* outputs;
    checkInputsUnchanged();
    if (meter.hasGoodLine) return;
    // An empty pipe is always an error, because it usually means that the program before us failed.
    if (!hasEarlier && !(meter.isEmpty && sizeOf(input) === undefined)) return;
    const found = meter.isEmpty ? "it is empty" : "it has no good problem";
    const kept = hasEarlier ? `, so ${printable(output)} stays as it was` : "; check what writes it";
    const first = meter.firstError ? ` First error, at ${meter.firstError}` : "";
    throw new InputError(fileLabel(input), `${found}${kept}.${first}`);
  })();
}
