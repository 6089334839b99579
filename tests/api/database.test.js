import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "node:test";
import { assertSound, dump, sqlite } from "../support/database.js";
import {
  FIRST,
  MIDDLING,
  MIXTURE,
  SECOND,
  claim,
  inParallel,
  openGame,
  playGame,
  range,
} from "../support/games.js";
import { BARELY, run, runBarely, scratchFolder } from "../support/program.js";
import { serverFor } from "../support/server.js";

const NOBODY = 65534;

const newPath = (name = "barely.db") => join(scratchFolder(), name);
const modeOf = (file) => statSync(file).mode & 0o777;
const contents = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
const serve = (db) => runBarely(["serve", "--port", "0", "--db", db], { timeout: 20_000 });

function assertOneLine({ status, stdout, stderr }, ...patterns) {
  assert.deepEqual([status, stdout], [1, ""], stderr);
  for (const pattern of [/^.+\n$/, ...patterns]) assert.match(stderr, pattern);
}

describe("the database", () => {
  it("is for its owner alone, whatever the umask, and is one file after a stop", async (t) => {
    const server = await serverFor(t, { wrapper: ["sh", "-c", 'umask 0; exec "$@"', "sh"] });
    await playGame(server.api, {}, FIRST);
    assert.deepEqual(
      ["", "-wal", "-shm"].map((ending) => modeOf(server.db + ending)),
      [0o600, 0o600, 0o600],
    );
    await server.stop();
    assert.deepEqual(readdirSync(dirname(server.db)), ["barely.db"]);
  });

  it("is for its owner alone when it began as an empty file", async (t) => {
    const db = newPath();
    writeFileSync(db, "", { mode: 0o644 });
    await serverFor(t, { db });
    assert.equal(modeOf(db), 0o600);
  });

  it("can be read with the sqlite3 shell while games go on", async (t) => {
    const { api, db } = await serverFor(t);
    const { id } = await playGame(api, { player: "Zoë", alpha: 2.5 }, SECOND);
    assert.equal(await sqlite(db, "PRAGMA journal_mode"), "wal");
    assert.equal(
      await sqlite(db, "SELECT board, player, id, exact_ratio FROM results"),
      `classic|Zoë|${id}|41/35`,
    );
    assert.equal(
      await sqlite(db, "SELECT release, deadline, weight FROM jobs"),
      "0|1|1\n0|2|5/2\n1|2|5/2",
    );
    await playGame(api, { player: "Bo" }, FIRST);
    assert.equal(await sqlite(db, "SELECT count(*) FROM results"), "2");
  });

  it("gives 503 while someone in that shell holds the write lock", async (t) => {
    const { api, db } = await serverFor(t);
    const shell = spawn("sqlite3", [db]);
    t.after(() => shell.kill());
    shell.stdin.write("BEGIN IMMEDIATE; SELECT 1;\n");
    await once(shell.stdout, "data");
    assert.match((await api.refused("storage", "POST", "/sessions")).detail, /locked/);
    await api.get("/leaderboard");
    shell.stdin.end();
    await once(shell, "close");
    await playGame(api, {}, FIRST);
  });

  it("keeps its log short while boards are read", async (t) => {
    const { api, db } = await serverFor(t);
    for (const index of range(500)) {
      await api.post("/sessions", { player: `P${index}`, jobs: FIRST });
      if (index % 10 === 0) await api.get("/leaderboard?limit=1");
    }
    assert.ok(statSync(`${db}-wal`).size < 8 << 20, "a reader is holding back the checkpoints");
  });

  it("refuses a second server or a rebuild, under any of its names", async (t) => {
    const { api, db } = await serverFor(t);
    const link = newPath("link.db");
    symlinkSync(db, link);
    for (const path of [db, link]) assertOneLine(await serve(path), /another .*server/);
    assertOneLine(await runBarely(["rebuild", "--db", db]), /another .*server/);
    await playGame(api, {}, FIRST);
  });

  it("is refused untouched if it is foreign or newer", async (t) => {
    const server = await serverFor(t);
    await server.stop();
    await sqlite(server.db, "PRAGMA user_version = 9999");
    const [text, foreign, logged] = [newPath(), newPath(), newPath()];
    writeFileSync(text, "My thesis\n".repeat(500));
    await sqlite(foreign, "CREATE TABLE sessions (notes)");
    await sqlite(logged, "PRAGMA journal_mode = WAL; CREATE TABLE notes (text)");

    for (const db of [server.db, text, foreign, logged]) {
      const before = contents(dirname(db));
      const why = db === server.db ? /newer/ : /not a Barely database/;
      assertOneLine(await serve(db), why);
      assertOneLine(await runBarely(["rebuild", "--db", db]), why);
      assertOneLine(await runBarely(["backup", "--db", db, `${db}.copy`]), why);
      assert.deepEqual(contents(dirname(db)), before);
    }
  });

  it("gets one clear line where it cannot be written", async (t) => {
    assertOneLine(await serve(join(scratchFolder(), "missing/barely.db")), /missing\/barely.db/);
    assertOneLine(await serve(scratchFolder()), /directory/);

    // Root may write anywhere, so root tries this as nobody, with a copy that nobody can reach.
    const server = await serverFor(t);
    await server.stop();
    const folder = dirname(server.db);
    copyFileSync(BARELY, join(folder, "barely"));
    const uid = process.getuid() === 0 ? NOBODY : undefined;
    // A coverage build needs a folder where this user can write its counts.
    const counts = join(folder, "counts");
    mkdirSync(counts);
    chmodSync(counts, 0o777);
    t.after(() => chmodSync(folder, 0o700));
    chmodSync(folder, 0o555);
    for (const [name, mode] of [["new.db"], ["barely.db", 0o444], ["barely.db", 0o666]]) {
      if (mode) chmodSync(server.db, mode);
      const options = { uid, timeout: 20_000, env: { GCOV_PREFIX: counts } };
      assertOneLine(
        await run(
          join(folder, "barely"),
          ["serve", "--port", "0", "--db", join(folder, name)],
          options,
        ),
        new RegExp(name),
        /denied|read-?only|folder/,
      );
    }
  });

  it("gets one clear line if it is cut short", async (t) => {
    const server = await serverFor(t);
    await server.stop();
    truncateSync(server.db, 5000);
    assertOneLine(await serve(server.db), /barely.db/, /malformed/);
  });
});

describe("a backup", () => {
  it("is private, and never replaces a file", async (t) => {
    const { db } = await serverFor(t);
    const copy = newPath("it's monday.db");
    assert.equal((await runBarely(["backup", "--db", db, copy])).status, 0);
    assert.equal(modeOf(copy), 0o600);
    const before = contents(dirname(copy));
    for (const out of [copy, db]) {
      assertOneLine(await runBarely(["backup", "--db", db, out]), /exists/);
    }
    assert.deepEqual(contents(dirname(copy)), before);
  });

  it("leaves no file behind when it fails", async (t) => {
    const { db } = await serverFor(t);
    const folder = scratchFolder();
    assertOneLine(
      await run("prlimit", [
        "--fsize=40000",
        BARELY,
        "backup",
        "--db",
        db,
        join(folder, "copy.db"),
      ]),
      /copy.db/,
    );
    assertOneLine(
      await runBarely(["backup", "--db", join(folder, "missing.db"), join(folder, "copy.db")]),
      /missing.db/,
    );
    assertOneLine(
      await runBarely(["backup", "--db", db, join(folder, "missing/copy.db")]),
      /missing.copy.db/,
    );
    assertOneLine(
      await runBarely(["backup", "--db", folder, join(folder, "copy.db")]),
      /directory/,
    );
    assert.deepEqual(readdirSync(folder), []);
  });

  it("of a crashed server holds what was only in its log", async (t) => {
    const server = await serverFor(t);
    const game = await playGame(server.api, { player: "Ada" }, FIRST);
    await server.kill();
    const copy = newPath();
    assert.equal((await runBarely(["backup", "--db", server.db, copy])).status, 0);
    assert.deepEqual(
      await (await serverFor(t, { db: copy })).api.get(`/sessions/${game.id}`),
      game,
    );
  });

  it(
    "copied over a crashed server's file is not mixed with the log left there",
    async (t) => {
      const server = await serverFor(t);
      const play = (count) =>
        inParallel(range(count), 4, (index) =>
          server.api.post("/sessions", { player: `P${count}.${index}`, jobs: FIRST }),
        );
      await play(50);
      const copy = newPath();
      await runBarely(["backup", "--db", server.db, copy]);
      await play(300);
      await server.restart();
      await play(2);
      await server.kill();
      copyFileSync(copy, server.db);

      assertOneLine(await serve(server.db), /barely.db-wal/);
      assert.deepEqual(readFileSync(server.db), readFileSync(copy));
    },
  );
});

describe("a rebuild", () => {
  /** Entries of every kind and standing, and a look at all that is derived from them. */
  async function populate({ api, admin }) {
    await admin.post("/admin/challenges", { id: "week-1", title: "Week 1", par: "7/6" });
    const ada = await claim(api, "Ada");
    for (const { name } of (await api.get("/opponents")).opponents) {
      await playGame(ada, { opponent: name }, SECOND);
    }
    await ada.post("/bounds", { alpha: 2, instances: MIXTURE });
    await ada.post("/sessions", { challenge: "week-1", jobs: MIDDLING });
    await admin.post("/admin/hide", {
      entry: (await api.post("/sessions", { player: "Bo", jobs: FIRST })).id,
    });
    await admin.post("/admin/challenges/week-1", { closes_at: "now" });
    await ada.post("/sessions", { challenge: "week-1", jobs: FIRST });
    await playGame(ada, { mode: "adaptive" }, FIRST);
    const { path } = await openGame(ada, {}, FIRST);
    const boards = (await api.get("/boards")).boards.map(({ id }) => `/leaderboard?board=${id}`);
    const paths = [
      ...boards,
      path,
      "/leaderboard?by=realized",
      "/boards",
      "/overall",
      "/admin/hidden",
      "/admin/results.csv",
    ];
    return () => Promise.all(paths.map((each) => admin.get(each)));
  }

  it("restores every score from the moves", async (t) => {
    const server = await serverFor(t);
    const look = await populate(server);
    const before = await look();
    await server.stop();
    await sqlite(
      server.db,
      `UPDATE scores SET ratio = '{"exact":"9","value":9}'; DELETE FROM bests WHERE player = 1; UPDATE blocks SET size = 77`,
    );
    const { status, stdout } = await runBarely(["rebuild", "--db", server.db]);
    assert.deepEqual([status, stdout.match(/\d+/)[0]], [0, "13"]);
    await assertSound(server.db);
    await server.start();
    assert.deepEqual(await look(), before);
  });

  it("changes nothing if a game cannot be read, and names that game", async (t) => {
    const server = await serverFor(t);
    await populate(server);
    const { id } = await server.api.post("/sessions", { jobs: FIRST });
    await server.stop();
    await sqlite(server.db, "DELETE FROM posts WHERE number = (SELECT max(number) FROM posts)");
    const before = await dump(server.db);
    assertOneLine(await runBarely(["rebuild", "--db", server.db]), new RegExp(id));
    assert.equal(await dump(server.db), before);
  });

  it("makes no database where there is none", async () => {
    const db = newPath();
    assertOneLine(await runBarely(["rebuild", "--db", db]), /barely.db/);
    assert.ok(!existsSync(db));
  });
});
