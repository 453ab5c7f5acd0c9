import { fstatSync, writeSync } from "node:fs";
import { printable } from "@skpmc/solver/report";

const ERASE_LINE = "\r\x1b[K";

let hasStatusLine = false;

/** Hides the password of any URL, wherever a mistyped command line has put it. */
function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/?[^\s:/@]*:).*@/g, "$1***@").replace(/([?&]password=)[^\s&'"]*/gi, "$1***");
}

let errors: NodeJS.WriteStream | undefined;

/** A standard error that is full or closed must change neither the results nor the exit status. */
export function writeError(text: string): void {
  errors ??= process.stderr.on("error", () => {});
  try {
    errors.write(text);
  } catch {
    // Standard error is the only place where this could be reported.
  }
}

/** A line on standard error. */
export function warn(line: string): void {
  writeError(`${hasStatusLine ? ERASE_LINE : ""}${withoutPasswords(printable(line))}\n`);
  hasStatusLine = false;
}

/** How the library starts a note that is a warning. */
export const WARNING = "Warning: ";

/** Warnings come last, where routine notes do not bury them. */
export function printNotes(notes: readonly string[]): void {
  const texts = [...new Set(notes)];
  for (const text of texts) if (!text.startsWith(WARNING)) warn(`Note: ${text}`);
  for (const text of texts) if (text.startsWith(WARNING)) warn(text);
}

/** Rewrites the terminal's last line; an empty text erases it. Without a terminal it does nothing. */
export function showStatus(text: string): void {
  if ((text === "" && !hasStatusLine) || !process.stderr.isTTY) return;
  writeError(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  hasStatusLine = text !== "";
}

/**
 * Loading `node:tty` takes longer than a small solve. So outside Windows any character device counts as a terminal,
 * which is harmless for /dev/null.
 */
export function isTerminal(file: number): boolean {
  if (process.platform === "win32") return file === 1 && process.stdout.isTTY;
  try {
    return fstatSync(file).isCharacterDevice();
  } catch {
    return false;
  }
}

/** Escapes the control and bidirectional characters in whole lines of output. */
export function forTerminal(data: string | Uint8Array): string {
  return (typeof data === "string" ? data : Buffer.from(data).toString()).replace(/[^\n]+/g, printable);
}

let isShown: boolean | undefined;
let stream: NodeJS.WriteStream | undefined;

/** Writes synchronously, and returns the bytes that a full non-blocking pipe did not take. */
function writeAtOnce(bytes: Uint8Array): Uint8Array {
  let done = 0;
  try {
    while (done < bytes.length) done += writeSync(1, bytes, done);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
  }
  return bytes.subarray(done);
}

/** Writes to standard output, and waits until it is taken, so that a slow reader holds the writer back. */
export async function print(data: string | Uint8Array): Promise<void> {
  if (hasStatusLine && process.stdout.isTTY) showStatus("");
  // Loading `process.stdout` takes longer than a small solve, so text is written directly, except on Windows, whose
  // console needs the stream. A batch's bytes use the stream, because a blocking write would stall timers and signals.
  const isDirect = typeof data === "string" && !stream && process.platform !== "win32";
  isShown ??= isTerminal(1);
  const safe = isShown ? forTerminal(data) : data;
  const rest = isDirect ? writeAtOnce(Buffer.from(safe)) : safe;
  if (rest.length === 0) return;
  // The write's callback gets the same error.
  stream ??= process.stdout.on("error", () => {});
  await new Promise<void>((resolve, reject) => stream?.write(rest, (error) => (error ? reject(error) : resolve())));
}
