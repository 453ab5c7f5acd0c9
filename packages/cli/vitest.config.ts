import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Much of the time goes in waiting for locks, timers and servers, so more files run at once than there are cores.
    maxWorkers: availableParallelism() + 1,
    // The command runs in processes of its own, so the files need none.
    isolate: false,
    // Every test starts processes, so the limit only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
