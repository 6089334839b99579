// `barely bound`, as a researcher runs it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { FIRST, SECOND, job } from "../support/games.js";
import { ROOT, runBarely } from "../support/program.js";

const PAPER = {
  instances: [
    { probability: 3, jobs: FIRST },
    { probability: 3, jobs: SECOND },
  ],
};

/** @type {(mixture: object, ...flags: string[]) => ReturnType<typeof runBarely>} */
const bound = (mixture, ...flags) =>
  runBarely(["bound", "-", ...flags], { input: JSON.stringify(mixture) });

/** @type {(mixture: object, ...flags: string[]) => Promise<any>} */
const prove = async (mixture, ...flags) =>
  JSON.parse((await bound(mixture, "--json", ...flags)).stdout);

/** Any half of these jobs may run before the instances part. @param {number} count */
function tangle(count) {
  const jobs = Array.from({ length: count }, (_, i) => job(0, count / 2 + i, i + 1));
  const lists = [jobs, [...jobs, job(count / 2, count, 1)]];
  return { instances: lists.map((list) => ({ probability: 1, jobs: list })) };
}

test("the paper's Proposition 1 gives the strategy that the manual shows", async () => {
  const reply = await prove(PAPER);
  const figures = [reply.expected_opt, reply.best_online, reply.ratio, ...reply.probabilities];
  assert.deepEqual(
    figures.map((figure) => figure.exact),
    ["7/2", "3", "7/6", "1/2", "1/2"],
  );
  const manual = readFileSync(join(ROOT, "docs/solver.md"), "utf8");
  assert.deepEqual(reply.strategy, JSON.parse(/```json\n(\[[^`]*)```/.exec(manual)?.[1] ?? ""));
});

test("its own output is a valid input", async () => {
  const reply = await prove({ ...PAPER, alpha: "5/2" });
  assert.deepEqual(await prove(reply), reply);
});

test("flags override the file's weights", async () => {
  const reply = await prove({ ...PAPER, alpha: 5 }, "--alpha", "2");
  assert.equal(reply.ratio.exact, "7/6");
});

test("people get the figures and the tree", async () => {
  const { stdout: input } = await runBarely(["generate", "paper", "--mixture"]);
  const { status, stdout } = await runBarely(["bound", "-"], { input });
  assert.equal(status, 0);
  assert.match(stdout, /lower bound +1\.166666667 \(7\/6\)/);
  assert.match(stdout, /from slot 1, instance 1 \(probability 1\/2\)\n +sees +\(1, 2, 2\)/);
});

test("too much work is refused, and --memory allows more", async () => {
  const refused = await bound(tangle(12), "--memory", "1");
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /too many choices to weigh in 1 MB/);
  assert.equal((await bound(tangle(12))).status, 0);
  assert.match((await bound(tangle(1000))).stderr, /64 MB/);
  assert.match((await bound(tangle(12), "--seconds", "1e-9")).stderr, /Raise --seconds/);
});

test("each limit, plus one, is refused by name", async () => {
  const one = { probability: 1, jobs: [job(0, 1, 1)] };
  /** @param {object[]} jobs */
  const only = (jobs) => ({ instances: [{ probability: 1, jobs }] });
  /** @type {[number, (size: number) => object][]} */
  const limits = [
    [256, (size) => ({ instances: Array(size).fill(one) })],
    [10000, (size) => only(Array(size).fill(job(0, 1, 1)))],
    [1024, (size) => only(Array.from({ length: size }, (_, i) => job(0, 1, i + 1)))],
  ];
  for (const [limit, make] of limits) {
    assert.equal((await prove(make(limit))).ratio.exact, "1");
    assert.match((await bound(make(limit + 1))).stderr, new RegExp(`limit is ${limit}`));
  }
});

test("a fault says where it is", async () => {
  const late = await bound(
    { instances: [PAPER.instances[0], { probability: 1, jobs: [job(2, 2, 1)] }] },
    "--alpha=2",
  );
  assert.equal(late.status, 1);
  assert.match(late.stderr, /instances\[1\]\.jobs\[0\]\.deadline/);
  assert.match((await bound({ ...PAPER, aplha: 3 })).stderr, /alpha/);
  assert.match((await bound({ ...PAPER, rules: 3 })).stderr, /must be an object/);
  assert.equal((await bound(PAPER, "--alpha", "1")).status, 2);
});

test("a single instance is told what a mixture is, and sent to eval", async () => {
  const csv = "release,deadline,weight\n0,1,1\n";
  for (const input of [csv, JSON.stringify(FIRST), JSON.stringify({ jobs: FIRST })]) {
    const { status, stderr } = await runBarely(["bound", "-"], { input });
    assert.equal(status, 1);
    assert.match(stderr, /not a mixture.*`instances`.*`barely eval`/s);
  }
});
