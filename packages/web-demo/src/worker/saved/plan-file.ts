// A plan as a file: a line that names the format, and then the gzip of a line of JSON and of its typed arrays' bytes.
import { InputError } from "@skpmc/solver";
import { gunzipped, gzipped } from "../gzip.js";
import type { Work } from "../work.js";
import { upgraded, VERSION } from "./records.js";

export const SIGNATURE = "skpmc plan\n";
const LARGEST_CONTENT = 2 ** 30;
const ARRAYS = { Float64Array, Uint8Array, Uint32Array, Int32Array };

/** A typed array is its kind, its first byte and its size. */
type Tagged = { $array?: [keyof typeof ARRAYS, number, number]; $map?: [number, string][]; $number?: string };

export async function planFileOf({ fields, data }: Work): Promise<Blob> {
  const arrays: ArrayBufferView[] = [];
  let size = 0;
  const json = JSON.stringify({ version: VERSION, fields, data }, (_, value: unknown): unknown => {
    if (value instanceof Map) return { $map: [...value] };
    if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    arrays.push(value);
    size += value.byteLength;
    return { $array: [value.constructor.name, size - value.byteLength, value.byteLength] };
  });
  return new Blob([SIGNATURE, await gzipped(new Blob([json, "\n", ...(arrays as BlobPart[])])).blob()]);
}

async function contentOf(file: Blob): Promise<Work & { version: number }> {
  const bytes = new Uint8Array(await gunzipped(file.slice(SIGNATURE.length), LARGEST_CONTENT).arrayBuffer());
  const end = bytes.indexOf(10) + 1;
  const content = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)), (_, value: Tagged | null) => {
    if (!value?.$array) return value?.$map ? new Map(value.$map) : value?.$number ? Number(value.$number) : value;
    const [kind, start, size] = value.$array;
    return new ARRAYS[kind](bytes.buffer.slice(end + start, end + start + size));
  });
  if (Object.values(content.fields).some((text) => typeof text !== "string"))
    throw new TypeError("A field is no text.");
  return content;
}

export async function workInFile(file: File): Promise<Work> {
  const { version, fields, data } = await contentOf(file).catch(() => {
    throw new InputError(file.name, "the plan is damaged, and cannot be opened. Save it to a file again.");
  });
  return upgraded(version, fields, data);
}
