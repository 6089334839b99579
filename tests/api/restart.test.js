import assert from "node:assert/strict";
import { it } from "node:test";
import {
  FIRST,
  MIXTURE,
  claim,
  commitmentOf,
  openGame,
  postsOf,
  randomJobs,
  range,
  seeded,
} from "../support/games.js";
import { serverFor } from "../support/server.js";
import { head, rawExchange } from "../support/sockets.js";

const WEIGHTS = ["1", "3/2", "4"];

async function everyRules(api) {
  const { opponents } = await api.get("/opponents");
  return opponents.flatMap(({ name }) =>
    ["oblivious", "adaptive"].map((mode) => ({ opponent: name, mode, weights: WEIGHTS })),
  );
}

/** Finishes a game whose slot replies were `replies`, and checks that they fit its result. */
async function assertWhole(api, { session, path, replies }, jobs) {
  const { coin, realized, ...result } = (await api.post(`${path}/finish`)).result;
  assert.deepEqual(result, await api.post("/evaluate", { ...session.rules, jobs }));
  assert.equal(commitmentOf(coin.server_seed), session.commitment);
  const undisturbed = await openGame(api, session.rules, jobs);
  assert.deepEqual(
    replies.map(({ branches }) => branches),
    undisturbed.replies.map(({ branches }) => branches),
  );
  for (const { slot, move } of replies.filter((reply) => reply.move)) {
    assert.equal(move.job, realized.schedule.find((placed) => placed.slot === slot)?.job ?? null);
  }
  return coin;
}

for (const ending of ["stop", "kill"]) {
  it(`games against every opponent go on after a ${ending} in mid-game`, async (t) => {
    const server = await serverFor(t);
    const { api } = server;
    const jobs = randomJobs(seeded(5), 16, { weights: WEIGHTS, maxSpan: 5 });
    const posts = postsOf(jobs);
    posts[0].client_seed = "kept";
    const games = await Promise.all((await everyRules(api)).map((rules) => openGame(api, rules)));
    const play = (some) =>
      Promise.all(
        games.map(async ({ path, replies }) => {
          for (const post of some) replies.push(await api.post(`${path}/slots`, post));
        }),
      );
    const views = () => Promise.all(games.map(({ path }) => api.get(path)));

    await play(posts.slice(0, 4));
    const before = await views();
    await server[ending]();
    await server.start();
    assert.deepEqual(await views(), before);
    for (const { path, replies } of games) {
      assert.deepEqual(await api.post(`${path}/slots`, posts[0]), replies[0]);
    }
    await play(posts.slice(4));
    for (const game of games) {
      assert.equal((await assertWhole(api, game, jobs)).client_seed, "kept");
    }
  });
}

it("a cache smaller than the sessions in play changes no answer", async (t) => {
  const { api } = await serverFor(t, { flags: { "cache-sessions": 2 } });
  const jobs = randomJobs(seeded(6), 20, { weights: WEIGHTS, maxSpan: 5 });
  const games = await Promise.all((await everyRules(api)).map((rules) => openGame(api, rules)));
  for (const post of postsOf(jobs)) {
    await Promise.all(
      games.map(async ({ path, replies }) => replies.push(await api.post(`${path}/slots`, post))),
    );
  }
  for (const game of games) await assertWhole(api, game, jobs);
});

it("a long game comes back from disk and goes on", async (t) => {
  const server = await serverFor(t);
  const { path } = await openGame(server.api, { opponent: "planm" });
  const jobs = range(5000).map((index) => ({ weight: 1 + (index % 2), span: 1 + (index % 7) }));
  const first = await server.api.post(`${path}/slots`, { slot: 0, jobs });
  await server.restart();
  const [again, next] = await Promise.all([
    server.api.post(`${path}/slots`, { slot: 0, jobs }),
    server.api.post(`${path}/slots`, { slot: 1, jobs }),
  ]);
  assert.deepEqual(again, first);
  assert.equal(next.job_ids[0], 5000);
});

it("names, boards, challenges, mixtures and what is hidden outlive a restart", async (t) => {
  const server = await serverFor(t);
  const { api, admin } = server;
  await admin.post("/admin/challenges", {
    id: "week-1",
    title: "Week 1",
    hint: "Two jobs.",
    par: "7/6",
    closes_at: "2999-01-01T00:00:00Z",
  });
  const ada = await claim(api, "Ada");
  const game = await ada.post("/sessions", { challenge: "week-1", jobs: FIRST });
  const bound = await ada.post("/bounds", { alpha: 2, instances: MIXTURE });
  await api.post("/sessions", { player: "Bo", jobs: FIRST });
  await admin.post("/admin/hide", {
    entry: (await api.post("/sessions", { player: "Cy", jobs: FIRST })).id,
  });

  const paths = [
    "/players/me",
    "/leaderboard",
    "/leaderboard?challenge=week-1",
    "/boards",
    "/overall",
    "/challenges",
    "/challenges/week-1/hint",
    `/sessions/${game.id}`,
    `/bounds/${bound.id}`,
  ];
  const look = () =>
    Promise.all([
      ...paths.map((path) => ada.get(path)),
      admin.get("/admin/hidden"),
      admin.get("/admin/results.csv"),
    ]);
  const before = await look();
  await server.restart();
  assert.deepEqual(await look(), before);
});

// Sessions' rows catch up with their posts only every 8,192 posts.
it("games with posts on both sides of a catching-up outlive a kill", async (t) => {
  const server = await serverFor(t);
  const games = await Promise.all(range(8).map(() => openGame(server.api)));
  const body = '{"jobs":[{"weight":1,"span":1}]}';
  const counts = [1, 20, 200, 1000, 1500, 1500, 2000, 2500];
  await Promise.all(
    games.map(({ path }, index) => {
      const post = head("POST", `/api/v1${path}/slots`, { "Content-Length": body.length }) + body;
      return rawExchange(
        server,
        post.repeat(counts[index]),
        head("GET", "/healthz", { Connection: "close" }),
      );
    }),
  );
  await server.kill();
  await server.start();
  const finished = await Promise.all(games.map(({ path }) => server.api.post(`${path}/finish`)));
  assert.deepEqual(
    finished.map(({ result }) => result.opt.value),
    counts,
  );
});
