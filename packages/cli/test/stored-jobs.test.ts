// Jobs of table products, copied from a queue that version 0.1.0 filled. The data is made up: 14 days that each sold 10.
import { expect, test } from "vitest";
import { solveLines } from "../src/batch/solve-lines.js";
import { jobFromWire, jobToWire } from "../src/queue/wire.js";

const FITTED = {
  format: 1,
  settings: '{"input":"products","output":"csv","terms":{"underageCost":4,"overageCost":1},"options":{}}',
  firstLine: 1,
  lines: btoa(
    '{"code":"A","items":{"name":["loaf"],"cost":[1]},"history":{"values":[10,10,10,10,10,10,10,10,10,10,10,10,10,10]},"settings":{},"notes":[]}\n',
  ),
};

const FORECAST = {
  format: 2,
  settings: '{"input":"products","output":"csv","terms":{"underageCost":4,"overageCost":1,"periods":2},"options":{}}',
  firstLine: 1,
  lines: btoa(
    '{"code":"A","items":{"name":["loaf"],"cost":[1]},"history":{"values":[10,10,10,10,10,10,10,10,10,10,10,10,10,10],"start":"2024-01-01","every":"day"},"forecast":{},"settings":{},"notes":["The plan covers 2 days, Mon 2024-01-15 to Tue 2024-01-16."]}\n',
  ),
};

test.for([
  [FITTED, /^A,loaf,10,10,10,1,1,fixed,fixed:value=10,optimal,/],
  [FORECAST, /^A,loaf,20,20,.*,forecast,.*,optimal,"The plan covers 2 days/],
])("a stored job of table products is solved (%#)", ([stored, row]) => {
  expect(solveLines(jobFromWire(stored)).output.toString()).toMatch(row);
});

test("a new job has a format that version 0.1.0 refuses", () => {
  expect(jobToWire(jobFromWire(FITTED))).toEqual({ ...FITTED, format: 3 });
});
