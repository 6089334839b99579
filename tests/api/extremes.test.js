// Whatever the server accepts, it must be able to read back, list and rebuild.
import assert from "node:assert/strict";
import { it } from "node:test";
import { FIRST, MIXTURE, job, playGame, range } from "../support/games.js";
import { runBarely } from "../support/program.js";
import { serverFor } from "../support/server.js";

const big = (less) => `${10n ** 24n - BigInt(less)}`;
const WIDEST = [`1/${big(1)}`, big(3)];

const RULES = {
  "one weight": { weights: [3] },
  "an α of 48 digits": { weights: WIDEST },
  "a ratio of 48 digits": { weights: WIDEST, opponent: "edf", max_jobs: 2 ** 31 - 1 },
  "an α next to 1": { alpha: `${big(1)}/${big(2)}` },
  "a tiny p": { p: `1/${big(1)}`, max_span: 2 ** 31 - 1 },
  "the most weights": {
    weights: range(1024).map((index) => `${index + 1}/${big((index % 8) + 1)}`),
    opponent: "remix",
  },
};

const MIXTURES = {
  "probabilities of 48 digits, once normalised": {
    alpha: 2,
    instances: MIXTURE.map(({ jobs }, index) => ({ probability: WIDEST[index], jobs })),
  },
  "an α of 48 digits": { weights: WIDEST, instances: MIXTURE },
  "1,100 weights taken from its jobs": {
    instances: [{ probability: 1, jobs: range(1100).map((slot) => job(slot, slot + 1, slot + 1)) }],
  },
  "no jobs": { instances: [{ probability: 1, jobs: [] }] },
  "an impossible instance": { alpha: 2, instances: [...MIXTURE, { probability: 0, jobs: FIRST }] },
};

async function assertKept(server, path, entry) {
  const look = () =>
    Promise.all([path, `/${entry.ranking.url}`, "/boards"].map((each) => server.api.get(each)));
  const before = await look();
  assert.deepEqual(before[0], entry);
  await server.admin.get(`/admin/results.csv?board=${entry.ranking.board}`);
  await server.stop();
  const { status, stderr } = await runBarely(["rebuild", "--db", server.db]);
  assert.equal(status, 0, stderr);
  await server.start();
  assert.deepEqual(await look(), before);
}

for (const [name, rules] of Object.entries(RULES)) {
  it(`a game with ${name} is kept`, async (t) => {
    const server = await serverFor(t);
    const game = await playGame(server.api, { ...rules, player: "Ada" }, [
      ...FIRST,
      job(0, 2, "light"),
    ]);
    await server.api.post("/sessions", game.rules);
    await assertKept(server, `/sessions/${game.id}`, game);
  });
}

for (const [name, mixture] of Object.entries(MIXTURES)) {
  it(`a mixture with ${name} is kept, or refused`, async (t) => {
    const server = await serverFor(t);
    const { status, body } = await server.api.send("POST", "/bounds", {
      ...mixture,
      player: "Ada",
    });
    if (status === 201) await assertKept(server, `/bounds/${body.id}`, body);
    else assert.deepEqual([status, (await server.api.get("/boards")).boards], [422, []]);
  });
}
