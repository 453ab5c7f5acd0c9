// A lock that allows one run at a time on an output. Node has no file lock that the system releases when its holder is
// killed.
//
// The lock is a folder. Each run writes a claim file with a unique name into it, and then lists the other claims. Of
// two runs, at least one therefore sees the other. Names are never reused, so removing a dead run's claim cannot remove
// a live one.
import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { errorCode, Failure, writeFault } from "../failure.js";
import { atEnd } from "./interrupt.js";
import { realTarget, statOf } from "./paths.js";

const HEARTBEAT_MS = 500;
/**
 * If a claim's process cannot be looked up, as in another container, it counts as dead after this long with no
 * heartbeat.
 */
const SILENCE_MS = 5000;
/** Two runs that claim at the same moment both back off for a random time, up to this many times. */
const TRIES = 5;
const CLAIM_NAME = /^\d+-[\da-f-]{36}$/;

interface Claim {
  /** The host, boot and process namespace. `pid` can be looked up only within the same. */
  readonly system: string;
  readonly pid: number;
  readonly start?: string;
}

function tried<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/**
 * On Linux, a process's start time, which distinguishes it from a later process with the same pid. A zombie gives
 * "ended".
 */
function startOf(pid: number): string | undefined {
  const fields = tried(() => readFileSync(`/proc/${pid}/stat`, "utf8"))
    ?.replace(/^.*\) /s, "")
    .split(" ");
  return fields?.[0] === "Z" ? "ended" : fields?.[19];
}

function ownClaim(): Claim {
  const boot = tried(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim());
  const system = [hostname(), boot, tried(() => readlinkSync("/proc/self/ns/pid"))].join(" ");
  return { system, pid: process.pid, start: startOf(process.pid) };
}

function isGone(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

/**
 * Changes while a claim's owner runs; undefined once the claim is gone. NFS may answer `stat` from its cache for a
 * minute, but asks the server when a file is opened (see "close-to-open" in nfs(5)), so the file is read first.
 */
function heartbeatOf(path: string): string | undefined {
  const text = tried(() => readFileSync(path, "utf8"));
  const time = statOf(path)?.mtimeNs;
  return time === undefined ? undefined : `${time} ${text}`;
}

async function isAlive(path: string, own: Claim): Promise<boolean> {
  const claim = tried((): Claim => JSON.parse(readFileSync(path, "utf8")));
  if (claim?.system === own.system) {
    if (isGone(claim.pid)) return false;
    const start = startOf(claim.pid);
    if (start !== undefined) return start === claim.start;
  }
  const first = heartbeatOf(path);
  for (let waited = 0; waited < SILENCE_MS; waited += 100) {
    await sleep(100);
    const beat = heartbeatOf(path);
    if (beat !== first || beat === undefined) return beat !== undefined;
  }
  return false;
}

async function isOnlyClaim(folder: string, name: string, own: Claim): Promise<boolean> {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), JSON.stringify(own));
  } catch (error) {
    // A run that ended has just removed the folder.
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
  for (const other of readdirSync(folder).filter((entry) => entry !== name && CLAIM_NAME.test(entry))) {
    if (await isAlive(join(folder, other), own)) return false;
    rmSync(join(folder, other), { force: true });
  }
  return true;
}

export interface Lock {
  /** Throws if the lock was lost, for example because this run was suspended and another machine's run took over. */
  check(): void;
  release(): void;
}

/** Holds an output until it is released or the process ends. The heartbeat needs the event loop to keep turning. */
export async function lockOutput(output: string): Promise<Lock> {
  const folder = `${realTarget(output)}.lock`;
  const [own, name] = [ownClaim(), `${process.pid}-${crypto.randomUUID()}`];
  const path = join(folder, name);
  const withdraw = (): void => {
    tried(() => rmSync(path));
    tried(() => rmdirSync(folder));
  };
  const forget = atEnd(withdraw);
  let beats = 0;
  // "r+" fails if the claim is gone. The text never gets shorter, so it need not be truncated.
  const beat = (): void => writeFileSync(path, JSON.stringify({ ...own, beat: ++beats }), { flag: "r+" });
  const heartbeat = setInterval(() => tried(beat), HEARTBEAT_MS).unref();
  const refuse = (error: unknown): never => {
    throw writeFault(error, folder);
  };
  for (let tries = 1; !(await isOnlyClaim(folder, name, own).catch(refuse)); tries++) {
    withdraw();
    if (tries === TRIES)
      throw new InputError(
        `-o ${printable(output)}`,
        "another run is writing it; wait for that, or choose another name.",
      );
    await sleep(50 * Math.random());
  }
  return {
    check() {
      // Opened, and not just looked up, for the reason at `heartbeatOf`.
      if (tried(() => readFileSync(path)) === undefined)
        throw new Failure(`${printable(folder)} was removed or taken by another run, so this one stops.`);
    },
    release() {
      clearInterval(heartbeat);
      withdraw();
      forget();
    },
  };
}
