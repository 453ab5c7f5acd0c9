import { printable } from "@skpmc/solver/insight";

const ERASE_LINE = "\r\x1b[K";

let hasStatusLine = false;
let isStdoutWatched = false;

/** Hides the password of any URL, wherever a mistyped command line has put it. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/?[^\s:/@]*:).*@/g, "$1***@").replace(/([?&]password=)[^\s&'"]*/gi, "$1***");
}

/** A line on standard error. */
export function warn(line: string): void {
  process.stderr.write(`${hasStatusLine ? ERASE_LINE : ""}${withoutPasswords(printable(line))}\n`);
  hasStatusLine = false;
}

export function printNotes(notes: readonly string[]): void {
  for (const note of new Set(notes)) warn(`Note: ${note}`);
}

/** Rewrites the terminal's last line; an empty text erases it. Without a terminal it does nothing. */
export function showStatus(text: string): void {
  if ((text === "" && !hasStatusLine) || !process.stderr.isTTY) return;
  process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  hasStatusLine = text !== "";
}

/** Writes to standard output, and waits until it is taken, so that a slow reader holds the writer back. */
export function print(data: string | Uint8Array): Promise<void> {
  // The write's callback gets the same error.
  if (!isStdoutWatched) process.stdout.on("error", () => {});
  isStdoutWatched = true;
  if (process.stdout.isTTY) showStatus("");
  return new Promise((resolve, reject) => process.stdout.write(data, (error) => (error ? reject(error) : resolve())));
}
