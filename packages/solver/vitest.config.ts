import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Loading and warming the library and HiGHS for each file would take longer than most of the tests.
    isolate: false,
    maxWorkers: 2,
    // No test asserts on time, so the timeout only has to end a hang, even on a loaded machine.
    testTimeout: 180_000,
    coverage: { include: ["src/**/*.ts"], reporter: ["text", "html"], skipFull: true },
  },
});
