import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FAR } from "../support/course.js";
import {
  FIRST,
  HARMLESS,
  MIDDLING,
  MIXTURE,
  SECOND,
  allEntries,
  claim,
  job,
  openGame,
} from "../support/games.js";
import { runBarely } from "../support/program.js";
import { serverFor, sharedServer } from "../support/server.js";
import { past } from "../support/waiting.js";

describe("the built-in challenges", () => {
  const { api } = sharedServer();

  it("form a ladder, each with a story, a cap, a hint and a board", async () => {
    const ladder = (await api.get("/challenges")).challenges;
    assert.ok(ladder.length >= 14);
    const levels = ladder.map(({ level }) => ["easy", "medium", "hard", "open"].indexOf(level));
    assert.deepEqual(levels, [...levels].sort());
    for (const challenge of ladder) {
      const { id, kind, rules } = challenge;
      assert.deepEqual(await api.get(`/challenges/${id}`), challenge);
      const capped = kind === "algorithm" ? rules.max_span > 0 : rules.max_jobs > 0;
      assert.ok(challenge.story && challenge.par_status && capped && challenge.has_hint, id);
      assert.deepEqual([challenge.state, rules.challenge], ["open", id]);
      await api.get(`/challenges/${id}/hint`);
      const board = await api.get(`/leaderboard?challenge=${id}`);
      assert.deepEqual([board.kind, board.rules, board.entries], [kind, rules, []]);
    }
  });

  it("each take an entry under their own rules, and none past their cap", async () => {
    const { challenges } = await api.get("/challenges");
    for (const { id, kind, rules } of challenges) {
      if (kind === "algorithm") continue; // see algorithm-ladder.test.js
      const entry = (count) => {
        const jobs = Array(count).fill(job(0, rules.min_span ?? 1, rules.weights[0]));
        return {
          ...rules,
          player: "Ada",
          ...(kind === "game" ? { jobs } : { instances: [{ probability: 1, jobs }] }),
        };
      };
      const path = kind === "game" ? "/sessions" : "/bounds";
      const { ranking } = await api.post(path, entry(1));
      assert.deepEqual(
        [ranking.ranked, ranking.board, ranking.reached_par === true],
        [true, id, false],
      );
      await api.refused("against_rules", "POST", path, entry(rules.max_jobs + 1));
    }
  });

  it("include `classic`, at any α", async () => {
    const { ranking } = await api.post("/sessions", {
      challenge: "classic",
      alpha: 3,
      player: "Ada",
      jobs: FIRST,
    });
    assert.deepEqual([ranking.ranked, ranking.board], [true, "classic"]);
  });
});

describe("a host's challenge", () => {
  const { api, admin } = sharedServer();
  const add = (id, fields) =>
    admin.post("/admin/challenges", { id, title: `About ${id}`, ...fields });

  it("is listed last, and enforces its rules", async () => {
    const challenge = await add("rules", {
      opponent: "greedy",
      alpha: 3,
      max_span: 2,
      story: "Fool it.",
    });
    assert.deepEqual((await api.get("/challenges")).challenges.at(-1), challenge);
    assert.deepEqual(
      [challenge.level, challenge.state, challenge.par, challenge.has_hint],
      ["class", "open", null, false],
    );
    await api.refused("not_found", "GET", "/challenges/rules/hint");

    const { session, path } = await openGame(api, { challenge: "rules", alpha: "6/2" });
    assert.deepEqual(session.rules, challenge.rules);
    await api.refused("against_rules", "POST", `${path}/slots`, { jobs: [{ weight: 1, span: 3 }] });
    for (const field of [
      { alpha: 2 },
      { opponent: "pedf" },
      { max_span: 3 },
      { max_jobs: 5 },
      { mode: "adaptive" },
    ]) {
      const problem = await api.refused("against_rules", "POST", "/sessions", {
        challenge: "rules",
        ...field,
      });
      assert.deepEqual([problem.field], Object.keys(field));
    }
  });

  it("keeps its games apart from others under the same rules", async () => {
    await add("apart");
    await api.post("/sessions", { challenge: "apart", player: "In", jobs: FIRST });
    await api.post("/sessions", { player: "Out", jobs: FIRST });
    assert.equal((await api.get("/leaderboard?challenge=apart&player=Out")).own, null);
    assert.equal((await api.get("/leaderboard?player=In")).own, null);
  });

  it("takes games or mixtures, never both", async () => {
    await add("games");
    await add("mixtures", { kind: "bound", par: "7/6" });
    await api.refused("against_rules", "POST", "/bounds", {
      challenge: "games",
      instances: MIXTURE,
    });
    await api.refused("against_rules", "POST", "/sessions", { challenge: "mixtures" });
    assert.equal(
      (await api.post("/bounds", { challenge: "mixtures", player: "Ada", instances: MIXTURE }))
        .ranking.reached_par,
      true,
    );
  });

  it("may leave a mixture's weights to the player", async () => {
    await add("free", { kind: "bound", any_weights: true });
    await add("fixed", { kind: "bound" });
    const bound = await api.post("/bounds", {
      challenge: "free",
      alpha: 3,
      player: "Ada",
      instances: MIXTURE,
    });
    assert.deepEqual([bound.rules.weights, bound.ranking.board], [["1", "3"], "free"]);
    assert.deepEqual(await api.get(`/bounds/${bound.id}`), bound);
    await api.refused("against_rules", "POST", "/bounds", {
      challenge: "fixed",
      alpha: 3,
      instances: MIXTURE,
    });
  });

  it("cannot be played before it opens, and is practice after it closes", async () => {
    assert.equal((await add("timed", { opens_at: FAR })).state, "upcoming");
    await api.refused("challenge_not_open", "POST", "/sessions", { challenge: "timed" });
    assert.equal((await admin.post("/admin/challenges/timed", { opens_at: "now" })).state, "open");
    await api.post("/sessions", { challenge: "timed", player: "Ada", jobs: FIRST });
    assert.equal(
      (await admin.post("/admin/challenges/timed", { closes_at: "now" })).state,
      "closed",
    );
    const practice = await api.post("/sessions", { challenge: "timed", player: "Bo", jobs: FIRST });
    assert.equal(practice.ranking.reason, "late");
    assert.equal((await api.get("/challenges/timed")).players, 1);
  });

  it("keeps a game finished after closing, unranked, and says so", async () => {
    await add("late", { par: "7/6", closes_at: FAR });
    const { path } = await openGame(api, { challenge: "late", player: "Slow" }, FIRST);
    await past((await admin.post("/admin/challenges/late", { closes_at: "now" })).closes_at);
    const finished = await api.post(`${path}/finish`);
    assert.deepEqual(
      [finished.ranking.ranked, finished.ranking.reason, finished.result.ratio.exact],
      [false, "late", "7/6"],
    );
    assert.match(finished.ranking.detail, /clos/);
    assert.deepEqual(await api.get(path), finished);
    const { players, progress } = await api.get("/challenges/late?player=Slow");
    assert.deepEqual([players, progress], [0, null]);
  });

  it("can have its times taken away", async () => {
    await add("timeless", { opens_at: FAR, closes_at: FAR });
    const { state, opens_at, closes_at } = await admin.post("/admin/challenges/timeless", {
      opens_at: "none",
      closes_at: "none",
    });
    assert.deepEqual([state, opens_at, closes_at], ["open", null, null]);
  });

  it("reads times in any zone", async () => {
    const { opens_at, closes_at } = await add("zones", {
      opens_at: "2020-03-01T09:00:00+05:30",
      closes_at: "2999-12-31T23:30:00.25-01:00",
    });
    assert.deepEqual(
      [opens_at, closes_at],
      ["2020-03-01T03:30:00.000Z", "3000-01-01T00:30:00.250Z"],
    );
  });

  it("is refused, with the field, if it makes no sense", async () => {
    const faults = [
      { id: "Week 1" },
      { id: "" },
      { id: "a/b" },
      { id: "x".repeat(41) },
      { title: "" },
      { par: 1 },
      { kind: "quiz" },
      { closes_at: "tomorrow" },
      { closes_at: "2999-02-30T00:00:00Z" },
      { closes_at: "2999-01-01T09:00:00" },
      { closes_at: "2020-01-01T00:00:00Z", opens_at: FAR },
      { mode: "adaptive" },
    ];
    for (const fault of faults) {
      const { status, body } = await admin.send("POST", "/admin/challenges", {
        id: "bad",
        title: "Bad",
        ...fault,
      });
      assert.deepEqual([status, body.field], [422, Object.keys(fault)[0]], JSON.stringify(fault));
    }
    await api.refused("not_found", "GET", "/challenges/bad");
  });

  it("cannot take or change a built-in one's id", async () => {
    const [{ id }] = (await api.get("/challenges")).challenges;
    await admin.refused("name_taken", "POST", "/admin/challenges", { id, title: "Mine" });
    await admin.refused("forbidden", "POST", `/admin/challenges/${id}`, { closes_at: "now" });
    for (const taken of ["classic", "overall", "rules-0"]) {
      await admin.refused("invalid_value", "POST", "/admin/challenges", {
        id: taken,
        title: "Mine",
      });
    }
    await admin.refused("not_found", "POST", "/admin/challenges/nothing", { closes_at: "now" });
  });
});

it("the overall board adds up how close each player came to each par", async (t) => {
  const { api, admin } = await serverFor(t);
  const builtIn = (await api.get("/overall")).most_points;
  for (const fields of [{ id: "one", par: "7/6" }, { id: "two", par: "9/8" }, { id: "none" }]) {
    await admin.post("/admin/challenges", { title: "Points", ...fields });
  }
  const ada = await claim(api, "Ada");
  const play = (client, challenge, jobs, player) =>
    client.post("/sessions", { challenge, jobs, player });

  assert.equal((await play(ada, "one", MIDDLING)).ranking.reached_par, false);
  assert.deepEqual((await ada.get("/challenges/one")).progress, {
    ratio: { exact: "35/32", value: 1.09375 },
    points: 56.2,
    solved: false,
  });
  assert.equal((await play(ada, "two", FIRST)).ranking.reached_par, true);
  await play(ada, "two", SECOND);
  assert.equal((await play(ada, "none", FIRST)).ranking.reached_par, null);
  const best = await play(api, "one", FIRST, "Bo");
  await play(api, "one", HARMLESS, "Bo");
  await play(api, "two", MIDDLING, "Bo");
  await api.post("/sessions", { player: "Cy", jobs: FIRST });

  const rows = async () =>
    (await allEntries(api, "/overall?limit=1")).map(({ rank, player, guest, points, solved }) => [
      rank,
      player,
      guest,
      points,
      solved,
    ]);
  assert.deepEqual(await rows(), [
    [1, "Bo", true, 175, 1],
    [2, "Ada", false, 156.2, 1],
  ]);
  assert.equal((await api.get("/overall")).most_points, builtIn + 200);
  await admin.post("/admin/hide", { entry: best.id });
  assert.deepEqual(await rows(), [
    [1, "Ada", false, 156.2, 1],
    [2, "Bo", true, 75, 0],
  ]);
  await admin.post("/admin/hide", { player: "Ada" });
  assert.deepEqual(await rows(), [[1, "Bo", true, 75, 0]]);
});

it("an extension ranks the late games that are now in time, and a rebuild agrees", async (t) => {
  const server = await serverFor(t);
  const { api, admin } = server;
  for (const id of ["week-1", "week-2"]) {
    await admin.post("/admin/challenges", {
      id,
      title: id,
      par: "7/6",
      closes_at: "2020-01-01T00:00:00Z",
    });
  }
  const games = [];
  for (const [player, jobs] of [
    ["Ada", MIDDLING],
    ["Hidden", FIRST],
    [null, FIRST],
    ["Bo", FIRST],
    ["Ada", SECOND],
  ]) {
    games.push(await api.post("/sessions", { challenge: "week-1", player, jobs }));
    await past(games.at(-1).finished_at);
  }
  games.push(await api.post("/sessions", { challenge: "week-2", player: "Bo", jobs: FIRST }));
  await admin.post("/admin/hide", { entry: games[1].id });

  const look = async () => ({
    reasons: await Promise.all(
      games.map(async ({ id }) => (await api.get(`/sessions/${id}`)).ranking.reason),
    ),
    rows: (await api.get("/leaderboard?challenge=week-1")).entries.map(({ session, games }) => [
      session,
      games,
    ]),
    players: (await api.get("/overall")).players,
  });
  const assertAfter = async (closes_at, expected) => {
    await admin.post("/admin/challenges/week-1", { closes_at });
    assert.deepEqual(await look(), expected);
    await server.stop();
    assert.equal((await runBarely(["rebuild", "--db", server.db])).status, 0);
    await server.start();
    assert.deepEqual(await look(), expected);
  };
  const partly = {
    reasons: [null, "hidden", "no_player", "late", "late", "late"],
    rows: [[games[0].id, 1]],
    players: 1,
  };
  await assertAfter(games[3].finished_at, partly);
  await assertAfter("2020-01-01T00:00:00Z", partly);
  await assertAfter("none", {
    reasons: [null, "hidden", "no_player", null, null, "late"],
    rows: [
      [games[3].id, 1],
      [games[4].id, 2],
    ],
    players: 2,
  });
});

it("a board of lower bounds does not take on the opponent that its first entry named", async (t) => {
  const { api } = await serverFor(t);
  const { ranking } = await api.post("/bounds", { opponent: "rmix", instances: MIXTURE });
  assert.equal((await api.get(`/${ranking.url}`)).rules.opponent, "barely-random");
});
