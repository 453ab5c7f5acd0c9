import { type Capacity, InputError, parseJson } from "@skpmc/solver";
import { describeCapacity, parseNumber, quote } from "@skpmc/solver/report";

const LIST_KEYS = ["values", "probabilities"];
const FORM = "it must be FAMILY:KEY=NUMBER,…, as in poisson-gamma:mean=40,sd=21 or scenarios:values=10,20,30";

function entriesOf(list: string, path: string): string[] {
  const bare = list.replace(/^\[(.*)\]$/, "$1");
  // Semicolons leave the commas to be decimal marks.
  if (bare.includes(";")) return bare.split(";");
  if (/\d,0\d/.test(bare))
    throw new InputError(
      path,
      `found ${quote(list)}; a comma starts the next number, so write 1000 or 1.05 without one.`,
    );
  return bare.split(/[, ]+/);
}

/** Reads `family:key=number,key=number`, where a list takes the numbers up to the next key; or a capacity in JSON. */
export function parseCapacity(text: string): Capacity {
  if (text.trimStart().startsWith("{")) return parseJson(text, "--capacity") as Capacity;
  const [type, ...rest] = text.split(":");
  const [stray, ...pairs] = rest.join(":").split(/(?:^|[,; ]+)([A-Za-z]+) *=/);
  if (stray.trim() !== "") throw new InputError("--capacity", `found ${quote(text)}; ${FORM}.`);
  const parameters = new Map<string, unknown>([["type", type.trim().toLowerCase()]]);
  for (let i = 0; i < pairs.length; i += 2) {
    const [key, value] = [pairs[i].toLowerCase(), pairs[i + 1].trim()];
    const path = `--capacity ${key}`;
    if (parameters.has(key)) throw new InputError(path, "it is given twice; give it once.");
    const number = (entry: string): number => parseNumber(entry.trim(), path);
    parameters.set(key, LIST_KEYS.includes(key) ? entriesOf(value, path).map(number) : number(value));
  }
  return Object.fromEntries(parameters) as Capacity;
}

/** What `parseCapacity` reads as this capacity, to ten digits, if all its parameters are numbers. */
export function capacityFlag({ type, ...parameters }: Capacity): string | undefined {
  const entries = Object.entries(parameters);
  if (!entries.every(([, value]) => typeof value === "number")) return undefined;
  return `${type}:${entries.map(([key, value]) => `${key}=${Number((value as number).toPrecision(10))}`).join(",")}`;
}

/** A fitted capacity for a table's cell. */
export function capacityCell(capacity: Capacity): string {
  return capacityFlag(capacity) ?? describeCapacity(capacity);
}
