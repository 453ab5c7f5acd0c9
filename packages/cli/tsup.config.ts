import { readdirSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

/** Commander loads `child_process`, and with it Node's whole network stack, for a feature that we do not use. */
const childProcessOnUse: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "child-process-on-use",
  setup(build) {
    build.onResolve({ filter: /^(node:)?child_process$/ }, ({ importer, path }) =>
      importer.includes("commander") ? { path, namespace: "on-use" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "on-use" }, () => ({
      contents: 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
    }));
  },
};

/** The solver's chunk that writes workbooks stays a file of its own, so that no other run has to parse it. */
const xlsxChunk = readdirSync("../solver/dist/shared").find((name) => /^xlsx-library-.*\.js$/.test(name));
const xlsxOnUse: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "xlsx-on-use",
  setup(build) {
    build.onResolve({ filter: /xlsx-library-/ }, ({ kind }) =>
      kind === "dynamic-import" ? { path: "./xlsx.cjs", external: true } : undefined,
    );
  },
};

// The program is one minified CommonJS file, in which a command's modules are run only when it is used. A file for each
// command starts no more than 4% sooner, because most of the code is the library's.
export default defineConfig({
  entry: {
    main: "src/main.ts",
    program: "src/program.ts",
    thread: "src/batch/thread.ts",
    holidays: "src/holidays.ts",
    xlsx: `../solver/dist/shared/${xlsxChunk}`,
  },
  format: "cjs",
  minify: true,
  metafile: true,
  target: "node20",
  // The queue's two packages are optional.
  external: ["bullmq", "ioredis"],
  removeNodeProtocol: false,
  esbuildPlugins: [childProcessOnUse, xlsxOnUse],
  esbuildOptions(options) {
    // `import()` would start Node's loader of ES modules, even for a CommonJS package.
    options.supported = { "dynamic-import": false };
  },
  clean: true,
  silent: true,
});
