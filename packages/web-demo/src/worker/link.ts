// A link's fragment is "v1." and then, in base64url, the gzip of the JSON { problem, options, sellingPrice }.
import { assertProblem, InputError, toJson } from "@skpmc/solver";
import { itemCount } from "@skpmc/solver/report";
import { checkSettings } from "@skpmc/solver/tables";
import { gunzipped, gzipped } from "./gzip.js";
import type { Job } from "./job.js";

/** Mail and chat programs cut longer links. */
const LONGEST_FRAGMENT = 8000;
const LARGEST_CONTENT = 1_000_000;

/** What follows a link in a sentence, and is copied with it. */
const SENTENCE_END = /(?:[.,;:!?)\]>'"]|%(?:20|22|3E)){1,8}$/i;

const DAMAGED = "The link is damaged, perhaps cut short in copying. Ask for it again, or for the problem as a file.";
const TOO_LARGE = "This problem is too large for a link. Download it as JSON, and send the file.";

export async function encodeLink(job: Job): Promise<string> {
  if (itemCount(job.problem.items) > LARGEST_CONTENT / 20) throw new InputError("", TOO_LARGE);
  const content = new Blob([...toJson(job)]);
  if (content.size > LARGEST_CONTENT) throw new InputError("", TOO_LARGE);
  const packed = await gzipped(content).arrayBuffer();
  if (packed.byteLength > 0.75 * LONGEST_FRAGMENT) throw new InputError("", TOO_LARGE);
  const base64 = btoa(String.fromCharCode(...new Uint8Array(packed)));
  return `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(base64url: string): Promise<Partial<Job>> {
  const letters = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(letters, (letter) => letter.charCodeAt(0))]);
  return { ...(await gunzipped(packed, LARGEST_CONTENT).json()) };
}

export async function decodeLink(fragment: string): Promise<Job> {
  const [, version, body] = /^v(\d{1,6})\.(.*)$/s.exec(fragment.replace(SENTENCE_END, "")) ?? [];
  if (version === undefined) throw new InputError("", DAMAGED);
  if (version !== "1")
    throw new InputError("", `The link has format version ${version}, and this page reads version 1. Update skpmc.`);
  const { problem, options, sellingPrice } = await unpack(body).catch(() => {
    throw new InputError("", DAMAGED);
  });
  try {
    assertProblem(problem);
    checkSettings({ options, defaults: { sellingPrice } });
    // The backend is left to the browser that opens the link.
    return { problem, options: { method: options?.method, timeLimit: options?.timeLimit }, sellingPrice };
  } catch (error) {
    throw error instanceof InputError ? new InputError("", `The link holds a bad problem. ${error.message}`) : error;
  }
}
