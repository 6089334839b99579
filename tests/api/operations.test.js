import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { sqlite } from "../support/database.js";
import {
  FIRST,
  UNUSED_ID,
  inParallel,
  openGame,
  playGame,
  randomJobs,
  range,
  seeded,
} from "../support/games.js";
import { readMetrics } from "../support/metrics.js";
import { run, runBarely, scratchFolder } from "../support/program.js";
import { ADMIN_TOKEN, serverFor } from "../support/server.js";
import { head, openSocket, rawExchange } from "../support/sockets.js";
import { eventually, past } from "../support/waiting.js";

describe("barely serve", () => {
  it("says where it listens, and nothing more on standard output", async (t) => {
    const server = await serverFor(t);
    await playGame(server.api, {}, FIRST);
    await server.stop("SIGINT");
    assert.equal(server.stdout, `listening on http://127.0.0.1:${server.port}\n`);
    assert.equal(server.stderr, "");
  });

  it("takes each flag from the environment, where the flag itself wins", async (t) => {
    const db = join(scratchFolder(), "from-env.db");
    const env = {
      BARELY_DB: db,
      BARELY_PORT: "0",
      BARELY_RATE_LIMIT: "77",
      BARELY_MAX_BODY: "5000",
      BARELY_SESSION_EXPIRY: "60",
      BARELY_ADMIN_TOKEN: ADMIN_TOKEN,
    };
    const { admin } = await serverFor(t, {
      env,
      flags: { db: null, port: null, "rate-limit": null, "admin-token": null, "max-body": 6000 },
    });
    const limits = await admin.get("/limits");
    assert.deepEqual(
      [limits.requests_per_second, limits.body_bytes, limits.session_expiry_seconds],
      [77, 6000, 60],
    );
    await admin.get("/admin/hidden");
    assert.ok(existsSync(db));
  });

  it("refuses a bad setting by name, before it makes a database", async () => {
    const db = join(scratchFolder(), "never.db");
    const settings = [
      ["port", "65536"],
      ["port", "http"],
      ["admin-token", "fifteen-letters"],
      ["rate-limit", "-1"],
      ["trusted-proxy", "nginx"],
      ["trusted-proxy", "127.0.0.1/33"],
      ["max-body", "0"],
      ["session-expiry", "0"],
      ["max-connections", "0"],
      ["prot", "80"],
    ];
    for (const [flag, value] of settings) {
      const { status, stderr } = await runBarely(["serve", "--db", db, `--${flag}`, value], {
        env: { BARELY_PORT: "0" },
        timeout: 20_000,
      });
      assert.equal(status, 2, `--${flag} ${value}`);
      assert.ok(stderr.includes(flag), stderr);
    }
    assert.ok(!existsSync(db));
  });

  it("says in one line that its log cannot be written", async () => {
    const folder = scratchFolder();
    const { status, stderr } = await runBarely([
      "serve",
      "--port",
      "0",
      "--db",
      join(folder, "barely.db"),
      "--log",
      folder,
    ]);
    assert.equal(status, 1);
    assert.match(stderr, /^.*log.*directory.*\n$/);
  });

  it("says in one line that its port is in use, and can take it again at once after a stop", async (t) => {
    const server = await serverFor(t);
    const { status, stderr } = await runBarely([
      "serve",
      "--port",
      `${server.port}`,
      "--db",
      join(scratchFolder(), "second.db"),
    ]);
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`^.*${server.port}.* in use.*\n$`));
    await server.api.get("/healthz");
    await server.restart({ port: server.port });
    await server.api.get("/healthz");
  });

  it(
    "listens on IPv6",
    {
      skip: !/ lo\n/.test(
        existsSync("/proc/net/if_inet6") ? readFileSync("/proc/net/if_inet6", "utf8") : "",
      ),
    },
    async (t) => {
      const server = await serverFor(t, { flags: { host: "::1" } });
      assert.equal(server.url, `http://[::1]:${server.port}`);
      await server.api.get("/healthz");
    },
  );
});

describe("the limit on open files", () => {
  it("is raised to fit the connections, or else shared with the database", async (t) => {
    for (const [limit, kept] of [
      ["150:", 300],
      ["200:200", 0],
    ]) {
      const server = await serverFor(t, { wrapper: ["prlimit", `--nofile=${limit}`] });
      const idle = await inParallel(range(300), 10, () => openSocket(server));
      await playGame(server.api, { player: "Ada", opponent: "remix" }, randomJobs(seeded(1), 40));
      await server.admin.get("/admin/results.csv");
      assert.ok(idle.filter(({ closed }) => !closed).length >= kept);
      assert.equal(/open files/.test(server.stderr), kept === 0);
    }
  });
});

describe("the metrics", () => {
  it("pass promtool, before any request and after many kinds", async (t) => {
    const { api } = await serverFor(t);
    const check = async () => {
      const { status, stdout, stderr } = await run("promtool", ["check", "metrics"], {
        input: await api.get("/metrics"),
      });
      assert.equal(status, 0, stdout + stderr);
    };
    await check();
    await playGame(api, { player: 'A "name"' }, FIRST);
    await api.send("GET", "/%22%0a");
    await api.send("PUT", "/sessions");
    await check();
  });

  it("count requests, and gain no series from what clients make up", async (t) => {
    const { api } = await serverFor(t);
    const round = async (index) => {
      await playGame(api, { alpha: 2 + index, player: `P${index}` }, FIRST);
      await api.send("GET", `/made-up-${index}`);
      await api.send("GET", `/challenges/made-up-${index}`);
      return readMetrics(api);
    };
    const requests = (metrics) =>
      [...metrics]
        .filter(([name]) => /^barely_\w*requests_total/.test(name))
        .reduce((sum, [, value]) => sum + value, 0);
    await round(0);
    const [before, after] = [await round(1), await round(2)];
    assert.deepEqual([...after.keys()], [...before.keys()]);
    assert.equal(requests(after) - requests(before), 6);
  });
});

describe("the request log", () => {
  it("has a line for each request, and no token, seed or open session's id", async (t) => {
    const log = join(scratchFolder(), "requests.log");
    const server = await serverFor(t, { flags: { log } });
    const { api, admin } = server;
    const { token } = await api.post("/players", { player: "Ada" });
    const { session, path } = await openGame(api.as(token));
    const requests = [
      ["POST", `${path}/slots`, { jobs: [], client_seed: "my-own-seed" }],
      ["GET", path],
      ["DELETE", path],
      ["GET", `${path}/mistyped`],
      ["GET", `/sesions/${session.id}`],
      ["GET", `/challenges/${session.id}`],
      ["GET", `/leaderboard?token=${token}&id=${session.id}`],
      ["GET", `/sessions/${UNUSED_ID}%0aforged`],
    ];
    for (const request of requests) await api.as(token).send(...request);
    await admin.get("/admin/hidden");
    await rawExchange(
      server,
      head("\x1b[2J", "/\x1b[2J", { Connection: "close", Referer: session.id }),
    );
    const { result } = await api.post(`${path}/finish`);
    await server.stop();

    const text = readFileSync(log, "utf8");
    assert.equal(text.trimEnd().split("\n").length, requests.length + 5);
    assert.match(text, /POST.*\/slots.*200/);
    for (const secret of [
      token,
      ADMIN_TOKEN,
      "my-own-seed",
      result.coin.server_seed,
      session.id,
      "\x1b",
    ]) {
      assert.ok(!(text + server.stderr).includes(secret), `the log holds ${secret}`);
    }
  });

  it("goes to standard error for `-`, and is added to after a restart", async (t) => {
    const log = join(scratchFolder(), "requests.log");
    const server = await serverFor(t, { flags: { log: "-" } });
    await server.api.get("/limits");
    await eventually("the line", () => server.stderr.includes("/limits"));
    for (let count = 0; count < 2; count++) {
      await (await server.restart({ log })).api.get("/limits");
    }
    await server.stop();
    assert.equal(readFileSync(log, "utf8").match(/\/limits/g).length, 2);
  });

  it("does not stop play when it cannot be written", async (t) => {
    const { api } = await serverFor(t, { flags: { log: "/dev/full" } });
    assert.equal((await playGame(api, {}, FIRST)).state, "finished");
  });
});

describe("expiry", () => {
  it("comes a week after the last post, and reading does not put it off", async (t) => {
    const { api } = await serverFor(t);
    const { session, path } = await openGame(api);
    assert.equal(Date.parse(session.expires_at) - Date.parse(session.created_at), 7 * 86_400_000);
    await past(session.created_at);
    assert.equal((await api.get(path)).expires_at, session.expires_at);
    await api.post(`${path}/slots`, { jobs: [] });
    assert.ok((await api.get(path)).expires_at > session.expires_at);
  });

  it("takes an abandoned session, from the disk too, and never a finished one", async (t) => {
    const server = await serverFor(t);
    const { api } = server;
    const finished = await playGame(api, { player: "Kept" }, FIRST);
    const stored = await openGame(api, { player: "Abandoned" }, FIRST);
    await server.restart({ "session-expiry": 1 });
    const cached = await openGame(api, { player: "Abandoned" });
    await api.send("POST", `${cached.path}/slots`, { jobs: "none" }); // refused, but now in memory
    await past(cached.session.expires_at);

    for (const { path } of [stored, cached]) {
      assert.match((await api.refused("not_found", "GET", path)).detail, /expire/);
      await api.refused("not_found", "POST", `${path}/slots`, { jobs: [] });
      await api.refused("not_found", "POST", `${path}/finish`);
    }
    const rows = () =>
      sqlite("-readonly", server.db, "SELECT count(*) FROM sessions; SELECT count(*) FROM posts");
    await eventually("the sweep", async () => (await rows()) === "1\n1");
    assert.deepEqual(await api.get(`/sessions/${finished.id}`), finished);
  });
});
