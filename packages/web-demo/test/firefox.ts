// Drives an unpatched Firefox by Marionette, its own protocol. Playwright needs commands that Firefox ESR lacks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { folderWith } from "./command.js";

/** Any free port, and no host but this machine. */
const PREFERENCES = 'user_pref("marionette.port", 0);\nuser_pref("network.dns.disabled", true);\n';

/** Gives a function that sends one command and waits for its value. */
export async function startFirefox(executable: string) {
  const profile = folderWith({ "user.js": PREFERENCES });
  const firefox = spawn(executable, ["--headless", "--marionette", "--no-remote", "--profile", profile], {
    stdio: "ignore",
    env: { ...process.env, HOME: profile },
  });
  const ended = once(firefox, "exit");
  const port = await vi.waitFor(
    () => Number(/\d+/.exec(readFileSync(join(profile, "MarionetteActivePort"), "utf8"))[0]),
    100_000,
  );
  const socket = connect(port, "127.0.0.1");
  const chunks = socket[Symbol.asyncIterator]();
  let received = Buffer.alloc(0);

  /** A message is its length in bytes, a colon, and JSON. */
  async function receive() {
    for (;;) {
      const start = received.indexOf(":") + 1;
      const end = start + Number.parseInt(received.toString(), 10);
      if (start > 0 && received.length >= end) {
        const message = JSON.parse(received.subarray(start, end).toString());
        received = received.subarray(end);
        return message;
      }
      received = Buffer.concat([received, (await chunks.next()).value]);
    }
  }

  async function send(command: string, parameters = {}) {
    const json = JSON.stringify([0, 1, command, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  }

  onTestFinished(async () => {
    await send("Marionette:Quit").catch(() => firefox.kill());
    await ended;
  });
  await receive();
  await send("WebDriver:NewSession", { timeouts: { implicit: 60_000 } });
  return send;
}
