// Thousands of players' ranks against a model that sorts every game again for each question.
import assert from "node:assert/strict";
import { it } from "node:test";
import { FIRST, allEntries, inParallel, randomJobs, range, seeded } from "../support/games.js";
import { runBarely } from "../support/program.js";
import { serverFor } from "../support/server.js";

const PLAYERS = 2500;
const ALPHAS = ["2", "5/2", "3", "7"];

/** A ratio rounded to 9 decimals, in billionths. */
function billionths({ exact }) {
  const [numerator, denominator = 1n] = exact.split("/").map(BigInt);
  return Number((2_000_000_000n * numerator + denominator) / (2n * denominator));
}

class Model {
  games = new Map();
  hidden = new Set();
  #clock = 0;

  /** Plays a game, noting when it was sent and answered: games that overlap may tie either way. */
  async play(api, body) {
    const sent = this.#clock++;
    const { id, player, rules, result } = await api.post("/sessions", body);
    const [expected, realized] = [result.ratio, result.realized.ratio].map(billionths);
    this.games.set(id, {
      id,
      player,
      alpha: rules.alpha,
      expected,
      realized,
      jobs: result.job_count,
      sent,
      answered: this.#clock++,
    });
  }

  /** A map from each player to their games, both best first. */
  board(by, alpha) {
    const shown = [...this.games.values()].filter(
      (game) =>
        !this.hidden.has(game.id) &&
        !this.hidden.has(game.player) &&
        (!alpha || game.alpha === alpha),
    );
    shown.sort((a, b) => b[by] - a[by] || a.jobs - b.jobs || a.answered - b.answered);
    const rows = new Map(shown.map(({ player }) => [player, []]));
    for (const game of shown) rows.get(game.player).push(game);
    return rows;
  }
}

async function assertBoard(api, model, by, alpha) {
  const query = `by=${by}${alpha ? `&alpha=${alpha}` : ""}`;
  const entries = await allEntries(api, `/leaderboard?limit=197&${query}`);
  const rows = model.board(by, alpha);
  const listed = entries.map(({ session }) => model.games.get(session));
  const score = (game) => `${game[by]} with ${game.jobs} jobs`;

  assert.deepEqual(
    listed.map(score),
    [...rows.values()].map(([best]) => score(best)),
    query,
  );
  assert.equal(new Set(entries.map(({ player }) => player)).size, rows.size);
  const lastSent = new Map();
  entries.forEach(({ rank, player, games }, index) => {
    const [game, own] = [listed[index], rows.get(player)];
    assert.deepEqual(
      [rank, games, own.includes(game), score(game)],
      [index + 1, own.length, true, score(own[0])],
    );
    assert.ok(game.sent < own[0].answered, `${player} has an earlier game as good`);
    assert.ok(game.answered > (lastSent.get(score(game)) ?? 0), `a later game is above ${player}`);
    lastSent.set(score(game), Math.max(game.sent, lastSent.get(score(game)) ?? 0));
  });
  for (const entry of entries.filter((_, index) => index % 211 === 0)) {
    const { own, players } = await api.get(`/leaderboard?limit=1&${query}&player=${entry.player}`);
    assert.deepEqual([own, players], [entry, rows.size]);
  }
  return entries;
}

async function assertBoards(api, model) {
  const entries = await assertBoard(api, model, "expected");
  await assertBoard(api, model, "realized");
  await assertBoard(api, model, "expected", "5/2");
  await assertBoard(api, model, "realized", "7");
  for (const { session, rank } of entries.filter((_, index) => index % 97 === 0)) {
    const { ranking } = await api.get(`/sessions/${session}`);
    assert.deepEqual(
      [ranking.rank, ranking.players, ranking.personal_best],
      [rank, entries.length, true],
    );
  }
  const counts = (await api.get("/boards")).alphas.map(({ alpha, players }) => [alpha, players]);
  assert.deepEqual(
    new Map(counts),
    new Map(ALPHAS.map((alpha) => [alpha, model.board("expected", alpha).size])),
  );
  return entries;
}

it("boards agree with a naive model through play, hiding, a rebuild and unhiding", async (t) => {
  const server = await serverFor(t);
  const { api, admin } = server;
  const model = new Model();
  const draw = seeded(10);
  const play = (count) => {
    const bodies = range(count).map(() => ({
      player: `P${draw(PLAYERS)}`,
      alpha: ALPHAS[draw(ALPHAS.length)],
      jobs: [
        ...(draw(4) ? FIRST : []),
        ...randomJobs(draw, 1 + draw(5)).map((job) => ({
          ...job,
          release: job.release + 2,
          deadline: job.deadline + 2,
        })),
      ],
    }));
    return inParallel(bodies, 32, (body) => model.play(api, body));
  };
  const setHidden = (targets, hidden) =>
    inParallel(targets, 8, (target) => {
      model.hidden[hidden ? "add" : "delete"](target.entry ?? target.player);
      return admin.post("/admin/hide", { ...target, hidden });
    });

  await play(4500);
  const entries = await assertBoards(api, model);
  assert.ok(entries.length > 2000);

  const some = (count) => range(count).map(() => entries[draw(entries.length)]);
  const targets = [
    ...[...entries.slice(0, 20), ...some(80)].map(({ session }) => ({ entry: session })),
    ...some(60).map(({ player }) => ({ player, guest: true })),
  ];
  await setHidden(targets, true);
  await play(500);
  const before = await assertBoards(api, model);

  await server.stop();
  assert.equal((await runBarely(["rebuild", "--db", server.db])).status, 0);
  await server.start();
  assert.deepEqual(await assertBoards(api, model), before);

  await setHidden(targets, false);
  await assertBoards(api, model);
});
