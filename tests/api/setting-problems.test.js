import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { greedy, tableOf } from "../support/algorithms.js";
import { FIRST, HARMLESS, MIDDLING, job, openGame } from "../support/games.js";
import { serverFor, sharedServer } from "../support/server.js";
import { past } from "../support/waiting.js";

describe("the host's challenge", () => {
  const { api, admin } = sharedServer();
  const add = (id, fields) => admin.post("/admin/challenges", { id, title: id, ...fields });

  it("cannot have a par that nobody can reach", async () => {
    const impossible = [
      [{ par: "7/5" }, /published ratio of Barely-Random is 7\/6/],
      [{ par: "7/6", min_span: 2, max_span: 2, max_jobs: 4 }, /worst case .* 28\/25/],
      [{ par: "6/5", kind: "bound" }, /7\/6/],
      [{ par: "5/4", kind: "bound", weights: [1, 2, 4], max_span: 2 }, /optimal algorithm is 6\/5/],
      [{ par: "8/5", kind: "bound", any_weights: true }, /RMix is 1\.5819/],
      [{ par: "9/8", kind: "algorithm", max_span: 2 }, /every algorithm is 7\/6/],
    ];
    for (const [fields, reason] of impossible) {
      const body = { id: "hard", title: "Hard", ...fields };
      const problem = await admin.refused("invalid_value", "POST", "/admin/challenges", body);
      assert.equal(problem.field, "par");
      assert.match(problem.detail, reason);
    }
    await add("tight", { par: "6/5", kind: "bound", weights: [1, 2, 4], max_span: 2, max_jobs: 9 });
    await add("hard", { par: "1.166666667" });
    await admin.refused("invalid_value", "POST", "/admin/challenges/hard", { par: "1.1667" });
    const forced = await admin.post("/admin/challenges/hard", { par: "7/5", check_par: false });
    assert.equal(forced.par.exact, "7/5");
  });

  it("cannot have a player's algorithm as its opponent, and says why", async () => {
    const { id } = await api.post("/algorithms", tableOf(greedy));
    const body = { id: "attack", title: "Attack", opponent: `algorithm:${id}` };
    const { detail } = await admin.refused("invalid_value", "POST", "/admin/challenges", body);
    assert.match(detail, /built-in opponent.*attack_board/);
  });

  it("can be corrected, and says of its par only what the host did", async () => {
    assert.equal((await add("typo", { par: "9/8", story: "Teh", hint: "H" })).par_status, null);
    const change = (fields) => admin.post("/admin/challenges/typo", fields);
    await change({ par: "7/6", par_status: "proven best" });
    await api.post("/sessions", { challenge: "typo", player: "Ada", jobs: MIDDLING });
    const { title, story, has_hint, par_status } = await change({ story: "The", hint: "" });
    assert.deepEqual([title, story, has_hint, par_status], ["typo", "The", false, "proven best"]);
    assert.equal((await change({ par: "35/32" })).par_status, null);
    assert.equal((await api.get("/challenges/typo?player=Ada")).progress.solved, true);
    assert.equal((await change({ par: "none" })).par, null);
    await admin.refused("unknown_field", "POST", "/admin/challenges/typo", { alpha: 3 });
  });

  it("can be deleted until somebody has played it", async () => {
    const remove = (id) => admin.send("POST", `/admin/challenges/${id}/delete`);
    await add("wrong", { alpha: 3 });
    await api.post("/sessions", { challenge: "wrong", jobs: FIRST });
    const looked = await openGame(api, { challenge: "wrong", player: "Bo" });
    assert.equal((await remove("wrong")).status, 200);
    await api.refused("not_found", "GET", "/leaderboard?challenge=wrong");
    await add("wrong", { alpha: 4, par: "9/8" });
    await api.refused("not_found", "POST", `${looked.path}/finish`);

    const problems = [{ challenge: "wrong", points: 1 }];
    await admin.post("/admin/assignments", { id: "hw", title: "Homework", problems });
    assert.match((await remove("wrong")).body.detail, /"Homework"/);
    await admin.refused("against_rules", "POST", "/admin/challenges/wrong", { par: "none" });
    await admin.post("/admin/assignments/hw/delete");

    const { path } = await openGame(api, { challenge: "wrong", player: "Bo" }, FIRST);
    assert.match((await remove("wrong")).body.detail, /has played/);
    await api.post(`${path}/finish`);
    assert.match((await remove("wrong")).body.detail, /has played/);
    assert.equal((await remove("fool-greedy")).status, 403);
  });

  it("ranks no late copy, by whatever steps it is opened again", async () => {
    const closings = [[{ closes_at: "now" }], [{ closes_at: "now", hide_solutions: false }]];
    const reopenings = [
      [{ hide_solutions: false }, { closes_at: "none" }],
      [{ closes_at: "none" }, { hide_solutions: false }, { title: "Again" }],
    ];
    let count = 0;
    for (const closing of closings) {
      for (const reopening of reopenings) {
        const { id } = await add(`copied-${count++}`, { hide_solutions: true });
        for (const step of closing) await admin.post(`/admin/challenges/${id}`, step);
        const copy = await api.post("/sessions", { challenge: id, player: "Cy", jobs: FIRST });
        for (const step of reopening) await admin.post(`/admin/challenges/${id}`, step);
        assert.equal((await api.get(`/sessions/${copy.id}`)).ranking.reason, "late");
      }
    }
  });
});

it("hidden solutions withhold only the hints that are for the same rules", async (t) => {
  const { api, admin } = await serverFor(t);
  const hidden = { title: "Quiz", hide_solutions: true };
  await admin.post("/admin/challenges", { ...hidden, id: "a", alpha: 2 });
  await admin.post("/admin/challenges", { ...hidden, id: "b", kind: "bound", alpha: 2 });
  await admin.post("/admin/challenges", { ...hidden, id: "c", weights: [2, 6], opponent: "pedf" });
  const withheld = [];
  for (const { id, level } of (await api.get("/challenges")).challenges) {
    const { status } = await api.send("GET", `/challenges/${id}/hint`);
    if (level !== "class" && status !== 200) withheld.push(id);
  }
  assert.deepEqual(withheld, ["fool-pedf"]);
});

it("a live round starts on an empty board, and counts who joined and solved", async (t) => {
  const { api, admin } = await serverFor(t);
  await api.refused("not_found", "GET", "/rounds/latest");
  await api.post("/sessions", { challenge: "fool-greedy", player: "Early", jobs: FIRST });
  await admin.post("/admin/rounds", { challenge: "fool-edf", minutes: 1 });
  const { id, now, challenge } = await admin.post("/admin/rounds", { challenge: "fool-greedy" });
  assert.equal(Date.parse(challenge.closes_at) - Date.parse(now), 600_000);

  const play = (player, jobs) => api.post("/sessions", { challenge: id, player, jobs });
  await play("Looks");
  await play("Tries", HARMLESS);
  await play("Tries", [job(0, 3, "light")]);
  const best = await play("Solves", FIRST);
  const round = await api.get("/rounds/latest");
  assert.deepEqual([round.id, round.joined, round.challenge.players, round.solved], [id, 3, 2, 1]);
  const top = async () => (await api.get(`/leaderboard?challenge=${id}`)).entries[0].session;
  assert.equal(await top(), null);

  await past((await admin.post(`/admin/challenges/${id}`, { closes_at: "now" })).closes_at);
  await play("Tries", FIRST);
  assert.equal((await api.get(`/rounds/${id}`)).solved, 1);
  assert.equal(await top(), best.id);
  await admin.refused("against_rules", "POST", "/admin/rounds", { challenge: "bound-two-weights" });
});
