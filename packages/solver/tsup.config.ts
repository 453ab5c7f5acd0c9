import { readFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

const common: Options = {
  target: "es2022",
  platform: "neutral",
  external: [/^node:/],
  removeNodeProtocol: false,
  metafile: true,
  silent: true,
};
/** `import.meta.url` in CommonJS. tsup's own shim does not escape # ? % in a path. */
const ownUrl: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "own-url",
  setup(build) {
    build.onLoad({ filter: /node.pool\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("import.meta.url", 'require("node:url").pathToFileURL(__filename)'),
      loader: "ts",
    }));
  },
};

const dts = { compilerOptions: { types: ["node"] } };
const published = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  tables: "src/tables.ts",
  report: "src/report.ts",
  holidays: "src/holidays.ts",
};

export default defineConfig([
  // The published library: one file for each entry point and module system, with nothing to install beside it.
  { ...common, entry: published, format: "esm", splitting: false },
  {
    ...common,
    entry: { ...published, "pool-thread": "src/node/pool-thread.ts" },
    format: "cjs",
    esbuildPlugins: [ownUrl],
  },
  { ...common, entry: published, format: ["esm", "cjs"], dts: { ...dts, only: true } },
  // The entry points of the command and the page. They share chunks, so that each is bundled once.
  {
    ...common,
    dts,
    entry: [...Object.values(published), "src/internals.ts"],
    format: "esm",
    outDir: "dist/shared",
  },
]);
