import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { pageNotices } from "../../scripts/notices.mjs";

const notices = pageNotices();
const solver = fileURLToPath(new URL("../solver/src", import.meta.url));
const SOLVER_SOURCE = [
  { find: /^@skpmc\/solver$/, replacement: `${solver}/index.ts` },
  { find: /^@skpmc\/solver\/(\w+)$/, replacement: `${solver}/$1.ts` },
  // This one search loads on use; src/worker/random-weights.ts says how.
  {
    find: "./methods/random-weights/random-weights.js",
    replacement: fileURLToPath(new URL("src/worker/random-weights.ts", import.meta.url)),
  },
  { find: "#random-weights", replacement: `${solver}/methods/random-weights/random-weights.ts` },
];

export default defineConfig({
  plugins: [notices.page],
  // The solver's built chunks are too coarse to tell what the first screen needs from what loads on use.
  resolve: { alias: process.env.VITEST ? [] : SOLVER_SOURCE },
  // Relative addresses, so that the page works under any path.
  base: "./",
  build: { target: "es2022", modulePreload: false, assetsInlineLimit: 0 },
  // A module worker can load the readers of tables on use.
  worker: {
    format: "es",
    plugins: () => [notices.worker],
    // They must not import the worker's entry, which some browsers would run a second time.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: "session", tags: ["$initial"], test: (id) => !id.endsWith("worker/main.ts") }],
        },
      },
    },
  },
  // Generous limits: they end a hung browser, and are no claim about speed.
  // Each of two processes keeps one browser for all its files.
  test: { maxWorkers: 2, isolate: false, testTimeout: 120_000, hookTimeout: 120_000 },
});
