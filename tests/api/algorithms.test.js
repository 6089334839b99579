import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import {
  arbitrary,
  greedy,
  greedyOrPedf,
  pedf,
  saved,
  scheduleOf,
  tableOf,
  tabulated,
} from "../support/algorithms.js";
import { FAR, csvRecords, enrol } from "../support/course.js";
import { dump } from "../support/database.js";
import {
  FIRST,
  HARMLESS,
  UNUSED_ID,
  claim,
  job,
  openGame,
  playGame,
  randomJobs,
  range,
  seeded,
} from "../support/games.js";
import {
  BARELY,
  ROOT,
  isSanitized,
  run,
  runBarely,
  scratchFolder,
  verify,
} from "../support/program.js";
import { serverFor, sharedServer } from "../support/server.js";

const GREEDY = tableOf(greedy);
const PEDF = tableOf(pedf);
const BARELY_RANDOM = tableOf(greedyOrPedf, {}, ["3/7", "4/7"]);

describe("POST /algorithms", () => {
  const { api, admin } = sharedServer();

  it("gives the exact ratio, a witness that reaches it, and the mistake", async () => {
    const source = "<script>alert(1)</script>";
    const sent = { ...GREEDY, player: "Ada", title: "Greedy", source };
    const { status, headers, body: entry } = await api.send("POST", "/algorithms", sent);
    assert.deepEqual([status, headers.location], [201, `algorithms/${entry.id}`]);
    assert.deepEqual([entry.ratio.exact, entry.source, entry.ranking.rank], ["3/2", source, 1]);
    const { rules, jobs } = entry.witness;
    assert.deepEqual(await api.post("/evaluate", { ...rules, jobs }), entry.witness_result);
    assert.deepEqual(entry.witness_result.ratio, entry.ratio);
    const { slot, ran, better } = entry.mistake;
    assert.deepEqual([slot, jobs[ran].weight, jobs[better].weight], [0, "2", "1"]);
    assert.deepEqual(await api.get(`/algorithms/${entry.id}`), entry);
    assert.deepEqual(await api.get(`/algorithms/${entry.id}/table`), { ...GREEDY, min_span: null });
  });

  it("names as the mistake the first move that puts OPT out of reach", async () => {
    for (const seed of range(8)) {
      const table = tableOf(arbitrary(seed, 2), { weights: ["1", "3"] }, ["1/3", "2/3"]);
      const entry = await api.post("/algorithms", { ...table, store: false });
      const { witness, witness_result: result, mistake } = entry;
      const bestAfter = async (moves) => {
        const from = (moves.at(-1)?.slot ?? -1) + 1;
        const jobs = witness.jobs
          .filter(({ id, deadline }) => deadline > from && !moves.some((move) => move.job === id))
          .map(({ release, deadline, weight }) => job(Math.max(release, from), deadline, weight));
        const { opt } = await api.post("/evaluate", { weights: [1, 3], jobs });
        return moves.reduce((sum, move) => sum + Number(witness.jobs[move.job].weight), opt.value);
      };
      const { schedule } = result.branches[mistake.branch];
      const before = schedule.filter(({ slot }) => slot < mistake.slot);
      const then = (id) => bestAfter([...before, { slot: mistake.slot, job: id }]);
      assert.equal(schedule[before.length].job, mistake.ran);
      assert.equal(await then(mistake.better), result.opt.value);
      assert.ok((await then(mistake.ran)) < result.opt.value);
    }
  });

  it("keeps nothing with `store` false", async () => {
    const before = await api.get("/algorithms");
    const tried = await api.post("/algorithms", { ...BARELY_RANDOM, player: "Bo", store: false });
    assert.deepEqual([tried.id, tried.ranking, tried.ratio.exact], [null, null, "7/6"]);
    assert.deepEqual(await api.get("/algorithms"), before);
  });

  it("ranks by the ratio, then by branches, then by memory, then by time", async () => {
    await admin.post("/admin/challenges", {
      id: "order",
      title: "Order",
      kind: "algorithm",
      max_span: 3,
      par: "4/3",
    });
    const counting = (question) => ({ ...pedf(question), memory: question.memory ? null : 1 });
    const entries = [
      ["greedy", GREEDY],
      ["two branches", tableOf(pedf, {}, ["1/2", "1/2"])],
      ["memory", tableOf(counting)],
      ["early", PEDF],
      ["late", PEDF],
      ["coin", BARELY_RANDOM],
      ["coin", GREEDY],
    ];
    const reached = [];
    for (const [player, table] of entries) {
      const { ranking } = await api.post("/algorithms", { ...table, player, challenge: "order" });
      reached.push(ranking.reached_par);
    }
    assert.deepEqual(reached, [false, true, true, true, true, true, false]);
    const board = await api.get("/leaderboard?challenge=order");
    assert.deepEqual(
      board.entries.map((each) => [each.player, each.ratio.exact, each.branches, each.memory]),
      [
        ["coin", "7/6", 2, 1],
        ["early", "4/3", 1, 1],
        ["late", "4/3", 1, 1],
        ["memory", "4/3", 1, 2],
        ["two branches", "4/3", 2, 1],
        ["greedy", "3/2", 1, 1],
      ],
    );
    const points = async (name) =>
      (await api.get(`/challenges/order?player=${name}`)).progress.points;
    assert.deepEqual([await points("coin"), await points("greedy")], [100, 66.6]);

    const first = await api.get("/algorithms?challenge=order&limit=4");
    const rest = await api.get(`/algorithms?challenge=order&cursor=${first.next_cursor}`);
    assert.deepEqual(
      [...first.algorithms, ...rest.algorithms].map(({ player }) => player).reverse(),
      entries.map(([player]) => player),
    );
    await admin.post("/admin/hide", { player: "coin", guest: true });
    assert.equal((await api.get("/algorithms?challenge=order")).algorithms.length, 5);
  });

  it("cuts a table down to a challenge's spans, and refuses one that falls short", async () => {
    const rules = { kind: "algorithm", min_span: 2, max_span: 2 };
    await admin.post("/admin/challenges", { id: "twos", title: "Twos", ...rules });
    const entry = await api.post("/algorithms", { ...PEDF, challenge: "twos" });
    const { min_span, max_span } = entry.rules;
    assert.deepEqual([entry.ratio.exact, min_span, max_span], ["6/5", 2, 2]);
    for (const other of [{ weights: ["1", "3"] }, { max_span: 1 }, { min_span: 3 }]) {
      const sent = { ...tableOf(pedf, other), challenge: "twos" };
      const { field, detail } = await api.refused("against_rules", "POST", "/algorithms", sent);
      assert.equal(field, Object.keys(other)[0]);
      assert.match(detail, /--weights 1,2 --min-span 2 --max-span 2/);
    }
    await api.refused("against_rules", "POST", "/sessions", { challenge: "twos" });
    await api.refused("against_rules", "POST", "/algorithms", { ...PEDF, challenge: "fool-edf" });
    const other = { id: "other", title: "Other", ...rules };
    const host = (code, fields) =>
      admin.refused(code, "POST", "/admin/challenges", { ...other, ...fields });
    await host("missing_field", { max_span: null });
    await host("against_rules", { max_jobs: 4 });
    await host("over_limit", { max_span: 6 });
  });

  it("refuses a table past the solver's budget", { skip: isSanitized() }, async () => {
    const table = tableOf(arbitrary(1, 12), {}, Array(4).fill("1/4"));
    const before = await api.get("/algorithms");
    const sent = { ...table, player: "Cy" };
    const { detail } = await api.refused("over_limit", "POST", "/algorithms", sent);
    assert.match(detail, /than one entry may use.*barely solve/);
    assert.deepEqual(await api.get("/algorithms"), before);
  });

  it("refuses a table that is wrong, and says where", async () => {
    const withMove = (move) => ({ moves: [[{ ...PEDF.moves[0][0], "a/b/": move }]] });
    for (const [code, words, change] of [
      ["missing_field", /no move for the pending jobs "a\/b\/"/, withMove(undefined)],
      ["invalid_value", /from 0 to 1/, withMove(2)],
      ["invalid_value", /memory from 0 to 0/, withMove([0, 1])],
      ["invalid_value", /position/, withMove("alert(1)")],
      ["invalid_value", /add up to 1\/2/, { branches: ["1/2"] }],
      ["invalid_value", /each branch/, { branches: ["1/2", "1/2"] }],
      ["missing_field", /barely tabulate/, { kind: undefined }],
      ["against_rules", /draws at random in every slot/, { kind: "optimal", ratio: "7/6" }],
      ["unknown_field", /program/, { program: "true" }],
      ["over_limit", /at most 4/, { branches: Array(5).fill("1/5") }],
      ["over_limit", /limit is 1024/, { moves: [Array(1025).fill({})] }],
      ["over_limit", /131072 cells/, { max_span: 6 }],
      ["over_limit", /up to 6/, { max_span: 1e9 }],
      ["over_limit", /Shorten/, { source: "x".repeat(32769) }],
    ]) {
      const { detail } = await api.refused(code, "POST", "/algorithms", { ...PEDF, ...change });
      assert.match(detail, words);
    }
    await api.refused("not_found", "GET", `/algorithms/${UNUSED_ID}`);
  });
});

describe("a game against a player's algorithm", () => {
  const { api } = sharedServer();
  const enter = async (table) => api.post("/algorithms", { ...table, player: "Ada" });

  it("has the worst case as its par, and a board of its own", async () => {
    const [entry, twin] = [await enter(BARELY_RANDOM), await enter(BARELY_RANDOM)];
    const opponent = `algorithm:${entry.id}`;
    const weak = await playGame(api, { opponent, player: "Cy" }, HARMLESS);
    const strong = await playGame(api, { ...entry.rules, player: "Bo" }, FIRST);
    assert.deepEqual([weak.ranking.reached_par, strong.ranking.reached_par], [false, true]);
    assert.deepEqual([weak.result.bound, strong.ranking.board], [entry.ratio, entry.attack_board]);
    assert.notEqual(twin.attack_board, entry.attack_board);
    const board = await api.get(`/leaderboard?board=${entry.attack_board}`);
    assert.deepEqual(
      [board.rules, board.entries.map(({ player }) => player)],
      [entry.rules, ["Bo", "Cy"]],
    );
  });

  it("hides the coin, which then picks among four branches by their odds", async () => {
    const decide = arbitrary(1, 2);
    const { rules } = await enter(tableOf(decide, { max_span: 2 }, ["1/8", "3/8", "0", "1/2"]));
    const jobs = randomJobs(seeded(5), 8, { weights: [1, 2], maxSpan: 2 });
    const first = await openGame(api, rules, jobs);
    for (let game = 0; game < 12; game++) {
      const { path, replies } = await openGame(api, rules, jobs);
      assert.deepEqual(replies, first.replies);
      const { coin, realized } = (await api.post(`${path}/finish`)).result;
      const mac = createHmac("sha256", Buffer.from(coin.server_seed, "hex")).update(":0");
      const branch = [0, 1, 1, 1, 3, 3, 3, 3][mac.digest()[0] >> 5];
      assert.equal(coin.branch, `branch-${branch}`);
      assert.deepEqual(realized.schedule, scheduleOf(decide, branch, jobs));
    }
  });

  it("is checked offline, table and par included", async () => {
    const { rules } = await enter(BARELY_RANDOM);
    const { session, path } = await openGame(api, rules, FIRST);
    const honest = await api.post(`${path}/finish`);
    const checked = await verify(honest, "--commitment", session.commitment);
    assert.equal(checked.status, 0, checked.stdout + checked.stderr);
    const scored = await runBarely(["eval", saved(honest), "--json"]);
    assert.deepEqual(JSON.parse(scored.stdout).ratio, honest.result.ratio, scored.stderr);

    for (const [named, tamper] of [
      [/not the table/, ({ opponent_table: { table } }) => (table.moves[0][0]["b/bb/bbb"] = 1)],
      [/not the table/, ({ opponent_table: { table } }) => table.branches.reverse()],
      [/opponent_table/, (game) => delete game.opponent_table],
      [/bound/, ({ result }) => (result.bound = { exact: "1", value: 1 })],
      [/span/, (game) => (game.rules.max_span = 4)],
    ]) {
      const game = structuredClone(honest);
      tamper(game);
      const { status, stdout, stderr } = await verify(game);
      assert.equal(status, 1, `${tamper}`);
      assert.match(stdout + stderr, named);
    }
  });

  it("keeps to the algorithm's weights and spans", async () => {
    const { opponent } = (await enter(PEDF)).rules;
    for (const fields of [{ max_span: 4 }, { alpha: 3 }, { weights: [1, 5] }, { p: 0 }]) {
      await api.refused("against_rules", "POST", "/sessions", { opponent, ...fields });
    }
    await api.refused("against_rules", "POST", "/sessions", { opponent, challenge: "fool-pedf" });
    await api.refused("against_rules", "POST", "/evaluate", { opponent, jobs: [job(0, 4, 1)] });
    await api.refused("against_rules", "POST", "/evaluate", { opponent, jobs: [job(0, 1, 3)] });
    await api.refused("invalid_value", "POST", "/sessions", { opponent: `algorithm:${UNUSED_ID}` });
    const { results } = await api.post("/compare", { opponent, jobs: FIRST });
    assert.equal(results.at(-1).rules.opponent, opponent);
    const narrow = await api.post("/solve", { opponent, min_span: 2, max_span: 2 });
    assert.equal(narrow.ratio.exact, "6/5");
  });

  it("goes on while more algorithms are in play than the server keeps at hand", async () => {
    const small = tableOf(greedy, { max_span: 2 });
    const games = [];
    for (let count = 0; count < 66; count++) {
      games.push(await openGame(api, (await enter(small)).rules, FIRST));
    }
    for (const { path } of games) {
      assert.equal((await api.post(`${path}/finish`)).result.ratio.exact, "3/2");
      await api.get(path);
    }
  });
});

it("hidden solutions keep an algorithm from all but its author and the host", async (t) => {
  const { api, admin } = await serverFor(t);
  const secret = { title: "Secret", hide_solutions: true, closes_at: FAR };
  await admin.post("/admin/challenges", { id: "hw", kind: "algorithm", max_span: 3, ...secret });
  const [ada, bo] = [await claim(api, "Ada"), await claim(api, "Bo")];
  const entry = await ada.post("/algorithms", { ...PEDF, challenge: "hw", title: "Plan ahead" });
  const { id, rules } = entry;
  assert.ok(entry.witness.jobs.length > 0);
  const game = await playGame(ada, rules, FIRST);
  for (const client of [api, bo]) {
    for (const list of ["/leaderboard?challenge=hw", "/algorithms"]) {
      assert.doesNotMatch(JSON.stringify(await client.get(list)), RegExp(`${id}|Plan ahead`));
    }
    const attacks = await client.get(`/leaderboard?board=${game.ranking.board}`);
    assert.equal(attacks.entries[0].session, null);
    await client.refused("solutions_hidden", "GET", `/algorithms/${id}`);
    await client.refused("solutions_hidden", "GET", `/algorithms/${id}/table`);
    await client.refused("solutions_hidden", "POST", "/sessions", rules);
    await client.refused("solutions_hidden", "POST", "/evaluate", { ...rules, jobs: FIRST });
  }
  for (const client of [ada, admin]) await client.get(`/algorithms/${id}`);

  await admin.post("/admin/challenges", { id: "game", opponent: "pedf", ...secret });
  const tried = await bo.post("/algorithms", { ...PEDF, store: false });
  assert.deepEqual([tried.ratio.exact, tried.witness, tried.mistake], ["4/3", null, null]);

  await admin.post("/admin/challenges/hw", { closes_at: "now" });
  assert.equal((await bo.get("/leaderboard?challenge=hw")).entries[0].algorithm, id);
  await bo.post("/sessions", rules);
});

it("a challenge for algorithms is a problem of an assignment like any other", async (t) => {
  const server = await serverFor(t);
  const { admin } = server;
  const [ada, bo] = await enrol(server, 3);
  const challenge = "algorithm-one-coin";
  const problems = [{ challenge, points: 10 }];
  const exam = { closes_at: FAR, hide_solutions: true, solvers_off: true };
  await admin.post("/admin/assignments", { id: "hw", title: "Homework", problems, ...exam });
  const { id, witness } = await ada.api.post("/algorithms", { ...BARELY_RANDOM, challenge });
  await ada.api.post("/algorithms", { ...GREEDY, challenge });
  await bo.api.post("/algorithms", { ...PEDF, challenge });
  const marks = csvRecords(await admin.get("/admin/assignments/hw/marks.csv"));
  assert.deepEqual([witness, ...marks.map(({ total }) => Number(total))], [null, 10, 5, 0]);
  for (const list of [`/leaderboard?challenge=${challenge}`, "/algorithms"]) {
    assert.doesNotMatch(JSON.stringify(await bo.api.get(list)), RegExp(id));
  }
  await bo.api.refused("solutions_hidden", "GET", `/algorithms/${id}/table`);
  await bo.api.refused("solutions_hidden", "POST", "/sessions", { opponent: `algorithm:${id}` });
});

it("an algorithm for a problem that has not opened is kept from other players", async (t) => {
  const server = await serverFor(t);
  const { api, admin } = server;
  const challenge = "exam";
  const problem = { title: "Exam", kind: "algorithm", max_span: 2, par: "5/4" };
  await admin.post("/admin/challenges", { id: challenge, ...problem });
  const older = await api.post("/algorithms", { ...GREEDY, player: "Ada" });
  const { id } = await admin.post("/algorithms", { ...PEDF, challenge, player: "Teacher" });
  const problems = [{ challenge, points: 1 }];
  const draft = { title: "Exam", problems, draft: true, hide_solutions: false };
  await admin.post("/admin/assignments", { id: "hw", ...draft });
  const listed = async (client) => {
    const { algorithms, next_cursor } = await client.get("/algorithms?limit=1");
    return [...algorithms.map((each) => each.id), next_cursor !== null];
  };
  assert.deepEqual(await listed(api), [older.id, false]);
  await api.refused("solutions_hidden", "GET", `/algorithms/${id}`);
  await api.refused("solutions_hidden", "POST", "/sessions", { opponent: `algorithm:${id}` });
  assert.deepEqual(await listed(admin), [id, true]);
  await admin.get(`/algorithms/${id}`);

  await admin.post("/admin/assignments/hw", { draft: false });
  assert.deepEqual(await listed(api), [id, true]);
  await api.get(`/algorithms/${id}`);
});

it("the manual's commands, program and table work as they are written", async (t) => {
  const server = await serverFor(t);
  const manual = readFileSync(join(ROOT, "docs/algorithms.md"), "utf8");
  const all = [...manual.matchAll(/^```(\w+)\n([^]*?)^```/gm)];
  const blocks = (language) => all.filter((each) => each[1] === language).map((each) => each[2]);
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, "docs"), join(cwd, "docs"));
  const script = blocks("sh").join("").replaceAll("localhost:8080", `localhost:${server.port}`);
  const env = { PATH: `${dirname(BARELY)}:${process.env.PATH}`, no_proxy: "localhost" };
  const { status, stdout, stderr } = await run("bash", ["-eo", "pipefail", "-c", script], {
    cwd,
    env,
  });
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stdout, /"code"/);
  assert.match(stdout, /^Verified: .*\(3\/2\)/m);
  const rules = { min_span: 2, max_span: 2 };
  assert.deepEqual(JSON.parse(blocks("json")[0]), tableOf(pedf, rules));
  const program = `python3 ${saved(blocks("python")[0], "mine.py")}`;
  assert.deepEqual(await tabulated(program, "--min-span 2 --max-span 2"), tableOf(greedy, rules));
});

it("algorithms and the games against them survive a kill, and are rebuilt", async (t) => {
  const server = await serverFor(t);
  const { api } = server;
  const entry = await api.post("/algorithms", { ...BARELY_RANDOM, player: "Ada", source: "//" });
  const game = await playGame(api, { ...entry.rules, player: "Bo" }, FIRST);
  const open = await openGame(api, entry.rules, FIRST);
  const paths = [`/algorithms/${entry.id}`, "/algorithms", `/sessions/${game.id}`, "/boards"];
  const look = () => Promise.all(paths.map((path) => api.get(path)));
  const before = await look();
  await server.kill();

  const whole = await dump(server.db);
  await run("sqlite3", [server.db, "DELETE FROM worst_cases; UPDATE scores SET ratio = '0'"]);
  const rebuilt = await runBarely(["rebuild", "--db", server.db]);
  assert.equal(rebuilt.status, 0, rebuilt.stderr);
  assert.deepEqual(await dump(server.db), whole);
  await server.start();
  assert.deepEqual(await look(), before);
  assert.equal((await api.post(`${open.path}/finish`)).result.ratio.exact, "7/6");

  await server.stop();
  const edit = `UPDATE algorithms SET moves = replace(moves, '"b/bb/bbb":0', '"b/bb/bbb":1')`;
  await run("sqlite3", [server.db, edit]);
  const damaged = await runBarely(["rebuild", "--db", server.db]);
  assert.equal(damaged.status, 1);
  assert.match(damaged.stderr, RegExp(`algorithm.*${entry.id}`));
});
