// A database that someone has edited in the sqlite3 shell.
import assert from "node:assert/strict";
import { it } from "node:test";
import { sqlite } from "../support/database.js";
import { FIRST, MIXTURE, SECOND, openGame, playGame } from "../support/games.js";
import { runBarely } from "../support/program.js";
import { serverFor } from "../support/server.js";

const session = (id) => `(SELECT number FROM sessions WHERE id = '${id}')`;

/** Ways to damage the finished game with this id. */
const DAMAGE = [
  (id) => `UPDATE posts SET jobs = '[[0,1,7]]' WHERE session = ${session(id)}`,
  (id) => `UPDATE posts SET jobs = '[[0,1]]' WHERE session = ${session(id)}`,
  (id) => `UPDATE posts SET slot = 0 WHERE session = ${session(id)}`,
  (id) => `UPDATE posts SET previous = number WHERE session = ${session(id)}`,
  (id) => `UPDATE sessions SET rules = '{"alpha":0}' WHERE id = '${id}'`,
  (id) => `UPDATE sessions SET server_seed = 'abc' WHERE id = '${id}'`,
  (id) => `DELETE FROM finishes WHERE id = '${id}'`,
];

async function edit(server, statements) {
  await server.stop();
  await sqlite(server.db, statements.join(";"));
  await server.start();
}

it("a damaged game gives 503, and the others go on", async (t) => {
  const server = await serverFor(t);
  const { api } = server;
  const games = await Promise.all(DAMAGE.map(() => playGame(api, {}, SECOND)));
  const sound = await openGame(api, {}, FIRST);
  await edit(
    server,
    DAMAGE.map((damage, index) => damage(games[index].id)),
  );
  for (const { id } of games) {
    assert.match((await api.refused("storage", "GET", `/sessions/${id}`)).detail, /damaged/);
    await api.refused("storage", "POST", `/sessions/${id}/finish`);
  }
  await api.get("/healthz");
  assert.equal((await api.post(`${sound.path}/finish`)).result.ratio.exact, "7/6");
});

it("a damaged mixture or challenge gives 503, and stops a rebuild", async (t) => {
  const server = await serverFor(t);
  const { api, admin } = server;
  const { id } = await api.post("/bounds", { alpha: 2, instances: MIXTURE });
  await admin.post("/admin/challenges", { id: "week-1", title: "Week 1" });
  await edit(server, [
    "UPDATE mixtures SET document = '[]'",
    "UPDATE challenges SET definition = '{'",
  ]);
  for (const path of [`/bounds/${id}`, "/challenges/week-1"]) {
    await api.refused("storage", "GET", path);
  }
  await playGame(api, { player: "Ada" }, FIRST);
  await server.stop();
  const { status, stderr } = await runBarely(["rebuild", "--db", server.db]);
  assert.deepEqual([status, stderr.includes(id)], [1, true]);
});

it("a host's challenge keeps its id if a later release builds in one of that name", async (t) => {
  const server = await serverFor(t);
  const { challenges } = await server.api.get("/challenges");
  const [{ id }] = challenges;
  await server.admin.post("/admin/challenges", { id: "mine", title: "Mine" });
  await edit(server, [
    `UPDATE challenges SET id = '${id}', definition = json_set(definition, '$.id', '${id}')`,
  ]);
  assert.equal((await server.api.get(`/challenges/${id}`)).title, "Mine");
  assert.equal((await server.api.get("/challenges")).challenges.length, challenges.length);
});
