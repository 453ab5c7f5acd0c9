const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Ctrl-C must stop a run at once, so tidying gets no longer than this. */
const GRACE_MS = 1000;

type Tidy = () => unknown;

const pending = new Set<Tidy>();
const last = new Set<() => void>();

function listen(method: "on" | "off"): void {
  for (const signal of SIGNALS) process[method](signal, stop);
}

function stop(signal: NodeJS.Signals): void {
  listen("off");
  const tidied = Promise.allSettled([...pending].map(async (tidy) => tidy()));
  const die = (): void => {
    for (const tidy of last) tidy();
    // Dying of the same signal tells a shell's loop to stop too. Windows cannot send SIGHUP.
    process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
  };
  setTimeout(die, GRACE_MS);
  tidied.then(die);
}

/**
 * Runs `tidy` before Ctrl-C, a closed terminal or a request to end takes effect, until the function returned is called. While nothing
 * is registered a signal keeps its default action, which also stops a solve that never yields.
 */
export function onInterrupt(tidy: Tidy): () => void {
  if (pending.size === 0) listen("on");
  pending.add(tidy);
  return () => {
    if (pending.delete(tidy) && pending.size === 0) listen("off");
  };
}

/** Runs `tidy` last, whether the process exits or a signal ends it, until the function returned is called. */
export function atEnd(tidy: () => void): () => void {
  last.add(tidy);
  const release = onInterrupt(() => {});
  process.on("exit", tidy);
  return () => {
    last.delete(tidy);
    release();
    process.off("exit", tidy);
  };
}
