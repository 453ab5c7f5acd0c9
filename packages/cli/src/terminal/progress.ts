import type { Progress } from "@skpmc/solver";
import { formatMoney } from "@skpmc/solver/report";
import { showStatus } from "./streams.js";

const BAR_WIDTH = 20;
/** Quick work shows no progress at all. */
const QUIET_MS = 300;

export function progressBar(fraction: number): string {
  const filled = Math.round(BAR_WIDTH * fraction);
  return `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${Math.floor(100 * fraction)}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${seconds < 10 ? seconds.toFixed(1) : Math.round(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function describe({ fraction, objective, lowerBound }: Progress, whole: string): string {
  if (lowerBound === undefined) return `${progressBar(fraction)} of the ${whole}`;
  const best = objective === undefined ? "no plan yet" : `best ${formatMoney(objective)}`;
  return `${best}, bound ${formatMoney(lowerBound)}  ${progressBar(fraction)} of the time`;
}

/** An `onProgress` that shows it on a terminal. `showStatus("")` erases it. */
export function progressReporter(whole: string): (progress: Progress) => void {
  const start = Date.now();
  return (progress) => {
    if (Date.now() - start > QUIET_MS) showStatus(describe(progress, whole));
  };
}

/** Runs a call of the library, and shows its progress on a terminal while it lasts. */
export function withProgress<T>(call: (onProgress: (progress: Progress) => void) => T, whole = "draws"): T {
  try {
    return call(progressReporter(whole));
  } finally {
    showStatus("");
  }
}
