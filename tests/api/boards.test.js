import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { FIRST, HARMLESS, MIDDLING, SECOND, allEntries, claim, range } from "../support/games.js";
import { serverFor, sharedServer } from "../support/server.js";

const names = ({ entries }) => entries.map(({ player }) => player);

describe("a board", () => {
  it("orders by ratio, then fewer jobs, then the earlier finish, one row a player", async (t) => {
    const { api } = await serverFor(t);
    const games = [
      ["Low", HARMLESS],
      ["Long", SECOND],
      ["Early", FIRST],
      ["Late", FIRST],
      ["Low", MIDDLING],
      ["Early", FIRST],
      ["Late", HARMLESS],
    ];
    const sessions = [];
    for (const [player, jobs] of games) {
      sessions.push(await api.post("/sessions", { player, jobs }));
    }
    assert.deepEqual(
      sessions.map(({ ranking }) => [ranking.rank, ranking.players, ranking.personal_best]),
      [
        [1, 1, true],
        [1, 2, true],
        [1, 3, true],
        [2, 4, true],
        [4, 4, true],
        [1, 4, false],
        [2, 4, false],
      ],
    );

    const board = await api.get("/leaderboard");
    assert.deepEqual(
      [board.board, board.rules, board.by, board.luck, board.players],
      ["classic", null, "expected", false, 4],
    );
    assert.deepEqual(names(board), ["Early", "Late", "Long", "Low"]);
    const { id, finished_at, result } = sessions[2];
    assert.deepEqual(board.entries[0], {
      rank: 1,
      player: "Early",
      guest: true,
      session: id,
      mixture: null,
      alpha: "2",
      job_count: 2,
      ratio: result.ratio,
      realized_ratio: result.realized.ratio,
      games: 2,
      finished_at,
    });
    assert.equal((await api.get(`/sessions/${sessions[0].id}`)).ranking.personal_best, false);
  });

  it("compares ratios to 9 decimals", async (t) => {
    const { api } = await serverFor(t);
    // The first three give 1.171572875…, each a little more than the one before.
    for (const alpha of ["2.4142", "2.41421", "2.414213562373095", "2.41"]) {
      await api.post("/sessions", { player: alpha, alpha, jobs: FIRST });
    }
    assert.deepEqual(names(await api.get("/leaderboard")), [
      "2.4142",
      "2.41421",
      "2.414213562373095",
      "2.41",
    ]);
  });

  it("by realized ratio is marked as luck, and keeps the luckiest game", async (t) => {
    const { api } = await serverFor(t);
    let games = 0;
    let lucky;
    do {
      lucky = await api.post("/sessions", { player: "Lucky", jobs: FIRST });
      games++;
    } while (lucky.result.coin.branch !== "greedy");
    await api.post("/sessions", { player: "Lucky", jobs: SECOND });
    const { luck, entries } = await api.get("/leaderboard?by=realized");
    assert.equal(luck, true);
    assert.deepEqual(
      entries.map((entry) => [entry.session, entry.realized_ratio.exact, entry.games]),
      [[lucky.id, "3/2", games + 1]],
    );
  });
});

describe("boards", () => {
  const { api } = sharedServer();
  const boardOf = async (rules) =>
    (await api.post("/sessions", { ...rules, player: "Ada", jobs: FIRST })).ranking;

  it("are never shared by different rules", async () => {
    const rules = [
      {},
      { p: "1/2" },
      { p: "1/3" },
      { max_span: 2 },
      { max_span: 3 },
      { max_jobs: 2 },
      { opponent: "greedy" },
      { opponent: "greedy", alpha: 3 },
      { opponent: "pedf" },
      { weights: [1, 2, 4] },
      { weights: [1, 2, 5] },
    ];
    const boards = new Set();
    for (const each of rules) {
      const { board, url } = await boardOf(each);
      const page = await api.get(`/${url}`);
      assert.deepEqual([page.board, names(page), page.entries[0].games], [board, ["Ada"], 1]);
      assert.deepEqual(await api.get(`/leaderboard?board=${encodeURIComponent(board)}`), page);
      boards.add(board);
    }
    assert.equal(boards.size, rules.length);
    assert.deepEqual(new Set((await api.get("/boards")).boards.map(({ id }) => id)), boards);
  });

  it("are shared by the same rules however they are spelt", async () => {
    const [one, other] = [
      await boardOf({ opponent: "edf", alpha: 2.5 }),
      await boardOf({ opponent: "edf", weights: ["10/4", 1] }),
    ];
    assert.equal(one.board, other.board);
  });

  it("say their rules in their titles", async () => {
    const titles = [
      [{ min_span: 2, max_span: 2 }, /span 2$/],
      [{ min_span: 3 }, /spans from 3$/],
      [{ opponent: "pedf", alpha: 2.5, max_span: 4 }, /^PEDF.*1, 5\/2.*1–4$/],
    ];
    for (const [rules, title] of titles) {
      const { ranking } = await api.post("/sessions", { ...rules, jobs: [] });
      assert.match((await api.get(`/${ranking.url}`)).title, title);
    }
  });

  it("have `classic` span every α, with a view of each", async () => {
    for (const [player, alpha] of [
      ["Bo", "5/2"],
      ["Bo", 4],
      ["Cy", 4],
    ]) {
      assert.equal(
        (await api.post("/sessions", { player, alpha, jobs: FIRST })).ranking.board,
        "classic",
      );
    }
    assert.equal((await api.get("/leaderboard?player=Bo")).own.alpha, "5/2");
    assert.deepEqual(names(await api.get("/leaderboard?alpha=4")), ["Bo", "Cy"]);
    assert.deepEqual(names(await api.get("/leaderboard?alpha=2.5")), ["Bo"]);
    assert.deepEqual(names(await api.get("/leaderboard?alpha=17")), []);
    assert.deepEqual((await api.get("/boards")).alphas[0], {
      alpha: "4",
      players: 2,
      best: { exact: "23/20", value: 1.15 },
    });
  });

  it("refuse a query that they cannot answer", async () => {
    for (const query of ["limit=0", "limit=x", "by=luck", "cursor=nonsense", "alpha=x"]) {
      const { field } = await api.refused("invalid_value", "GET", `/leaderboard?${query}`);
      assert.equal(field, query.split("=")[0]);
    }
    for (const query of ["challenge=nothing", "board=nothing"]) {
      await api.refused("not_found", "GET", `/leaderboard?${query}`);
    }
  });
});

describe("paging and polling", () => {
  it("show the player's own entry wherever it stands", async (t) => {
    const { api } = await serverFor(t);
    for (const index of range(60)) {
      await api.post("/sessions", { player: `Guest ${index}`, jobs: FIRST });
    }
    const ada = await claim(api, "Ada");
    await ada.post("/sessions", { jobs: HARMLESS });
    const page = await ada.get("/leaderboard");
    assert.deepEqual([page.entries.length, page.own.rank, page.own.guest], [50, 61, false]);
    assert.equal((await api.get("/leaderboard?limit=1&player=guest%2041")).own.rank, 42);
    assert.equal((await api.get("/leaderboard")).own, null);
    assert.equal((await api.get("/leaderboard?limit=61")).next_cursor, null);
    assert.deepEqual(
      (await allEntries(api, "/leaderboard?limit=7")).map(({ rank }) => rank - 1),
      range(61),
    );
  });

  it("neither repeat nor skip a row when someone enters above the cursor", async (t) => {
    const { api } = await serverFor(t);
    for (const player of "ABCD") await api.post("/sessions", { player, jobs: MIDDLING });
    const { next_cursor } = await api.get("/leaderboard?limit=2");
    await api.post("/sessions", { player: "Top", jobs: FIRST });
    const { entries } = await api.get(
      `/leaderboard?limit=2&cursor=${encodeURIComponent(next_cursor)}`,
    );
    assert.deepEqual(
      entries.map(({ player, rank }) => [player, rank]),
      [
        ["C", 4],
        ["D", 5],
      ],
    );
  });

  it("give 304 only while the reply would be the same", async (t) => {
    const server = await serverFor(t);
    const { api, admin } = server;
    await admin.post("/admin/challenges", {
      id: "week-1",
      title: "Week 1",
      par: "7/6",
      hide_solutions: true,
    });
    const ada = await claim(api, "Ada");
    const paths = ["/leaderboard?challenge=week-1", "/boards", "/overall"];
    const changes = [
      () => ada.post("/sessions", { challenge: "week-1", jobs: MIDDLING }),
      () => ada.post("/sessions", { challenge: "week-1", jobs: HARMLESS }),
      () => server.restart(),
      () => api.post("/sessions", { challenge: "week-1", player: "Bo", jobs: FIRST }),
      () => admin.post("/admin/hide", { player: "Ada" }),
      () => admin.post("/admin/hide", { player: "Ada", hidden: false }),
      () => admin.post("/admin/challenges/week-1", { closes_at: "now" }),
    ];
    const textOfTag = new Map();
    for (const change of changes) {
      await change();
      for (const [client, path] of paths.flatMap((each) =>
        [api, ada, admin].map((one) => [one, each]),
      )) {
        const { headers, text } = await client.send("GET", path);
        const key = `${path} ${headers.etag}`;
        assert.equal(textOfTag.get(key) ?? text, text, `two replies share the ETag of ${key}`);
        textOfTag.set(key, text);
        assert.equal(
          (await client.with({ "if-none-match": headers.etag }).send("GET", path)).status,
          304,
        );
        assert.equal(
          (await client.with({ "if-none-match": '"stale"' }).send("GET", path)).text,
          text,
        );
      }
    }
  });

  it("know an ETag that a compressing proxy has weakened, or one in a list", async (t) => {
    const { api } = await serverFor(t);
    const etag = (await api.send("GET", "/leaderboard")).headers.etag.replace("W/", "");
    for (const header of [`W/${etag}`, `"other", ${etag}`]) {
      assert.equal(
        (await api.with({ "if-none-match": header }).send("GET", "/leaderboard")).status,
        304,
      );
    }
  });
});
