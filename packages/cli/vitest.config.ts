import { defineConfig } from "vitest/config";

// Every test starts processes, so the limit only ends a hang.
export default defineConfig({ test: { testTimeout: 120_000, hookTimeout: 60_000 } });
