import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { greedy, tableOf } from "../support/algorithms.js";
import { FIRST, job, openGame, playGame, randomJobs, seeded } from "../support/games.js";
import { sharedServer } from "../support/server.js";
import { assertFails, barely, json, output } from "./cli.js";

const OTHER_HEX = "ab".repeat(32);

/** "check field" for each failure, once `tamper` has changed a copy of the session. */
async function failuresAfter(session, tamper, flags = "") {
  const copy = structuredClone(session);
  tamper(copy);
  const { status, stdout } = await barely(`verify - --json ${flags}`, copy);
  const { verified, failures } = JSON.parse(stdout);
  assert.deepEqual([status, verified], failures.length ? [1, false] : [0, true]);
  return failures.map(({ check, field }) => `${check} ${field}`);
}

describe("barely verify", () => {
  const server = sharedServer();
  const play = (fields = {}, jobs = FIRST) => playGame(server.api, fields, jobs);

  it("accepts a true game against each opponent, in each mode", async () => {
    const weights = [1, 2.5, 4];
    const jobs = randomJobs(seeded(5), 12, { weights });
    for (const { name } of (await server.api.get("/opponents")).opponents) {
      for (const mode of ["oblivious", "adaptive"]) {
        const session = await play({ opponent: name, mode, weights }, jobs);
        const text = await output(`verify - --commitment ${session.commitment}`, session);
        assert.match(text, /^Verified: 12 jobs/m, `${name}, ${mode}`);
      }
    }
  });

  it("accepts an empty game, a client seed, and a file that PowerShell saved", async () => {
    assert.equal((await json("verify -", await play({}, []))).verified, true);
    const session = await server.api.post("/sessions", { jobs: FIRST, client_seed: "Zoë" });
    const saved = Buffer.from(`\ufeff${JSON.stringify(session, null, 2)}\r\n`, "utf16le");
    assert.match(
      await output("verify -", saved),
      /client seed "Zoë" the coin fell on .*--commitment/s,
    );
  });

  it("and eval find an algorithm's table in a game, however the file was saved", async () => {
    const { id } = await server.api.post("/algorithms", tableOf(greedy));
    const text = JSON.stringify(await play({ opponent: `algorithm:${id}` }));
    for (const file of [`\n${text}`, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, "utf16le")]) {
      assert.equal((await json("verify -", file)).verified, true);
      assert.equal((await json("eval -", file)).ratio.exact, "3/2");
    }
  });

  it("names the one thing that was changed", async () => {
    const session = await play();
    for (const [expected, tamper] of [
      ["commitment result.coin.server_seed", (s) => (s.commitment = OTHER_HEX)],
      ["commitment commitment", (s) => delete s.commitment],
      ["coin result.coin.server_seed", (s) => (s.result.coin.server_seed = "secret")],
      [
        "coin result.coin.branch",
        (s) => (s.result.coin.branch = s.result.coin.branch === "pedf" ? "greedy" : "pedf"),
      ],
      ["jobs jobs[1].weight", (s) => (s.jobs[1].weight = "3")],
      ["jobs jobs[0].id", (s) => s.jobs.shift()],
      ["jobs rules.alpha", (s) => (s.rules.alpha = "3")],
      ["jobs result.rules.max_jobs", (s) => (s.rules.max_jobs = 2)],
      [
        "schedules result.branches[0].schedule[0].job",
        (s) => (s.result.branches[0].schedule[0].job = 0),
      ],
      ["schedules result.realized.schedule", (s) => s.result.realized.schedule.pop()],
      ["schedules result.opt_schedule", (s) => s.result.opt_schedule.pop()],
      ["schedules result.opt_schedule", (s) => delete s.result.opt_schedule],
      ["schedules result.opt_schedule[1]", (s) => (s.result.opt_schedule[1].slot = 2)],
      ["schedules result.opt_schedule[1]", (s) => (s.result.opt_schedule[0].job = 1)],
      ["schedules result.opt_schedule[0]", (s) => (s.result.opt_schedule[0].job = 2)],
      ["ratios result.ratio.exact", (s) => (s.result.ratio = { exact: "5/4", value: 1.25 })],
      ["ratios result.ratio.value", (s) => (s.result.ratio.value += 1e-9)],
      ["ratios result.realized.ratio.exact", (s) => (s.result.realized.ratio.exact = "2")],
      ["ratios result.branches[1].probability", (s) => delete s.result.branches[1].probability],
    ]) {
      assert.deepEqual(await failuresAfter(session, tamper), [expected]);
    }
  });

  it("sees a changed job, and says so for people", async () => {
    const session = await play();
    session.jobs[0].deadline = 2;
    const { status, stdout, stderr } = await barely("verify -", session);
    assert.equal(status, 1);
    assert.match(stdout, /^commitment +ok$/m);
    assert.match(stdout, /result\.ratio\.exact: It says "7\/6", but the replay gives "1"\./);
    assert.match(stderr, /its jobs, rules or client seed were changed/);
  });

  it("sees a changed client seed where it changes the draws", async () => {
    const jobs = Array.from({ length: 60 }, (_, i) => [
      job(2 * i, 2 * i + 1, 1),
      job(2 * i, 2 * i + 2, 2),
    ]);
    const session = await server.api.post("/sessions", { opponent: "remix", jobs: jobs.flat() });
    const failures = await failuresAfter(session, (s) => (s.result.coin.client_seed = "x"));
    assert.ok(failures.some((failure) => failure.startsWith("schedules result.realized.schedule")));
  });

  it("catches a whole other coin only with the commitment that was kept", async () => {
    const [mine, swapped] = [await play(), await play()];
    assert.deepEqual(await failuresAfter(swapped, () => {}), []);
    assert.deepEqual(await failuresAfter(swapped, () => {}, `--commitment ${mine.commitment}`), [
      "commitment commitment",
      "commitment result.coin.server_seed",
    ]);
  });

  it("accepts any optimal schedule", async () => {
    const session = await play({}, [job(0, 5, 1), job(0, 5, 2)]);
    const other = [
      { slot: 2, job: 1 },
      { slot: 4, job: 0 },
    ];
    assert.deepEqual(await failuresAfter(session, (s) => (s.result.opt_schedule = other)), []);
  });

  it("refuses what is not a finished game", async () => {
    await assertFails(1, /still open/, "verify -", (await openGame(server.api)).session);
    await assertFails(1, /not a finished game/, "verify -", { jobs: FIRST });
    await assertFails(1, /not a JSON object/, "verify -", "release,span,weight\n");
  });
});
