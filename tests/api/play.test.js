import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  FIRST,
  MIDDLING,
  SECOND,
  UNUSED_ID,
  branchOf,
  commitmentOf,
  inParallel,
  job,
  openGame,
  playGame,
  postsOf,
  randomJobs,
  range,
  seeded,
  vectors,
} from "../support/games.js";
import { sharedServer } from "../support/server.js";

const [OPENING] = postsOf(FIRST);
const moves = (reply) => reply.branches.map(({ name, job, profit }) => [name, job, profit.exact]);
const pairs = (schedule) => schedule.map(({ slot, job }) => [slot, job]);

describe("a game", () => {
  const { api } = sharedServer();

  it("starts with the classic rules when the body is empty", async () => {
    const { status, body } = await api.send("POST", "/sessions");
    assert.equal(status, 201);
    assert.deepEqual(body.rules, {
      alpha: "2",
      weights: ["1", "2"],
      opponent: "barely-random",
      p: null,
      mode: "oblivious",
      min_span: null,
      max_span: null,
      max_jobs: null,
      challenge: null,
    });
    assert.deepEqual([body.state, body.player, body.next_slot, body.jobs], ["open", null, 0, []]);
    assert.deepEqual([body.finished_at, body.result, body.ranking], [null, null, null]);
    assert.deepEqual(await api.get(`/sessions/${body.id}`), body);
  });

  it("shows what each branch does in each slot, and ends at 7/6", async () => {
    const { session, path, replies } = await openGame(api, { player: "Ada" }, SECOND);
    assert.deepEqual(
      replies.map(({ slot, next_slot, job_ids }) => [slot, next_slot, job_ids]),
      [
        [0, 1, [0, 1]],
        [1, 2, [2]],
      ],
    );
    assert.deepEqual(moves(replies[0]), [
      ["greedy", 1, "2"],
      ["pedf", 0, "1"],
    ]);
    assert.deepEqual(moves(replies[1]), [
      ["greedy", 2, "4"],
      ["pedf", 1, "3"],
    ]);

    const finished = await api.post(`${path}/finish`);
    const { opt, expected_profit, ratio, bound } = finished.result;
    assert.deepEqual(
      [opt, expected_profit, ratio, bound].map((figure) => figure.exact),
      ["4", "24/7", "7/6", "7/6"],
    );
    assert.equal(ratio.value, 1.16666666666667);
    assert.deepEqual([finished.state, finished.expires_at], ["finished", null]);
    assert.equal(finished.commitment, session.commitment);
    assert.deepEqual(await api.get(path), finished);
    assert.deepEqual(await api.post(`${path}/finish`), finished);
  });

  it("uses the corrected admission rule", async () => {
    assert.equal((await playGame(api, {}, MIDDLING)).result.ratio.exact, "35/32");
  });

  it("gives the recorded result for every two-weight case", async () => {
    await inParallel(vectors("two-weights"), 8, async ({ name, weights, jobs, ...expected }) => {
      const { result } = await api.post("/sessions", { weights, jobs });
      assert.deepEqual(
        [result.opt.exact, result.ratio.exact],
        [expected.opt, expected.ratio],
        name,
      );
      for (const branch of result.branches) {
        assert.deepEqual(pairs(branch.schedule), expected.schedule[branch.name], name);
      }
    });
  });

  it("scores the same slot by slot, in one call and at /evaluate, against every opponent", async () => {
    const weights = ["1", "5/2", "4"];
    const jobs = randomJobs(seeded(1), 20, { weights });
    for (const { name: opponent } of (await api.get("/opponents")).opponents) {
      const expected = await api.post("/evaluate", { opponent, weights, jobs });
      const slow = await playGame(api, { opponent, weights }, jobs);
      const fast = await api.post("/sessions", { opponent, weights, jobs });
      for (const {
        result: { coin, realized, ...result },
      } of [slow, fast]) {
        assert.deepEqual(result, expected, opponent);
      }
    }
  });

  it("answers each slot as the final schedules say, idle stretches included", async () => {
    const jobs = randomJobs(seeded(2), 60, { maxSpan: 6 }).filter(({ release }) => release % 5 < 3);
    const { path, replies } = await openGame(api, { alpha: 3 }, jobs);
    const finished = await api.post(`${path}/finish`);
    for (const reply of replies) {
      const expected = finished.result.branches.map(({ name, schedule }) => {
        const past = schedule.filter(({ slot }) => slot <= reply.slot);
        const profit = past.reduce((sum, { job }) => sum + Number(finished.jobs[job].weight), 0);
        return [name, past.find(({ slot }) => slot === reply.slot)?.job ?? null, `${profit}`];
      });
      assert.deepEqual(moves(reply), expected);
    }
  });

  it("takes a span for a deadline, and a weight however it is spelt", async () => {
    const { path } = await openGame(api, { alpha: 2.4 });
    const jobs = [
      { weight: "12/5", span: 2 },
      { weight: 2.4, deadline: "9" },
      { weight: "heavy", span: 1 },
      { weight: 1, span: 1 },
    ];
    await api.post(`${path}/slots`, { slot: 5, jobs });
    const expected = [job(5, 7, "12/5"), job(5, 9, "12/5"), job(5, 6, "12/5"), job(5, 6, "1")];
    assert.deepEqual(
      (await api.get(path)).jobs,
      expected.map((each, id) => ({ id, ...each })),
    );
  });

  it("reaches the end of the time line without walking it", async () => {
    const last = 2 ** 31 - 1;
    const jobs = [
      job(0, 2_000_000_000, "heavy"),
      job(last - 2, last - 1, "light"),
      job(last - 2, last, "heavy"),
    ];
    for (const { name: opponent } of (await api.get("/opponents")).opponents) {
      assert.equal((await playGame(api, { opponent }, jobs)).result.opt.exact, "5");
    }
  });

  it("takes its own rules and jobs back as input", async () => {
    const rules = { weights: [2, 3, 7], p: "1/3", min_span: 1, max_span: 4, max_jobs: 9 };
    const first = await api.post("/sessions", { ...rules, jobs: SECOND });
    const again = await api.post("/sessions", { ...first.rules, jobs: first.jobs });
    assert.deepEqual(
      [again.rules, again.jobs, again.result.ratio],
      [first.rules, first.jobs, first.result.ratio],
    );
    assert.deepEqual([first.rules.alpha, first.result.bound], ["3/2", null]);
  });

  it("enforces spans and the job cap, and applies a post whole or not at all", async () => {
    const { path } = await openGame(api, { min_span: 2, max_span: 3, max_jobs: 3 }, [
      job(0, 2, 1),
      job(0, 3, 2),
    ]);
    const before = await api.get(path);
    const good = { weight: 1, span: 2 };
    for (const jobs of [
      [{ weight: 1, span: 1 }],
      [{ weight: 1, span: 4 }],
      [{ weight: 3, span: 2 }],
      [good, good],
    ]) {
      await api.refused("against_rules", "POST", `${path}/slots`, { jobs });
    }
    assert.deepEqual(await api.get(path), before);
    assert.deepEqual((await api.post(`${path}/slots`, { jobs: [good] })).job_ids, [2]);
  });

  it("says why it is not ranked", async () => {
    const games = {
      no_jobs: await playGame(api, { player: "Bo" }, []),
      no_player: await playGame(api, {}, FIRST),
      adaptive: await playGame(api, { player: "Bo", mode: "adaptive" }, FIRST),
    };
    for (const [reason, { ranking }] of Object.entries(games)) {
      assert.deepEqual(
        [ranking.ranked, ranking.reason, ranking.rank, ranking.personal_best],
        [false, reason, null, false],
      );
      assert.match(ranking.detail, /\w \w/);
      await api.get(`/${ranking.url}`);
    }
    assert.equal(games.no_jobs.result.ratio.exact, "1");
    assert.equal((await api.get("/leaderboard?player=Bo")).own, null);
  });

  it("is not found under an id that was never given out", async () => {
    await api.refused("not_found", "GET", `/sessions/${UNUSED_ID}`);
    await api.refused("not_found", "POST", `/sessions/${UNUSED_ID}/slots`, OPENING);
    await api.refused("not_found", "POST", `/sessions/${UNUSED_ID}/finish`);
    await api.refused("not_found", "GET", "/sessions/null");
  });
});

describe("a retry", () => {
  const { api } = sharedServer();

  it("gets the first answer again, however it is spelt, even after the finish", async () => {
    const { path, replies } = await openGame(api, {}, SECOND);
    const respelt = {
      slot: "0",
      jobs: [
        { weight: 1, span: 1 },
        { weight: "4/2", deadline: 2 },
      ],
    };
    const before = await api.get(path);
    assert.deepEqual(await api.post(`${path}/slots`, respelt), replies[0]);
    assert.deepEqual(await api.get(path), before);
    await api.post(`${path}/finish`);
    assert.deepEqual(await api.post(`${path}/slots`, OPENING), replies[0]);
  });

  it("is answered for every slot of a long game, against every opponent, in both modes", async () => {
    const jobs = randomJobs(seeded(3), 18).filter(({ release }) => release % 4 !== 2);
    const posts = postsOf(jobs);
    for (const { name: opponent } of (await api.get("/opponents")).opponents) {
      for (const mode of ["oblivious", "adaptive"]) {
        const { path, replies } = await openGame(api, { opponent, mode }, jobs);
        const repeat = () => Promise.all(posts.map((post) => api.post(`${path}/slots`, post)));
        assert.deepEqual(await repeat(), replies, `${opponent}, ${mode}`);
        await api.post(`${path}/finish`);
        assert.deepEqual(await repeat(), replies, `${opponent}, ${mode}, finished`);
      }
    }
  });

  it("is refused if it differs in jobs, order or client seed", async () => {
    const { path } = await openGame(api);
    const post = { ...OPENING, client_seed: "abc" };
    const first = await api.post(`${path}/slots`, post);
    const changes = [
      { jobs: [] },
      { jobs: post.jobs.slice(1) },
      { jobs: [...post.jobs].reverse() },
      { client_seed: "abd" },
      { client_seed: null },
    ];
    for (const change of changes) {
      await api.refused("slot_played", "POST", `${path}/slots`, { ...post, ...change });
    }
    assert.deepEqual(await api.post(`${path}/slots`, post), first);
  });

  it("repeats an empty post, but cannot fill a slot that was skipped", async () => {
    const { path } = await openGame(api);
    const first = await api.post(`${path}/slots`, { slot: 3, jobs: [] });
    assert.deepEqual([first.slot, first.next_slot], [3, 4]);
    assert.deepEqual(await api.post(`${path}/slots`, { slot: 3, jobs: [] }), first);
    await api.refused("slot_played", "POST", `${path}/slots`, {
      slot: 1,
      jobs: [{ weight: 1, span: 9 }],
    });
  });

  it("cannot add a slot to a finished game", async () => {
    const { id } = await playGame(api, {}, FIRST);
    await api.refused("session_finished", "POST", `/sessions/${id}/slots`, { jobs: [] });
    await api.refused("session_finished", "POST", `/sessions/${id}/slots`, { slot: 7, jobs: [] });
  });
});

describe("the coin", () => {
  const { api } = sharedServer();

  it("matches the commitment and the client seed, and falls with probability p", async () => {
    const games = await inParallel(range(1000), 16, (index) =>
      api.post("/sessions", { jobs: FIRST, client_seed: `sé${index}` }),
    );
    for (const {
      commitment,
      result: { coin, realized, branches },
    } of games) {
      assert.equal(commitmentOf(coin.server_seed), commitment);
      assert.equal(coin.branch, branchOf(coin, "3/7"));
      assert.deepEqual(
        realized.schedule,
        branches.find(({ name }) => name === coin.branch).schedule,
      );
      assert.equal(realized.ratio.exact, coin.branch === "greedy" ? "3/2" : "1");
    }
    assert.equal(new Set(games.flatMap(({ id, commitment }) => [id, commitment])).size, 2000);
    // Six standard deviations: a fair coin fails this twice in a billion runs.
    const greedy = games.filter(({ result }) => result.coin.branch === "greedy").length;
    assert.ok(Math.abs(greedy - 3000 / 7) < 94, `Greedy ran ${greedy} times in 1,000`);
  });

  it("obeys p = 0 and p = 1", async () => {
    for (const [p, branch] of [
      [0, "pedf"],
      [1, "greedy"],
    ]) {
      assert.equal((await api.post("/sessions", { p, jobs: FIRST })).result.coin.branch, branch);
    }
  });

  it("takes a client seed with the first post only", async () => {
    const { path } = await openGame(api);
    await api.post(`${path}/slots`, { ...OPENING, client_seed: "mine" });
    const late = await api.send("POST", `${path}/slots`, { jobs: [], client_seed: "other" });
    assert.equal(late.body.field, "client_seed");
    assert.equal((await api.post(`${path}/finish`)).result.coin.client_seed, "mine");
  });

  it("shows its real moves in adaptive mode, for every opponent", async () => {
    const jobs = randomJobs(seeded(4), 24, { maxSpan: 4 });
    for (const { name: opponent } of (await api.get("/opponents")).opponents) {
      const { path, replies } = await openGame(api, { opponent, mode: "adaptive" }, jobs);
      const open = await api.get(path);
      const { schedule } = (await api.post(`${path}/finish`)).result.realized;
      const ran = (slot) => schedule.find((placed) => placed.slot === slot)?.job ?? null;
      assert.deepEqual(
        replies.map(({ move }) => move.job),
        replies.map(({ slot }) => ran(slot)),
        opponent,
      );
      assert.deepEqual(
        open.moves,
        schedule.filter(({ slot }) => slot < open.next_slot),
        opponent,
      );
    }
  });
});
