// How a request is read, and what a bad one is told.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { operations } from "../support/contract.js";
import { dump } from "../support/database.js";
import { FIRST, UNUSED_ID, job, openGame } from "../support/games.js";
import { run } from "../support/program.js";
import { ADMIN_TOKEN, serverFor, sharedServer } from "../support/server.js";
import { chunk, head, openSocket, rawExchange, statuses } from "../support/sockets.js";

const CLOSE = { Connection: "close" };

describe("a body", () => {
  const server = sharedServer();
  const { api } = server;
  const json = '{"alpha": 2.5, "player": "Zoë 李"}';
  const assertRead = ({ rules, player }) =>
    assert.deepEqual([rules.alpha, player], ["5/2", "Zoë 李"]);

  it("is read from plain curl -d, as JSON or as flat fields", async () => {
    const forms = [
      ["-d", json],
      ["-d", "alpha=5/2", "-d", "player=Zoë 李"],
      ["-d", "alpha=2.5", "--data-urlencode", "player=Zoë 李"],
      ["-d", json, "-H", "Expect: 100-continue"],
      ["-d", json, "--http1.0"],
    ];
    for (const form of forms) {
      assertRead(
        JSON.parse(
          (await run("curl", ["-s", "--noproxy", "*", `${server.url}/api/v1/sessions`, ...form]))
            .stdout,
        ),
      );
    }
    assert.deepEqual((await api.post("/sessions", "weights=1,2,4&max_span=3")).rules.weights, [
      "1",
      "2",
      "4",
    ]);
  });

  it("is read with a byte-order mark, in UTF-16, and whatever its Content-Type", async () => {
    const wide = Buffer.from(`\ufeff${json}\r\n`, "utf16le");
    for (const bytes of [
      `\ufeff${json}`,
      ` \n${json}`,
      wide,
      Buffer.from(wide).swap16(),
      wide.subarray(2),
    ]) {
      assertRead(await api.post("/sessions", bytes));
    }
    for (const type of [
      "text/plain",
      "application/json; charset=utf-8",
      "application/x-www-form-urlencoded",
    ]) {
      assertRead(await api.with({ "content-type": type }).post("/sessions", json));
    }
  });

  it("is read in chunks", async () => {
    const start = head("POST", "/api/v1/sessions", { "Transfer-Encoding": "chunked", ...CLOSE });
    const received = await rawExchange(server, start, ...[...json, ""].map(chunk));
    assertRead(JSON.parse(received.split("\r\n\r\n")[1]));
  });

  it("counts null as left out", async () => {
    const fields = {
      alpha: null,
      weights: null,
      player: null,
      jobs: null,
      client_seed: null,
      challenge: null,
    };
    assert.equal((await api.post("/sessions", fields)).state, "open");
  });

  it("has its numbers read exactly", async () => {
    const numbers = [
      ["2.4", "12/5"],
      ["1.1", "11/10"],
      ["1e2", "100"],
      ["3.0", "3"],
      ['"10/4"', "5/2"],
      ["2.414213562373095", "482842712474619/200000000000000"],
    ];
    for (const [text, exact] of numbers) {
      assert.equal((await api.post("/sessions", `{"alpha": ${text}}`)).rules.alpha, exact);
    }
    const { jobs } = await api.post(
      "/sessions",
      '{"jobs": [{"release": 1.0, "deadline": 1e2, "weight": 1}]}',
    );
    assert.deepEqual([jobs[0].release, jobs[0].deadline], [1, 100]);
  });
});

describe("a bad request", () => {
  const server = sharedServer();
  const { api, admin } = server;
  const withJob = (fields) => ({ jobs: [FIRST[0], { ...job(1, 3, 1), ...fields }] });

  it("that cannot be read is told so", async () => {
    const bodies = [
      "{",
      "[]",
      "{'alpha': 2}",
      '{"alpha": 2,}',
      '{"alpha": 2} x',
      '{"alpha": 2, "alpha": 3}',
      '{"alpha": 2\0}',
      Buffer.from('{"player": "\xff\xfe"}', "latin1"),
      Buffer.from("{\xc3", "latin1"),
      Buffer.from([0xff, 0xfe, 0x7b]),
      "player=%ff",
      "alpha=2&alpha=3",
    ];
    for (const body of bodies) await api.refused("unreadable", "POST", "/sessions", body);
  });

  it("is told the field at fault, and changes nothing", async () => {
    const before = await dump(server.db);
    const cases = [
      ["unknown_field", "alpah", { alpah: 2 }, /alpha/],
      ["unknown_field", "jobs[1].dedline", withJob({ dedline: 3 }), /deadline/],
      ["missing_field", "jobs[1].weight", withJob({ weight: null }), /weight/],
      ["missing_field", "jobs[1].release", withJob({ release: null }), /release/],
      ["missing_field", "jobs[1].deadline", withJob({ deadline: null }), /span/],
      ["invalid_value", "jobs[1].deadline", withJob({ deadline: 1 }), /release/],
      ["invalid_value", "jobs[1].deadline", withJob({ deadline: 2.5 }), /whole|integer/],
      ["invalid_value", "jobs[1].release", withJob({ release: -1 }), /0/],
      ["over_limit", "jobs[1].deadline", withJob({ deadline: 4294967297 }), /2,?147,?483,?647/],
      ["against_rules", "jobs[1].weight", withJob({ weight: 3 }), /2/],
      ["invalid_value", "jobs", { jobs: {} }, /list|array/],
      ["invalid_value", "alpha", { alpha: "1/0" }, /./],
      ["invalid_value", "alpha", { alpha: 0.5 }, /1/],
      ["invalid_value", "alpha", { alpha: true }, /number/],
      ["invalid_value", "opponent", { opponent: "gredy" }, /greedy/],
      ["invalid_value", "mode", { mode: "easy" }, /adaptive/],
      ["invalid_value", "p", { p: 2 }, /1/],
      ["against_rules", "alpha", { alpha: 3, weights: [1, 2] }, /weights/],
      ["against_rules", "p", { p: 0.5, opponent: "greedy" }, /barely-random/i],
      ["invalid_value", "challenge", { challenge: "nothing" }, /challenges/],
    ];
    for (const [code, field, body, detail] of cases) {
      const problem = await api.refused(code, "POST", "/sessions", body);
      assert.equal(problem.field, field);
      assert.match(problem.detail, detail);
    }
    assert.equal(await dump(server.db), before);
  });

  it("with an unknown field or parameter is refused on every route", async () => {
    const { session } = await openGame(api);
    await admin.post("/admin/challenges", { id: session.id, title: "Any" });
    for (const { method, path, spec } of operations.filter((each) => each.spec.responses[422])) {
      const target = path.replace("{id}", session.id);
      await admin.refused("unknown_field", method, `${target}?colour=red`);
      const takesFile = spec.requestBody && !spec.requestBody.content["application/json"];
      if (method === "POST" && !takesFile) {
        await admin.refused("unknown_field", method, target, { colour: "red" });
      }
    }
  });

  it("with a field of any wrong type is refused, or harmless, on every route", async (t) => {
    // A server of its own, since some of these requests change its settings.
    const { admin } = await serverFor(t);
    const strange = [
      true,
      -1,
      1e300,
      "",
      "\ud83d\ude00".repeat(400),
      "%s%n",
      [],
      [[]],
      [null],
      [{}],
      {},
    ];
    for (const { path, spec } of operations) {
      const { schema, example } = spec.requestBody?.content["application/json"] ?? {};
      const { session } = await openGame(admin);
      for (const field of Object.keys(schema?.properties ?? {})) {
        const send = (value) =>
          admin.send("POST", path.replace("{id}", session.id), { ...example, [field]: value });
        for (const value of strange) {
          assert.ok((await send(value)).status < 500, `${path}, ${field}`);
        }
      }
    }
  });

  it("that mixes things up is told how to ask", async () => {
    const [{ id }] = (await api.get("/challenges")).challenges;
    const cases = [
      [/one|both/, "GET", `/leaderboard?challenge=${id}&board=classic`],
      [/classic/, "GET", `/leaderboard?challenge=${id}&alpha=2`],
      [/api\/v1\/overall/, "GET", "/leaderboard?challenge=overall"],
      [/200/, "GET", `/leaderboard?board=${"x".repeat(300)}`],
      [/boards/, "GET", "/leaderboard?board=classic:2"],
      [new RegExp(`"${id}"`), "GET", `/challenges/${id}x`],
      [/blank/, "GET", "/challenges?player=%20"],
      [/above 1/, "GET", "/curves?to=1"],
      [/variable/, "POST", "/sessions//slots", { jobs: [] }],
      [/alpha/, "POST", "/sessions", { challenge: "classic", opponent: "edf" }],
      [/first slot/, "POST", "/sessions", { client_seed: "early" }],
      [/barely-random/i, "POST", "/solve", { opponent: "greedy", max_span: 2, best_p: true }],
      [/`par`/, "POST", "/admin/challenges", { id: "x", title: "X", par_status: "open" }],
    ];
    for (const [detail, ...request] of cases) {
      const { status, body } = await admin.send(...request);
      assert.ok([404, 422].includes(status), `${request[1]} gave ${status}`);
      assert.match(body.detail, detail);
    }
  });

  it("with the wrong method is told the right one", async () => {
    for (const { method, path } of operations) {
      const { body, headers } = await admin.send("DELETE", path.replace("{id}", UNUSED_ID));
      assert.equal(body.code, "wrong_method", path);
      assert.ok(headers.allow.includes(method), path);
    }
    assert.match((await api.refused("wrong_method", "GET", "/sessions")).detail, /POST/);
  });

  it("to no route is told where the routes are listed", async () => {
    for (const path of ["/nothing", "/sessions/a/b/c", "/admin", "/%ff"]) {
      assert.match((await api.send("GET", path)).body.detail, /openapi\.json|UTF-8/);
    }
  });
});

describe("the HTTP layer", () => {
  const server = sharedServer();
  const statusOf = async (target) =>
    statuses(await rawExchange(server, head("GET", target, CLOSE)))[0];

  it("does not let a decoded path turn into another", async () => {
    for (const target of [
      "/api/v1/limits%00x",
      "/healthz%00",
      "/api%2Fv1/limits",
      "/../schema/challenges.json",
      "/%2e%2e/schema/challenges.json",
      "/schema/challenges.json",
      "/challenges.json",
      "/\xff",
    ]) {
      assert.ok([400, 404].includes(await statusOf(target)), target);
    }
  });

  it("refuses query values that are repeated, hold NUL or are not UTF-8", async () => {
    for (const query of ["limit=1&limit=2", "limit=1%002", "player=a%00b", "player=%ff", "%ff=1"]) {
      assert.ok(
        [400, 422].includes((await server.api.send("GET", `/leaderboard?${query}`)).status),
        query,
      );
    }
    for (const query of ["limit", "player", "cursor=", "=", "&&"]) {
      assert.ok((await server.api.send("GET", `/leaderboard?${query}`)).status < 500);
    }
  });

  it("keeps a connection open, through errors too, and answers pipelined requests in order", async () => {
    const post = (body) => [
      head("POST", "/api/v1/sessions", { "Content-Length": body.length }),
      body,
    ];
    const received = await rawExchange(
      server,
      head("GET", "/healthz"),
      ...post("{}"),
      head("GET", "/api/v1/nothing"),
      ...post("{"),
      ...post("{}"),
      head("GET", "/api/v1/limits", CLOSE),
    );
    assert.deepEqual(statuses(received), [200, 201, 404, 400, 201, 200]);
  });

  it("lets no header or body of one request count for the next on its connection", async () => {
    const roster = (headers) => head("GET", "/api/v1/admin/roster", headers);
    const received = await rawExchange(
      server,
      roster({ Authorization: `Bearer ${ADMIN_TOKEN}` }),
      roster(),
      roster({ "X-Barely-Token": ADMIN_TOKEN }),
      roster(),
      head("POST", "/api/v1/sessions", { "Content-Length": 1 }),
      "{",
      head("POST", "/api/v1/sessions", CLOSE),
    );
    assert.deepEqual(statuses(received), [200, 401, 200, 401, 400, 201]);
  });

  it("takes a whole URL as the target", async () => {
    for (const target of [`${server.url}/api/v1/limits`, server.url]) {
      assert.equal(await statusOf(target), 200);
    }
  });

  it("answers HEAD without a body", async () => {
    for (const target of ["/", "/healthz", "/api/v1/leaderboard"]) {
      assert.match(
        await rawExchange(server, head("HEAD", target, CLOSE)),
        /^HTTP\/1.1 200 [^]*\r\n\r\n$/,
      );
    }
  });

  it("outlives requests that are not HTTP, or too long to be", async () => {
    const requests = [
      "\x16\x03\x01\0\r\n\r\n",
      "GET\r\n\r\n",
      head("GET", `/${"x".repeat(200_000)}`),
      head("GET", "/", { Long: "x".repeat(200_000) }),
      head("POST", "/api/v1/sessions", { "Content-Length": "-1" }),
      `${head("POST", "/api/v1/sessions", { "Transfer-Encoding": "chunked" })}zz\r\n`,
    ];
    for (const request of requests) {
      const { socket, ended } = await openSocket(server);
      socket.end(request);
      await ended;
    }
    await server.api.get("/healthz");
  });

  it("applies nothing of a request that was cut short", async (t) => {
    // The library misses an end that arrives with the last bytes, and leaves it to the timeout.
    const server = await serverFor(t, { flags: { "request-timeout": 1 } });
    const { path } = await openGame(server.api);
    const connection = await openSocket(server);
    connection.socket.end(
      `${head("POST", `/api/v1${path}/slots`, { "Content-Length": 99 })}{"jobs": []}`,
    );
    await connection.ended;
    assert.equal((await server.api.get(path)).next_slot, 0);
  });

  it("lets a client that hung up before the reply retry", async () => {
    const { path } = await openGame(server.api);
    for (let slot = 0; slot < 30; slot++) {
      const body = JSON.stringify({ slot, jobs: [{ weight: 1, span: 1 }] });
      const { socket } = await openSocket(server);
      socket.write(
        `${head("POST", `/api/v1${path}/slots`, { "Content-Length": body.length })}${body}`,
        () => socket.resetAndDestroy(),
      );
      assert.deepEqual((await server.api.post(`${path}/slots`, body)).job_ids, [slot]);
    }
    assert.equal((await server.api.get(path)).jobs.length, 30);
  });

  it("tells browsers not to guess types, and gives the page a strict policy", async () => {
    assert.equal(
      (await server.api.send("GET", "/limits")).headers["x-content-type-options"],
      "nosniff",
    );
    const policy = (await server.api.send("GET", "/")).headers["content-security-policy"];
    assert.match(policy, /default-src '(self|none)'/);
    assert.doesNotMatch(policy, /unsafe/);
  });
});

describe("large headers", () => {
  const server = sharedServer();

  it("never let a write through without its reply", async () => {
    const seen = new Set();
    for (let size = 11_000; size < 17_000; size += 100) {
      const body = `player=cookie ${size}`;
      const headers = { ...CLOSE, Cookie: `a=${"x".repeat(size)}`, "Content-Length": body.length };
      const received = await rawExchange(server, head("POST", "/api/v1/players", headers), body);
      const [status] = statuses(received);
      const again = await server.api.send("POST", "/players", { player: `cookie ${size}` });
      assert.equal(again.status, status === 201 ? 409 : 201, `${size} bytes gave ${status}`);
      seen.add(status);
    }
    assert.ok(seen.has(201) && seen.has(400));
  });

  it("are refused with their limit", async () => {
    const query = "a=1&".repeat(101);
    const received = await rawExchange(server, head("GET", `/api/v1/limits?${query}`, CLOSE));
    assert.deepEqual(statuses(received), [400]);
    assert.match(received, /12000 bytes or 100 fields/);
  });
});
