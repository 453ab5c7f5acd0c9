import { type Capacity, InputError } from "@skpmc/solver";
import { describeCapacity, parseJson, parseNumber, quote } from "@skpmc/solver/insight";

const LIST_KEYS = ["values", "probabilities"];
const FORM = "it must be FAMILY:KEY=NUMBER,…, as in poisson-gamma:mean=40,sd=21 or scenarios:values=10,20,30";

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
    // Semicolons leave the commas to be decimal marks.
    const entries = (): string[] => value.replace(/^\[(.*)\]$/, "$1").split(value.includes(";") ? ";" : /[, ]+/);
    const number = (entry: string): number => parseNumber(entry.trim(), path);
    parameters.set(key, LIST_KEYS.includes(key) ? entries().map(number) : number(value));
  }
  return Object.fromEntries(parameters) as Capacity;
}

/** What `parseCapacity` reads as this fitted capacity, to ten digits. Scenarios are too long, and are only described. */
export function capacityFlag(capacity: Capacity): string {
  const { type, ...parameters } = capacity;
  const short = (value: unknown): unknown => (typeof value === "number" ? Number(value.toPrecision(10)) : value);
  if (type === "scenarios") return describeCapacity(capacity);
  if (type === "mixture") return JSON.stringify(capacity, (_, value) => short(value));
  const pairs = Object.entries(parameters).map(([key, value]) => `${key}=${short(value)}`);
  return `${type}:${pairs.join(",")}`;
}
