// Databases that earlier builds wrote, from fixtures/make.js. Each must open whole for ever.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { assertSound, sqlite } from "../support/database.js";
import { FIRST } from "../support/games.js";
import { ROOT, runBarely, scratchFolder } from "../support/program.js";
import { serverFor } from "../support/server.js";

const FOLDER = join(ROOT, "tests/api/fixtures");
const PROSE = ["title", "detail"];

/** `found` without the fields that were added since `recorded`, and with the prose of then. */
function asOf(found, recorded) {
  if (!found || !recorded || typeof found !== "object") return found;
  if (Array.isArray(found)) return found.map((item, index) => asOf(item, recorded[index]));
  const then = ([key, value]) => [
    key,
    PROSE.includes(key) && !("story" in recorded) ? value : asOf(found[key], value),
  ];
  return Object.fromEntries(Object.entries(recorded).map(then));
}

/** A copy whose open sessions were played a moment ago, or they would have expired. */
async function freshCopy(name) {
  const db = join(scratchFolder(), "barely.db");
  copyFileSync(join(FOLDER, `${name}.sqlite`), db);
  const open = "SELECT number FROM sessions WHERE finish IS NULL";
  await sqlite(
    db,
    `UPDATE posts SET posted_at = ${Date.now()} WHERE session IN (${open}); UPDATE sessions SET played_at = ${Date.now()} WHERE finish IS NULL`,
  );
  return db;
}

const names = readdirSync(FOLDER).flatMap((file) => file.match(/^.*(?=\.sqlite$)/) ?? []);

it("there is a fixture for each migration", () => {
  const formats = readdirSync(join(ROOT, "schema/migrations")).map(
    (file) => `format-${parseInt(file, 10)}`,
  );
  assert.deepEqual([...names].sort(), formats.sort(), "run `node tests/api/fixtures/make.js`");
});

for (const name of names) {
  it(`${name} opens whole, can be rebuilt, and its open games go on`, async (t) => {
    const { token, open, replies } = JSON.parse(readFileSync(join(FOLDER, `${name}.json`), "utf8"));
    const server = await serverFor(t, { db: await freshCopy(name) });
    const assertReplies = async () => {
      for (const [path, recorded] of replies) {
        assert.deepEqual(asOf(await server.admin.get(path), recorded), recorded, path);
      }
    };
    await assertReplies();
    await server.stop();
    assert.equal((await runBarely(["rebuild", "--db", server.db])).status, 0);
    await server.start();
    await assertReplies();

    for (const { path, post, reply } of open) {
      assert.deepEqual(asOf(await server.api.post(`${path}/slots`, post), reply), reply);
      await server.api.post(`${path}/slots`, { jobs: [{ weight: "heavy", span: 1 }] });
      const input = JSON.stringify(await server.api.post(`${path}/finish`));
      const { commitment } = new Map(replies).get(path);
      assert.equal(
        (await runBarely(["verify", "-", "--commitment", commitment], { input })).status,
        0,
      );
    }
    assert.equal((await server.api.as(token).post("/sessions", { jobs: FIRST })).player, "Ada");
    await server.api.refused("solutions_hidden", "GET", "/challenges/homework/hint");
    await assertSound(server.db);
  });
}
