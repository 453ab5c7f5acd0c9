// The queue on servers that are not a plain, empty Redis.
import { once } from "node:events";
import { createServer } from "node:tls";
import { describe, expect } from "vitest";
import { problemLines, test, until } from "./command.js";
import { freePort, hasRedis, startRedis } from "./redis.js";

async function expectRefusal(folder, url, words) {
  folder.write("p.jsonl", problemLines(1));
  for (const running of ["batch p.jsonl", "worker"].map((command) => folder.start(`${command} --queue ${url}`))) {
    expect(await running.ended).toBe(3);
    expect(running.stderr).toMatch(/^skpmc: Redis at [\d.:]+ cannot be used.*\.\n$/);
    expect(running.stderr).toContain(words);
  }
}

function account(redis, rights) {
  expect(redis.command("acl", "setuser", "planner", "on", ">word", ...rights.split(" "))).toBe("OK");
  return redis.url.replace("//", "//planner:word@");
}

describe.skipIf(!hasRedis)("on a Redis server", () => {
  test("a cluster is refused", async ({ folder }) => {
    const settings = ["--cluster-enabled", "yes", "--cluster-port", String(await freePort())];
    const { url } = await startRedis(folder, { settings });
    for (const database of ["", "/1"]) await expectRefusal(folder, url + database, "Give --queue a single server");
  });

  test("a replica is refused", async ({ folder }) => {
    const [primary, replica] = [await startRedis(folder), await startRedis(folder)];
    replica.command("replicaof", "127.0.0.1", new URL(primary.url).port);
    await expectRefusal(folder, replica.url, "it is a replica");
  });

  test.for(["~* +@all -info", "~* +@all -@scripting", "~* +@all -@stream", "~* +@all -@blocking", "~other:* +@all"])(
    "an account with %s is told the rights that it needs",
    async (rights, { folder }) => {
      await expectRefusal(
        folder,
        account(await startRedis(folder), rights),
        "~bull:skpmc:* +@all -@dangerous +info +client|list",
      );
    },
  );

  test("those rights are enough, and a policy of eviction gets one note", async ({ folder }) => {
    const redis = await startRedis(folder, { settings: ["--maxmemory-policy", "allkeys-lru"] });
    const url = account(redis, "~bull:skpmc:* +@all -@dangerous +info +client|list");
    folder.write("p.jsonl", problemLines(50));
    const worker = folder.start(`worker --workers 1 --queue ${url}`);
    await until(() => worker.stderr.includes("Ready"));
    const batch = folder.start(`batch p.jsonl --queue ${url}`);
    expect(await batch.ended).toBe(0);
    expect(batch.stderr).toMatch(/^Note: .*maxmemory-policy is allkeys-lru.*\n50 problems.*\n$/);
  });

  test("a worker on another database does not count", async ({ folder }) => {
    const redis = await startRedis(folder);
    await redis.worker();
    folder.write("p.jsonl", problemLines(1));
    const batch = folder.start(`batch p.jsonl --queue ${redis.url}/2`);
    await until(() => batch.stderr.includes("No worker"));
    expect(batch.stderr).toContain("on database 2, though one is on database 0");
  });

  test("the cap on events outlasts a restart, and jobs are sent again in today's format", async ({ folder }) => {
    const redis = await startRedis(folder);
    folder.write("p.jsonl", problemLines(2));
    folder.start(`batch p.jsonl --queue ${redis.url}`);
    const formats = async () => (await redis.queue.getWaiting()).map(({ data }) => data.format).sort();
    await until(async () => (await formats()).length === 2);
    await redis.restart();
    await until(async () => (await formats()).length === 2);
    expect(await formats()).toEqual([3, 3]);
    await until(() => redis.command("hget", "bull:skpmc:meta", "opts.maxLenEvents") === "200");
  });
});

test("rediss:// sends the server's name", async ({ folder }) => {
  const names = [];
  const server = createServer({
    SNICallback(name, refuse) {
      names.push(name);
      refuse(new Error("no certificate"));
    },
  });
  await once(server.listen(0, "localhost"), "listening");
  expect(await folder.start(`worker --queue rediss://localhost:${server.address().port}`).ended).toBe(3);
  server.close();
  expect(names).toEqual(["localhost"]);
});
