// Checks that a Redis server can hold the queue. BullMQ would find out only later, and then just warn or wait.
import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { messageOf } from "../failure.js";
import { QUEUE_NAME } from "./wire.js";

/** BullMQ's own minimum. */
const OLDEST_VERSION = 5;
const RIGHTS = `~bull:${QUEUE_NAME}:* +@all -@dangerous +info +client|list`;

/** Writes each kind of value that BullMQ's scripts do, and leaves a sorted set that expires. */
const TRIAL = `
for _, write in ipairs({{"SET", 1}, {"HSET", 1, 1}, {"LPUSH", 1}, {"SADD", 1}, {"XADD", "*", 1, 1}}) do
  redis.call(write[1], KEYS[1], unpack(write, 2))
  redis.call("DEL", KEYS[1])
end
redis.call("ZADD", KEYS[1], 1, 1)
redis.call("EXPIRE", KEYS[1], 60)`;

export interface Verdict {
  /** Why the server cannot be used, and what to do. */
  readonly refusal?: string;
  readonly note?: string;
}

function lacksRight(error: unknown): Verdict {
  if (!/NOPERM|ACL|can't (run|access)|unknown command/i.test(messageOf(error))) throw error;
  const fault = messageOf(error).replace(/^(NOPERM|ERR) |( script: |, with args).*/gs, "");
  return { refusal: `it does not allow all that the queue needs (${fault}). Give the account these rights: ${RIGHTS}` };
}

function judgeInfo(info: string): Verdict {
  const field = (name: string): string | undefined => new RegExp(`^${name}:(.*?)\\r?$`, "m").exec(info)?.[1];
  const [version, eviction = "noeviction"] = [field("redis_version"), field("maxmemory_policy")];
  if (field("cluster_enabled") === "1") return { refusal: "it is part of a cluster. Give --queue a single server" };
  if (field("redis_mode") === "sentinel") return { refusal: "it is a sentinel. Give --queue the primary's address" };
  if (field("role") === "slave") return { refusal: "it is a replica. Give --queue the primary's address" };
  if (Number.parseInt(version ?? "", 10) < OLDEST_VERSION)
    return { refusal: `it has version ${version}. The queue needs Redis ${OLDEST_VERSION} or later` };
  if (eviction === "noeviction") return {};
  return {
    note: `may drop jobs when it is full, and they are then solved again: its maxmemory-policy is ${eviction}. Set it to noeviction`,
  };
}

async function tryCommands(client: Redis): Promise<void> {
  const key = `bull:${QUEUE_NAME}:trial:${randomUUID()}`;
  await client.eval(TRIAL, 1, key);
  await client.bzpopmin(key, 1);
  await client.xread("STREAMS", key, "0");
  // Some hosted servers have no such command, which BullMQ allows for.
  await client.client("SETNAME", "skpmc-trial").catch((error: unknown) => {
    if (/NOPERM/.test(messageOf(error))) throw error;
  });
}

export async function checkServer(client: Redis): Promise<Verdict> {
  try {
    const verdict = judgeInfo(await client.info());
    if (!verdict.refusal) await tryCommands(client);
    return verdict;
  } catch (error) {
    // Running out of memory is no reason to refuse the server, because workers will drain the queue.
    return /\bOOM\b/.test(messageOf(error)) ? {} : lacksRight(error);
  }
}
