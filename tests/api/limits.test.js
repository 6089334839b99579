// Each stated limit is allowed, and one more is refused, under a memory cap.
import assert from "node:assert/strict";
import { it } from "node:test";
import { cappedServer } from "../soak/overload.js";
import { FIRST, job, openGame, range } from "../support/games.js";
import { chunk, head, rawExchange, statuses } from "../support/sockets.js";

const mixture = (instances, jobs) => ({
  store: false,
  alpha: 2,
  instances: range(instances).map(() => ({
    probability: 1,
    jobs: range(jobs).map((slot) => job(slot, slot + 1, 1)),
  })),
});

/** For each limit, a request of a given size. */
const REQUESTS = {
  deadline: (size) => ["POST", "/sessions", { jobs: [job(0, size, 1)] }],
  digits: (size) => ["POST", "/sessions", { alpha: "9".repeat(size), jobs: FIRST }],
  weights: (size) => [
    "POST",
    "/sessions",
    { weights: range(size).map((index) => index + 1), jobs: FIRST },
  ],
  name_characters: (size) => ["POST", "/sessions", { player: "é".repeat(size) }],
  client_seed_bytes: (size) => [
    "POST",
    "/sessions",
    { client_seed: `é${"x".repeat(size - 2)}`, jobs: FIRST },
  ],
  page_entries: (size) => ["GET", `/leaderboard?limit=${size}`],
  mixture_instances: (size) => ["POST", "/bounds", mixture(size, 1)],
  mixture_jobs: (size) => ["POST", "/bounds", mixture(1, size)],
  solve_seconds: (size) => ["POST", "/solve", { max_span: 1, seconds: size }],
};

it("the limits are the documented ones", async (t) => {
  const {
    body_bytes,
    session_jobs,
    session_posts,
    deadline,
    digits,
    weights,
    name_characters,
    client_seed_bytes,
  } = await (await cappedServer(t)).api.get("/limits");
  assert.deepEqual(
    [
      body_bytes,
      session_jobs,
      session_posts,
      deadline,
      digits,
      weights,
      name_characters,
      client_seed_bytes,
    ],
    [2 ** 20, 100_000, 100_000, 2 ** 31 - 1, 24, 1024, 40, 64],
  );
});

it("a field at its limit is taken, and past it refused with the limit's value", async (t) => {
  const { api } = await cappedServer(t);
  const limits = await api.get("/limits");
  for (const [name, request] of Object.entries(REQUESTS)) {
    const within = await api.send(...request(limits[name]));
    assert.ok(within.status < 300, `${name}: ${within.text.slice(0, 300)}`);
    const { status, body } = await api.send(...request(limits[name] + 1));
    assert.equal(status, 422, name);
    assert.ok(body.detail.replaceAll(",", "").includes(limits[name]), `${name}: ${body.detail}`);
  }
});

it("a body at its limit is read, and one byte more is refused, whole or in chunks", async (t) => {
  const server = await cappedServer(t);
  const { body_bytes } = await server.api.get("/limits");
  const start = (headers) => head("POST", "/api/v1/sessions", { Connection: "close", ...headers });
  await server.api.post("/sessions", "{}".padEnd(body_bytes));
  for (const [size, status] of [
    [body_bytes, 201],
    [body_bytes + 1, 413],
  ]) {
    const received = await rawExchange(
      server,
      start({ "Transfer-Encoding": "chunked" }),
      chunk("{}"),
      chunk(" ".repeat(size - 2)),
      chunk(""),
    );
    assert.deepEqual(statuses(received), [status]);
  }
  // The length alone is enough: no byte of the body is sent.
  for (const expect of [{}, { Expect: "100-continue" }]) {
    assert.deepEqual(
      statuses(await rawExchange(server, start({ "Content-Length": body_bytes + 1, ...expect }))),
      [413],
    );
  }
});

it("a route that takes no jobs takes 128 KiB", async (t) => {
  const { api } = await cappedServer(t);
  await api.post("/players", '{"player": "Ada"}'.padEnd(2 ** 17));
  await api.refused("too_large", "POST", "/players", '{"player": "Bo"}'.padEnd(2 ** 17 + 1));
});

it("--max-body moves that limit, and the refusal names it", async (t) => {
  const { api } = await cappedServer(t, { "max-body": 2000 });
  await api.post("/sessions", "{}".padEnd(2000));
  assert.match(
    (await api.refused("too_large", "POST", "/sessions", "{}".padEnd(2001))).detail,
    /2,?000.*max-body/,
  );
});

it("a session takes its limit of jobs and no more, and can then be finished", async (t) => {
  const { api } = await cappedServer(t);
  const { session_jobs } = await api.get("/limits");
  const { path } = await openGame(api);
  const jobs = range(session_jobs / 5).map((index) => ({
    weight: 1 + (index % 2),
    span: 1 + (index % 9),
  }));
  for (let count = 0; count < 5; count++) await api.post(`${path}/slots`, { jobs });
  await api.refused("over_limit", "POST", `${path}/slots`, { jobs: jobs.slice(0, 1) });
  assert.equal((await api.post(`${path}/finish`)).result.job_count, session_jobs);
});

it("no slot can be posted past the last deadline", async (t) => {
  const { api } = await cappedServer(t);
  const { deadline } = await api.get("/limits");
  const { path } = await openGame(api, {}, [job(deadline - 1, deadline, 1)]);
  for (const post of [
    { jobs: [] },
    { jobs: [{ weight: 1, span: 1 }] },
    { slot: deadline + 1, jobs: [] },
  ]) {
    assert.equal((await api.send("POST", `${path}/slots`, post)).status, 422);
  }
  assert.equal((await api.post(`${path}/finish`)).result.opt.exact, "1");
});
