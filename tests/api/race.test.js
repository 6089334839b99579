import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  FIRST,
  MIXTURE,
  inParallel,
  openGame,
  playGame,
  postsOf,
  randomJobs,
  range,
  seeded,
} from "../support/games.js";
import { serverFor, sharedServer } from "../support/server.js";

const together = (count, send) => Promise.all(range(count).map(send));
const countOf = (replies, status) => replies.filter((reply) => reply.status === status).length;

for (const [title, flags] of [
  ["simultaneous requests", {}],
  ["simultaneous requests, with one session cached", { "cache-sessions": 1 }],
]) {
  describe(title, () => {
    const { api, admin } = sharedServer({ flags });

    it("without a slot are applied one after the other", async () => {
      const { path } = await openGame(api);
      const replies = await together(40, (index) =>
        api.post(`${path}/slots`, { jobs: [{ weight: 1, span: index + 1 }] }),
      );
      assert.deepEqual(
        replies.map(({ slot }) => slot).sort((a, b) => a - b),
        range(40),
      );
      const { jobs } = await api.get(path);
      replies.forEach(({ slot, job_ids }, index) => {
        assert.deepEqual(jobs[job_ids[0]], {
          id: slot,
          release: slot,
          deadline: slot + index + 1,
          weight: "1",
        });
      });
    });

    it("that repeat one post are applied once", async () => {
      const { path } = await openGame(api);
      const replies = await together(30, () =>
        api.send("POST", `${path}/slots`, postsOf(FIRST)[0]),
      );
      assert.equal(new Set(replies.map(({ text }) => text)).size, 1);
      assert.equal((await api.get(path)).jobs.length, 2);
    });

    it("that differ for one slot have one winner", async () => {
      const { path } = await openGame(api);
      const replies = await together(30, (index) =>
        api.send("POST", `${path}/slots`, { slot: 0, jobs: [{ weight: 1, span: index + 1 }] }),
      );
      assert.deepEqual([countOf(replies, 200), countOf(replies, 409)], [1, 29]);
      const winner = replies.findIndex(({ status }) => status === 200);
      assert.deepEqual(
        (await api.get(path)).jobs.map(({ deadline }) => deadline),
        [winner + 1],
      );
    });

    it("with large bodies wait their turn, or are told to come back", async () => {
      const { path } = await openGame(api);
      const jobs = Array(1000).fill({ weight: 1, span: 2 });
      const replies = await together(20, () => api.send("POST", `${path}/slots`, { jobs }));
      assert.equal(countOf(replies, 200) + countOf(replies, 503), 20);
      assert.equal((await api.get(path)).jobs.length, 1000 * countOf(replies, 200));
    });

    it("to finish count one game", async () => {
      const { path } = await openGame(api, { player: "Finisher" }, FIRST);
      const replies = await together(30, () => api.send("POST", `${path}/finish`));
      assert.equal(new Set(replies.map(({ text }) => text)).size, 1);
      assert.equal((await api.get("/leaderboard?player=Finisher")).own.games, 1);
    });

    it("to post and to finish leave exactly the acknowledged jobs in the result", async () => {
      await inParallel(
        ["barely-random", "remix", "planm", "rmix", "greedy", "pedf"],
        3,
        async (opponent) => {
          const { path } = await openGame(api, { opponent });
          const post = () => api.send("POST", `${path}/slots`, { jobs: [{ weight: 2, span: 2 }] });
          const [early, finished, late] = await Promise.all([
            together(8, post),
            api.post(`${path}/finish`),
            together(8, post),
            together(4, () => api.get(path)),
          ]);
          const posts = [...early, ...late];
          assert.equal(countOf(posts, 200) + countOf(posts, 409), 16);
          assert.equal(finished.result.job_count, countOf(posts, 200));
          assert.deepEqual(await api.get(path), finished);
        },
      );
    });

    it("for one name or one challenge have one winner", async () => {
      const names = await together(20, (index) =>
        api.send("POST", "/players", { player: index % 2 ? "Twin" : "tWIN" }),
      );
      assert.deepEqual([countOf(names, 201), countOf(names, 409)], [1, 19]);
      const challenges = await together(20, () =>
        admin.send("POST", "/admin/challenges", { id: "twin", title: "Twin" }),
      );
      assert.deepEqual([countOf(challenges, 201), countOf(challenges, 409)], [1, 19]);
    });

    it("of every kind keep each game's score and the board right", async () => {
      let playing = true;
      const meddle = async () => {
        for (let round = 0; playing; round++) {
          await admin.post("/admin/hide", {
            player: "Mixed 0",
            guest: true,
            hidden: round % 2 === 0,
          });
          await admin.post("/admin/challenges", {
            id: `mixed-${round}`,
            title: "Mixed",
            par: "7/6",
          });
          await api.post("/bounds", { player: "Mixed 1", instances: MIXTURE, alpha: 2 });
          for (const path of ["/leaderboard", "/boards", "/overall", "/challenges", "/metrics"]) {
            await api.get(path);
          }
        }
        await admin.post("/admin/hide", { player: "Mixed 0", guest: true, hidden: false });
      };
      await playGame(api, { player: "Mixed 0", alpha: 3 }, FIRST);
      const meddling = meddle();
      await inParallel(range(60), 12, async (index) => {
        const jobs = randomJobs(seeded(index), 8);
        const { result } = await playGame(api, { alpha: 5, player: `Mixed ${index % 6}` }, jobs);
        assert.deepEqual(result.ratio, (await api.post("/evaluate", { alpha: 5, jobs })).ratio);
      }).finally(() => (playing = false));
      await meddling;
      assert.deepEqual(
        (await api.get("/leaderboard?alpha=5")).entries.map(({ games }) => games),
        Array(6).fill(10),
      );
    });
  });
}

// libmicrohttpd's epoll loop stalls when exactly 128 events are ready at once.
it("64, 128, 256 and 1,024 connections are all answered, again and again", async (t) => {
  const { api } = await serverFor(t);
  for (const count of [64, 128, 128, 256, 1024]) {
    assert.equal(countOf(await together(count, () => api.send("POST", "/sessions")), 201), count);
  }
});
