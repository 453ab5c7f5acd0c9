import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Loading and warming the library and HiGHS for each file would take longer than most of the tests.
    isolate: false,
    maxWorkers: 2,
    // Both cores are busy, so collecting less often and on one thread takes less time.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64", "--single-threaded-gc"],
    // No test asserts on time, so the timeout only has to end a hang, even on a loaded machine.
    testTimeout: 180_000,
    coverage: { include: ["src/**/*.ts"], reporter: ["text", "html"], skipFull: true },
  },
});
