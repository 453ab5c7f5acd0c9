import { defineConfig } from "tsup";

export default defineConfig({
  entry: { main: "src/main.ts", thread: "src/batch/thread.ts" },
  // The pool starts its threads from its own files, and the queue's two packages are optional.
  external: ["piscina", "bullmq", "ioredis"],
  format: "esm",
  target: "node20",
  clean: true,
  silent: true,
  // Bundled CommonJS dependencies call `require` for Node's own modules.
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
});
