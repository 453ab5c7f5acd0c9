import { defineConfig } from "vitest/config";

// No test asserts on time, so the timeout only has to end a hang, even on a loaded machine.
export default defineConfig({ test: { testTimeout: 180_000, hookTimeout: 180_000 } });
