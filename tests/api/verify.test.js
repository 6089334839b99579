import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIRST, SECOND, openGame, playGame, randomJobs, seeded } from "../support/games.js";
import { verify } from "../support/program.js";
import { sharedServer } from "../support/server.js";

describe("barely verify, on the server's finished games", () => {
  const { api, admin } = sharedServer();

  it("accepts a game against each opponent, with the commitment kept from its start", async () => {
    const weights = [1, 3, "9/2"];
    const jobs = randomJobs(seeded(7), 15, { weights });
    for (const { name: opponent } of (await api.get("/opponents")).opponents) {
      const { session, path } = await openGame(api, { opponent, weights, player: "Ada" }, jobs);
      const { status, stderr } = await verify(
        await api.post(`${path}/finish`),
        "--commitment",
        session.commitment,
      );
      assert.equal(status, 0, `${opponent}: ${stderr}`);
    }
  });

  it("accepts one-call, empty, adaptive and challenge games", async () => {
    await admin.post("/admin/challenges", { id: "week-1", title: "Week 1", max_jobs: 3 });
    const sessions = [
      await api.post("/sessions", { jobs: [...SECOND].reverse(), client_seed: 'é"\\\n' }),
      await playGame(api, {}, []),
      await playGame(api, { mode: "adaptive", opponent: "remix" }, SECOND),
      await playGame(api, { challenge: "week-1" }, SECOND),
    ];
    for (const session of sessions) {
      const { status, stderr } = await verify(session);
      assert.equal(status, 0, stderr);
    }
  });

  it("names what was tampered with", async () => {
    const honest = await playGame(api, {}, SECOND);
    const tamperings = [
      [/commitment/, ({ result }) => (result.coin.server_seed = "00".repeat(32))],
      [
        /branch/,
        ({ result: { coin } }) => (coin.branch = coin.branch === "pedf" ? "greedy" : "pedf"),
      ],
      [/ratio/, ({ result }) => (result.ratio = { exact: "3/2", value: 1.5 })],
      [/schedule/, ({ result }) => result.realized.schedule.pop()],
      [/opt/i, ({ jobs }) => (jobs[2].deadline = 3)],
    ];
    for (const [named, tamper] of tamperings) {
      const session = structuredClone(honest);
      tamper(session);
      const { status, stdout, stderr } = await verify(session);
      assert.equal(status, 1, `${tamper}`);
      assert.match(stdout + stderr, named);
    }
  });

  it("refuses another game's commitment, and a game that is still open", async () => {
    const { session } = await openGame(api);
    assert.equal(
      (await verify(await playGame(api, {}, FIRST), "--commitment", session.commitment)).status,
      1,
    );
    const open = await verify(session);
    assert.equal(open.status, 1);
    assert.match(open.stdout + open.stderr, /finish/);
  });
});
