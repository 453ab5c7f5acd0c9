// A batch's floor: parse each line of a file, and write it to another.
import { createReadStream, openSync, writeSync } from "node:fs";

const output = openSync(process.argv[3], "w");
let rest = "";
for await (const block of createReadStream(process.argv[2], { encoding: "utf8", highWaterMark: 1 << 18 })) {
  const lines = (rest + block).split("\n");
  rest = lines.pop();
  let text = "";
  for (const line of lines) text += `${JSON.stringify(JSON.parse(line))}\n`;
  writeSync(output, text);
}
