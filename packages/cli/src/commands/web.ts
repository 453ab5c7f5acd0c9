import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { InputError } from "@skpmc/solver";
import { quote } from "@skpmc/solver/report";
import type { Command } from "commander";
import { errorCode, Failure } from "../failure.js";
import { addExamples } from "../input/flags.js";
import { print, warn } from "../terminal/streams.js";
import { createPageServer } from "../web/page-server.js";

const HOST = "127.0.0.1";
const PORT_FAULTS: Readonly<Record<string, string>> = { EADDRINUSE: "is in use", EACCES: "is not open to this user" };

function checkPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InputError(
    "--port",
    `found ${quote(text)}; it must be a whole number up to 65535, or 0 for any free port.`,
  );
}

async function serve(flags: { port: string }): Promise<void> {
  const port = checkPort(flags.port);
  // From the built command's folder.
  const server = createPageServer(join(__dirname, "../../web-demo/dist"));
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const fault = PORT_FAULTS[errorCode(error) ?? ""];
    throw fault
      ? new Failure(`port ${port} ${fault}. Choose another with --port, or --port 0 for any free one.`)
      : error;
  }
  await print(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  warn("Open this address in a browser. Ctrl-C stops the server.");
}

export function register(program: Command): void {
  const command = program
    .command("web")
    .description(`serve the page on ${HOST} and print its address`)
    // A browser keeps saved work for each port, so the default is a fixed one.
    .option("--port <number>", "the port; 0 takes any free one", "7500")
    .action(serve);
  addExamples(command, "web --port 0");
}
