import { isIP } from "node:net";
import { InputError } from "@skpmc/solver";
import type { RedisOptions } from "bullmq";
import { errorCode, Failure, messageOf } from "../failure.js";
import { printNotes } from "../terminal/streams.js";
import { checkServer, type Verdict } from "./server-check.js";

const CONNECT_MS = 4000;

export interface Redis {
  readonly bullmq: typeof import("bullmq");
  readonly connection: RedisOptions;
  /** Host and port, for messages. It holds no password. */
  readonly address: string;
}

/** A password may be written with percent signs or as it is. */
function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return text;
  }
}

function parseAddress(text: string): RedisOptions {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // Do not quote the address: in a malformed one, the password cannot be found and hidden.
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !/^\/?\d*$/.test(url.pathname) || url.search || url.hash)
    throw new InputError(
      "--queue",
      "it must be redis://[[USER]:PASSWORD@]HOST[:PORT][/DB], or rediss:// for TLS; write / ? # in a password as %2F %3F %23.",
    );
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    host,
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    username: decoded(url.username),
    password: decoded(url.password) ?? process.env.SKPMC_REDIS_PASSWORD,
    // Hosted servers route by TLS server name (SNI). Node sends it only when asked, and it must not be an IP address.
    tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
  };
}

async function loadPackages(): Promise<[typeof import("bullmq"), typeof import("ioredis")]> {
  try {
    return [await import("bullmq"), await import("ioredis")];
  } catch (error) {
    if (!errorCode(error)?.endsWith("MODULE_NOT_FOUND")) throw error;
    const install = "npm install bullmq@6 ioredis (with -g if skpmc was installed so)";
    throw new Failure(`--queue needs two more packages. Install them beside skpmc: ${install}.`);
  }
}

/** Rejects if `promise` takes longer. */
export function within<T>(milliseconds: number, promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer in ${milliseconds / 1000} s`)), milliseconds);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Connects once to check the server, because BullMQ would retry silently for ever. */
export async function reachRedis(url: string): Promise<Redis> {
  const options = parseAddress(url);
  const address = `${options.host}:${options.port}`;
  const [bullmq, ioredis] = await loadPackages();
  // BullMQ and ioredis would print, for every connection, the warnings that `checkServer` gives once.
  console.warn = (): void => {};
  const probe = new ioredis.Redis({ ...options, lazyConnect: true, retryStrategy: () => null });
  const faults: unknown[] = [];
  probe.on("error", (error) => faults.push(error));
  let verdict: Verdict;
  try {
    verdict = await within(
      CONNECT_MS,
      probe.connect().then(() => (faults.length > 0 ? {} : checkServer(probe))),
    );
    if (faults.length > 0) throw faults[0];
  } catch (error) {
    const fault = messageOf(faults[0] ?? error).replace(/\.$/, "");
    const remedy = /AUTH|WRONGPASS/.test(fault)
      ? "Check the user and the password"
      : /cluster/.test(fault)
        ? "Give --queue a single server"
        : "Start it with redis-server, or correct --queue";
    throw new Failure(
      `Redis at ${address} cannot be used (${options.password ? fault.replaceAll(options.password, "***") : fault}). ${remedy}.`,
    );
  } finally {
    probe.disconnect();
  }
  if (verdict.refusal) throw new Failure(`Redis at ${address} cannot be used: ${verdict.refusal}.`);
  if (verdict.note) printNotes([`Redis at ${address} ${verdict.note}.`]);
  // Commands wait out a restart of the server, however long it takes.
  const retryStrategy = (tries: number): number => Math.min(100 * tries, 1000);
  return { bullmq, connection: { ...options, maxRetriesPerRequest: null, retryStrategy }, address };
}
