// The charge for stored bytes, and the guard against a full disk.
import assert from "node:assert/strict";
import { statSync, statfsSync } from "node:fs";
import { describe, it } from "node:test";
import { bulkyRules } from "../support/bulky.js";
import { enrol } from "../support/course.js";
import { FIRST, MIXTURE, claim, openGame, playGame, range } from "../support/games.js";
import { scratchFolder } from "../support/program.js";
import { serverFor } from "../support/server.js";

/** 3 MB at once. */
const TENTH = { "store-limit": 100 };

const bulkyGame = (api, index) => api.send("POST", "/sessions", { ...bulkyRules(index), jobs: [] });

/** Sends until a 429, and returns how many were taken before it. */
async function fill(send, most = 400) {
  for (let taken = 0; taken < most; taken++) {
    const { status, body, headers } = await send(taken);
    if (status < 300) continue;
    assert.equal(body.code, "rate_limited");
    assert.match(body.detail, /stored too much/);
    assert.ok(Number(headers["retry-after"]) >= 1);
    return taken;
  }
  assert.fail(`${most} were taken`);
}

async function megabytesAtStop(server) {
  await server.stop();
  return statSync(server.db).size / 1e6;
}

describe("stored bytes", () => {
  it("stop at about 30 MB for an address's guests, while ordinary play goes on", async (t) => {
    const server = await serverFor(t, { flags: { "rate-limit": null } });
    const { api, admin } = server;
    await fill((index) => bulkyGame(api, index), 1000);
    await playGame(api, { player: "Classmate" }, FIRST);
    for (const other of [api.from("127.0.0.2"), admin, await claim(api, "Ada")]) {
      assert.equal((await bulkyGame(other, 0)).status, 201);
    }
    const megabytes = await megabytesAtStop(server);
    assert.ok(megabytes > 25 && megabytes < 32, `${megabytes} MB`);
  });

  const manyJobs = range(5000).map((slot) => ({ release: slot, span: 1, weight: 1 }));
  const ways = {
    "open games": (api) => (index) => api.send("POST", "/sessions", bulkyRules(index)),
    "whole games": (api) => () => api.send("POST", "/sessions", { jobs: manyJobs }),
    mixtures: (api) => (index) =>
      api.send("POST", "/bounds", { ...bulkyRules(index), instances: MIXTURE }),
    "games under ever new names": (api) => async (index) =>
      bulkyGame(await claim(api, `Name ${"x".repeat(index % 20)} ${index}`), index),
    "long finishes": (api) => async (index) => {
      const opened = await api.send("POST", "/sessions", bulkyRules(index));
      return opened.status > 201 ? opened : api.send("POST", `/sessions/${opened.body.id}/finish`);
    },
  };
  for (const [name, way] of Object.entries(ways)) {
    it(`are charged for ${name}`, async (t) => {
      const server = await serverFor(t, { flags: TENTH });
      await fill(way(server.api));
      const megabytes = await megabytesAtStop(server);
      assert.ok(megabytes > 2.5 && megabytes < 3.6, `${megabytes} MB`);
    });
  }

  it("are charged for posts; a refused one changes nothing, and a repeat is free", async (t) => {
    const { api } = await serverFor(t, { flags: { "store-limit": 10 } });
    const { path } = await openGame(api);
    const jobs = Array(1000).fill({ weight: 1, span: 1 });
    const taken = await fill((slot) => api.send("POST", `${path}/slots`, { slot, jobs }), 20);
    await api.post(`${path}/slots`, { slot: 0, jobs });
    assert.equal((await api.post(`${path}/finish`)).result.job_count, 1000 * taken);
  });

  it("stop small games last, and never an ordinary finish", async (t) => {
    const { api } = await serverFor(t, { flags: { "store-limit": 1 } });
    const { path } = await openGame(api, { player: "Ada" }, FIRST);
    await fill(() => api.send("POST", "/sessions", { jobs: FIRST }));
    assert.equal((await api.post(`${path}/finish`)).ranking.rank, 1);
    await api.post("/evaluate", { alpha: 2, jobs: FIRST });
  });

  it("that others at their address have used up do not stop students", async (t) => {
    const server = await serverFor(t, { flags: { "store-limit": 20 } });
    const [{ api: ada }, { api: bo }] = await enrol(server, 2);
    const flooder = await claim(server.api, "Flood");
    await fill((index) => bulkyGame(flooder, index));
    assert.ok((await fill((index) => bulkyGame(ada, 100 + index))) > 5);
    assert.equal((await bulkyGame(bo, 0)).status, 201);
  });

  it("are charged for names", async (t) => {
    const { api } = await serverFor(t, { flags: { "store-limit": 1 } });
    await fill((index) => api.send("POST", "/players", { player: `Player number ${index}` }));
  });
});

describe("a disk that is nearly full", () => {
  const { bavail, bsize } = statfsSync(scratchFolder());
  const reserve = (times) => ({ "disk-reserve": Math.ceil((times * bavail * bsize) / 1e6) });

  it("stops guests from starting, but not from finishing, nor claimed players", async (t) => {
    const server = await serverFor(t);
    const { api } = server;
    const { path } = await openGame(api, { player: "Guest" });
    await server.restart(reserve(1.5));
    const { detail } = await api.refused("storage", "POST", "/sessions", { player: "Guest" });
    assert.match(detail, /disk is nearly full/);
    await api.refused("storage", "POST", "/bounds", { alpha: 2, instances: MIXTURE });
    await api.refused("storage", "POST", `${path}/slots`, {
      jobs: Array(1000).fill({ weight: 1, span: 1 }),
    });
    await api.post(`${path}/slots`, { jobs: [{ weight: 1, span: 1 }] });
    await api.post(`${path}/finish`);
    const ada = await claim(api, "Ada");
    await playGame(ada, {}, FIRST);
    assert.equal((await bulkyGame(ada, 0)).status, 201);
    await api.get("/healthz");
    assert.equal(server.stderr.match(/MB left.*prune/g).length, 1);
  });

  it("then stops new names and large games too, and keeps the rest for the class", async (t) => {
    const server = await serverFor(t);
    const ada = await claim(server.api, "Ada");
    const [{ api: student }] = await enrol(server, 1);
    await server.restart(reserve(4));
    assert.equal((await bulkyGame(student, 0)).status, 201);
    await server.api.refused("storage", "POST", "/players", { player: "Bo" });
    assert.equal((await bulkyGame(ada, 0)).body.code, "storage");
    await playGame(ada, {}, FIRST);
    await server.admin.post("/admin/challenges", { id: "more", title: "More" });
  });
});
