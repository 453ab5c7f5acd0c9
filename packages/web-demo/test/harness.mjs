// Starts the command's server and Chromium, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const COMMAND = fileURLToPath(new URL("../../cli/dist/main.cjs", import.meta.url));

export function findChromium() {
  if (process.env.SKPMC_CHROMIUM)
    return existsSync(process.env.SKPMC_CHROMIUM) ? process.env.SKPMC_CHROMIUM : undefined;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function launchChromium(executablePath) {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export async function startServer() {
  const child = spawn(process.execPath, [COMMAND, "web", "--port", "0"]);
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors += chunk;
  });
  const closed = once(child, "close");
  const [line] = await Promise.race([once(child.stdout, "data"), closed.then(() => [])]);
  if (line === undefined) throw new Error(`skpmc web did not start: ${errors}`);
  return { url: String(line).trim(), stop: () => child.kill() && closed };
}

/** Waits until the page shows the answer to all that it has been asked. */
export function settled(page) {
  return page.locator('body[data-busy="false"]').waitFor();
}

export async function chooseExample(page, name) {
  await page.selectOption("#example", name);
  await settled(page);
}

/** The expected cost with every digit. */
export async function objectiveOn(page) {
  await settled(page);
  return Number(await page.getAttribute("#objective", "title"));
}

export async function gzippedBytes(urls) {
  const bodies = await Promise.all([...new Set(urls)].map(async (url) => (await fetch(url)).arrayBuffer()));
  return bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
}
