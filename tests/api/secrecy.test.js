import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { SECOND, job, openGame, postsOf } from "../support/games.js";
import { readMetrics } from "../support/metrics.js";
import { scratchFolder } from "../support/program.js";
import { sharedServer } from "../support/server.js";
import { eventually } from "../support/waiting.js";

const TIME = /\d{4}-\d\d-\d\dT[\d:.]+Z/g;

// The coin decides slot 0, and with it what is pending, expires and can run later on.
const POSTS = postsOf([...SECOND, job(3, 4, "light"), job(3, 6, "heavy"), job(4, 5, "light")]);

describe("an open oblivious session", () => {
  const log = join(scratchFolder(), "requests.log");
  const { api } = sharedServer({ flags: { log } });
  const logLines = () => readFileSync(log, "utf8").split("\n").slice(0, -1);

  /** Every reply that a player can get before the finish, refusals included. */
  async function repliesBeforeFinish(opponent) {
    const created = await api.send("POST", "/sessions", { opponent });
    const path = `/sessions/${created.body.id}`;
    const replies = [created];
    for (const post of POSTS) {
      for (const body of [post, post, { ...post, jobs: [] }, { jobs: [{ weight: 9, span: 1 }] }]) {
        replies.push(await api.send("POST", `${path}/slots`, body));
      }
      for (const each of [path, "/leaderboard", "/boards"]) {
        replies.push(await api.send("GET", each));
      }
    }
    return { session: created.body, path, replies };
  }

  /** The log up to a request of its own, which marks the place. */
  async function logUpToMark() {
    const marks = () => logLines().filter((line) => line.includes("/limits")).length;
    const before = marks();
    await api.get("/limits");
    await eventually("the log", () => marks() > before);
    return logLines();
  }

  /** All that can be seen of one game before its finish, and how its coin then turns out. */
  async function observe(opponent) {
    const [metricsBefore, logBefore] = [await readMetrics(api), await logUpToMark()];
    const { session, path, replies } = await repliesBeforeFinish(opponent);
    const [logAfter, metricsAfter] = [await logUpToMark(), await readMetrics(api)];

    const blank = (text) =>
      text
        .replaceAll(session.id, "ID")
        .replaceAll(session.commitment, "COMMITMENT")
        .replace(TIME, "TIME");
    const seen = {
      replies: replies.map(({ status, headers: { date, ...headers }, text }) =>
        blank(JSON.stringify([status, headers, text])),
      ),
      log: logAfter
        .slice(logBefore.length)
        .map((line) => blank(line).replace(/ [\d.]+$/, " DURATION"))
        .sort(),
      metrics: [...metricsAfter]
        .filter(([name]) => !/seconds_(bucket|sum)|cached_sessions|connections/.test(name))
        .map(([name, value]) => [name, value - (metricsBefore.get(name) ?? 0)])
        .filter(([, change]) => change !== 0),
    };
    const { result } = await api.post(`${path}/finish`);
    assert.ok(!JSON.stringify(seen).includes(result.coin.server_seed));
    return { seen, firstMove: result.realized.schedule[0].job };
  }

  it("gives the same replies, log and metrics under opposite coins", async () => {
    const randomized = (await api.get("/opponents")).opponents.filter((each) => each.randomized);
    assert.deepEqual(
      randomized.map(({ name }) => name),
      ["barely-random", "rmix", "remix"],
    );
    for (const { name } of randomized) {
      await observe(name); // the first game warms the caches, which the metrics count
      const first = await observe(name);
      assert.ok(
        first.seen.log.length >= first.seen.replies.length && first.seen.metrics.length > 0,
      );
      const outcomes = new Set([first.firstMove]);
      for (let tries = 0; outcomes.size < 2; tries++) {
        assert.ok(tries < 100, `${name} always makes the same first move`);
        const next = await observe(name);
        assert.deepEqual(next.seen, first.seen, name);
        outcomes.add(next.firstMove);
      }
    }
  });

  it("has no real move in it, and no route lists it", async () => {
    const { session, path, replies } = await openGame(api, { player: "Ada" }, SECOND);
    assert.ok(replies.every((reply) => !("move" in reply)));
    assert.ok(!("moves" in (await api.get(path))));
    for (const each of [
      "/leaderboard?player=Ada",
      "/boards",
      "/overall",
      "/challenges?player=Ada",
      "/metrics",
    ]) {
      assert.ok(!(await api.send("GET", each)).text.includes(session.id), each);
    }
  });

  it("may not be kept by a shared cache", async () => {
    const { path } = await openGame(api);
    assert.match((await api.send("GET", path)).headers["cache-control"], /no-store|private/);
  });
});
