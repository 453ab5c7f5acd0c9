// The worker module of threads.test.ts.
const { InputError, serveTasks } = require("../../dist/node.cjs");

let last;
serveTasks({
  echo: (value) => value,
  double(values, { transfer }) {
    for (const i of values.keys()) values[i] *= 2;
    if (values.buffer instanceof ArrayBuffer) transfer(values.buffer);
    last = values;
    return values;
  },
  lastLength: () => last.length,
  count: ({ counts, index }) => Atomics.add(counts, index, 1),
  wait(gate, { report }) {
    report("started");
    Atomics.wait(gate, 0, 0);
  },
  refuse() {
    throw new InputError("size", "found 0.");
  },
  exit: () => process.exit(1),
});
