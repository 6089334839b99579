import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { claim } from "../support/games.js";
import { sqlite } from "../support/database.js";
import { run, scratchFolder } from "../support/program.js";
import { serverFor } from "../support/server.js";

const tryClaim = async (api, player) => api.send("POST", "/players", { player });

it("a name that looks like a claimed one cannot be claimed", async (t) => {
  const { api } = await serverFor(t);
  const lookAlikes = {
    Ada: [
      "Ad\u0430",
      "AD\u0410",
      "\u0391da",
      "Ada\u{16FE4}",
      "Ada \u{16FE4}",
      "A\u2D7Fda",
      "Ada\u{1D159}",
    ],
    Bob: ["\u0412ob", "B\u03BFb"],
    Ian: ["lan", "1an"],
    "\u0420\u043E\u0441\u0430": ["Poca"],
  };
  for (const [name, others] of Object.entries(lookAlikes)) {
    await claim(api, name);
    for (const other of others) {
      const { status, body } = await tryClaim(api, other);
      assert.deepEqual([status, body.code], [409, "name_taken"], other);
      assert.ok(body.detail.includes(`"${name}"`), body.detail);
    }
  }
  for (const distinct of [
    "Ad\u00E1",
    "Lan",
    "Ada L",
    "\u0410\u0434\u0430",
    "\u0915\u093F",
    "\u0915\u0941",
  ]) {
    assert.equal((await tryClaim(api, distinct)).status, 201, distinct);
  }
});

it("look-alikes that were claimed before both stay", async (t) => {
  const first = await serverFor(t);
  const tokens = [];
  for (const player of ["Ada", "Other"]) {
    tokens.push((await tryClaim(first.api, player)).body.token);
  }
  await first.stop();
  await sqlite(
    first.db,
    "UPDATE players SET name = 'Ad\u0430', name_key = 'ad\u0430' WHERE name = 'Other'",
  );

  const { api } = await serverFor(t, { db: first.db });
  assert.equal((await tryClaim(api, "\u0391da")).status, 409);
  const names = await Promise.all(tokens.map((token) => api.as(token).get("/players/me")));
  assert.deepEqual(
    names.map(({ player }) => player),
    ["Ada", "Ad\u0430"],
  );
});

it("no name is claimed unchecked while ICU cannot be loaded", async (t) => {
  const { stdout: version } = await run("pkg-config", ["--modversion", "icu-i18n"]);
  const folder = scratchFolder();
  const damaged = join(folder, `libicui18n.so.${parseInt(version)}`);
  writeFileSync(damaged, "not a library");
  const { api } = await serverFor(t, { env: { LD_LIBRARY_PATH: folder } });
  const { status, body } = await tryClaim(api, "Ada");
  assert.equal(status, 503);
  assert.match(body.detail, /ICU did not load \(.*libicui18n/);

  rmSync(damaged);
  assert.equal((await tryClaim(api, "Ada")).status, 201);
  assert.equal((await tryClaim(api, "Ad\u0430")).status, 409);
});
