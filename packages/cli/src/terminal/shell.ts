import { printable } from "@skpmc/solver/report";

const BARE = /^(?!=)[\p{L}\p{M}\d_=.,:/%+-]+$/u;
/** What a POSIX shell, or its history, acts on between double quotes. */
const ACTIVE = /["$`!]|\\(\\|$)/;

/**
 * Any text as one word of a command line, whole and on one printable line. Double quotes are used where they do, because
 * Windows' cmd knows no others.
 */
export function shellWord(text: string): string {
  if (BARE.test(text)) return text;
  if (printable(text) === text) return ACTIVE.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
  // Only $'…' can spell a control character.
  const octal = (mark: string): string =>
    Array.from(Buffer.from(mark), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `$'${Array.from(text, (mark) => (/['\\!]/.test(mark) || printable(mark) !== mark ? octal(mark) : mark)).join("")}'`;
}
