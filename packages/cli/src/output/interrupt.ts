const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Ctrl-C must stop a run promptly, so clean-up gets no longer than this. */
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
    // Re-raise the signal, so that a shell loop around this command stops too. Windows cannot send SIGHUP.
    process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
  };
  setTimeout(die, GRACE_MS);
  tidied.then(die);
}

/**
 * Runs `tidy` before SIGINT, SIGTERM or SIGHUP ends the process. Returns a function that unregisters it. While nothing
 * is registered, signals keep their default action, which also stops a synchronous solve.
 */
export function onInterrupt(tidy: Tidy): () => void {
  if (pending.size === 0) listen("on");
  pending.add(tidy);
  return () => {
    if (pending.delete(tidy) && pending.size === 0) listen("off");
  };
}

/** Runs `tidy` last, on exit or on a signal. Returns a function that unregisters it. */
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
