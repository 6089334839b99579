import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { LONG_GAME, LONG_JOBS, LONG_RULES, smallWorkInFlood } from "../soak/fairness.js";
import { faultyDisk } from "../support/disk.js";
import { inParallel, openGame, range } from "../support/games.js";
import { readMetrics } from "../support/metrics.js";
import { serverFor } from "../support/server.js";
import { head, openSocket, statuses } from "../support/sockets.js";
import { eventually, past } from "../support/waiting.js";

const queued = async (api, pool) =>
  (await readMetrics(api)).get(`barely_queued_requests{lane="${pool}"}`);

/** Sends a request on a connection of its own, and leaves the rest to the caller. */
async function sendOnSocket(server, path, fields = {}) {
  const body = JSON.stringify(fields);
  const connection = await openSocket(server);
  connection.socket.write(head("POST", `/api/v1${path}`, { "Content-Length": body.length }) + body);
  return connection;
}

describe("long work", () => {
  it("is overtaken by small work, from its own address too", async (t) => {
    const { done } = await smallWorkInFlood(t, "games", 2);
    assert.ok(done < 16, "the small requests waited for the long ones");
  });

  it("of another address gets into a full queue, and has the next turn", async (t) => {
    const server = await serverFor(t);
    const flood = await inParallel(range(48), 48, () =>
      sendOnSocket(server, "/evaluate", LONG_GAME),
    );
    const count = (status) => flood.filter((one) => statuses(one.received)[0] === status).length;
    await eventually("the queue to fill", async () => {
      return count(503) > 0 && (await queued(server.api, "trial")) === 0;
    });
    const before = count(200);
    await server.api.from("127.0.0.2").post("/evaluate", LONG_GAME);
    assert.ok(count(200) - before <= 3, `it waited for ${count(200) - before} of the flood's`);
  });

  it("is dropped, with its connection, when its client has gone", async (t) => {
    const server = await serverFor(t);
    const { api } = server;
    const clients = await inParallel(range(30), 30, () =>
      sendOnSocket(server, "/sessions", { ...LONG_GAME, player: "Gone" }),
    );
    await eventually("the queue", async () => (await queued(api, "one_call")) > 20);
    clients.forEach(({ socket }, index) => socket[index % 2 ? "destroy" : "resetAndDestroy"]());
    await eventually("the release", async () => {
      const metrics = await readMetrics(api);
      return metrics.get("barely_connections") === 1 && (await queued(api, "one_call")) === 0;
    });
    const series = 'barely_requests_total{route="/api/v1/sessions",status="201"}';
    assert.ok(((await readMetrics(api)).get(series) ?? 0) < 10, "the work was done all the same");
  });

  it("on one game does not pile up for clients that have gone", async (t) => {
    const disk = await faultyDisk();
    const server = await serverFor(t, disk.options);
    const { path } = await openGame(server.api, LONG_RULES, LONG_JOBS);
    const connections = async () => (await readMetrics(server.api)).get("barely_connections");
    disk.set("hold"); // so that all of them have gone by the time that the writer sees them
    const blocked = server.api.post("/sessions");
    await eventually("the sync", disk.isHolding);
    const finished = server.api.post(`${path}/finish`);
    await eventually("the finish", () => queued(server.api, "writer"));
    const gone = await inParallel(range(200), 20, () => sendOnSocket(server, `${path}/finish`));
    await eventually("the requests", async () => (await queued(server.api, "writer")) === 201);
    for (const { socket } of gone) socket.resetAndDestroy();
    await eventually("the release", async () => (await connections()) < 5);
    disk.clear("hold");
    await Promise.all([blocked, finished]);
    const series = 'barely_requests_total{route="/api/v1/sessions/{id}/finish",status="503"}';
    assert.ok((await readMetrics(server.api)).get(series) >= 200 - 64);
  });

  it("is answered to a client that has only finished sending", async (t) => {
    const server = await serverFor(t);
    const connection = await sendOnSocket(server, "/evaluate", LONG_GAME);
    connection.socket.end();
    await connection.ended;
    assert.match(connection.received, /^HTTP\/1.1 200 [^]*"job_count":44/);
  });
});

describe("a long finish", () => {
  it("is carried out although its client has gone", async (t) => {
    const server = await serverFor(t);
    const { path } = await openGame(server.api, LONG_RULES, LONG_JOBS);
    const { socket } = await sendOnSocket(server, `${path}/finish`);
    await sleep(100);
    socket.resetAndDestroy();
    await eventually("the finish", async () => (await server.api.get(path)).state === "finished");
  });

  it("may be refused, but counts from when it first arrived, even over a restart", async (t) => {
    const server = await serverFor(t);
    const { api, admin } = server;
    await admin.post("/admin/challenges", { id: "due", title: "Due", ...LONG_RULES });
    // Well over the 64 that may wait, since some are done while the rest still have their trial.
    const games = await inParallel(range(96), 8, () =>
      openGame(api, { challenge: "due", player: "Ada" }, LONG_JOBS),
    );
    const refused = [];
    const finishes = games.map(async ({ path }) => {
      if ((await api.send("POST", `${path}/finish`)).status === 503) refused.push(path);
    });
    await eventually("two refusals", () => refused.length >= 2);
    assert.ok((await queued(api, "games")) <= 64);
    const { closes_at } = await admin.post("/admin/challenges/due", { closes_at: "now" });
    await past(closes_at);
    await server.restart();
    await Promise.all(finishes);

    await api.post(`${refused[1]}/slots`, { jobs: [] });
    const [same, changed] = await Promise.all(
      refused.slice(0, 2).map((path) => api.post(`${path}/finish`)),
    );
    assert.ok(same.finished_at <= closes_at, "the refusal made it late");
    assert.ok(changed.finished_at > closes_at, "a post after the close was in time");
  });
});
