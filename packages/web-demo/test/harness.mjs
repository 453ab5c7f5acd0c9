// Starts the command's server and Chromium, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const COMMAND = fileURLToPath(new URL("../../cli/dist/main.cjs", import.meta.url));

/** The program that an environment variable names, or else the first of some names on PATH. */
export function findProgram(variable, names) {
  const named = process.env[variable];
  if (named) return existsSync(named) ? named : undefined;
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function findChromium(...preferred) {
  return findProgram("SKPMC_CHROMIUM", [...preferred, "chromium", "chromium-browser", "google-chrome"]);
}

/**
 * The address bar's own pages cost as much as ours in each new profile. This list replaces Playwright's, so it also
 * has the features that would use the network.
 */
const UNUSED_FEATURES = [
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess",
  "MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch,HttpsUpgrades",
  "DestroyProfileOnBrowserClose,PaintHolding",
];

export function launchChromium(executablePath) {
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", `--disable-features=${UNUSED_FEATURES}`],
  });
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
  return page.evaluate(
    () =>
      new Promise((resolve) => {
        const check = () => document.body.dataset.busy === "false" && resolve(observer.disconnect());
        const observer = new MutationObserver(check);
        observer.observe(document.body, { attributes: true });
        check();
      }),
  );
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
