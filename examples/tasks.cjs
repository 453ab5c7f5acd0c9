// The module that the threads run.
const { serveTasks } = require("skpmc/node");

serveTasks({ sum: (values) => values.reduce((a, b) => a + b, 0) });
