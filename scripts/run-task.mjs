// Installs what is missing, then runs one turbo task, so that a fresh clone needs a single command.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writePackageNotices } from "./notices.mjs";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");

// A global install from a git URL passes its own settings down, which would install our tools globally too.
const inherited = /^npm_config_(global|prefix|location|install_links|omit|dry_run)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, env, ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  return Object.entries(packages).every(([path, { version, optional }]) => {
    if (optional || !path.includes("node_modules/")) return true;
    const manifest = join(root, path, "package.json");
    return existsSync(manifest) && (!version || JSON.parse(readFileSync(manifest, "utf8")).version === version);
  });
}

const [task, ...turboFlags] = process.argv.slice(2);
// Build output goes to standard error, because `npm pack` prints the tarball's name on standard output.
const stdio = task === "build" ? ["inherit", 2, 2] : "inherit";

if (!isInstalled())
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit"], { stdio, shell: process.platform === "win32" });

env.TURBO_TELEMETRY_DISABLED = "1";
// Two suites at a time, so that one computes while the other waits for a browser, a server or a lock.
const concurrency = task === "test" ? ["--concurrency=2"] : [];
const turbo = join(root, "node_modules/turbo/bin/turbo");
run(process.execPath, [turbo, "run", task, "--env-mode=loose", ...concurrency, ...turboFlags], { stdio });
// Turbo restores only what lies within a workspace, and this file is the whole package's.
if (task === "build" && turboFlags.length === 0) writePackageNotices();
