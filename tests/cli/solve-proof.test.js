// `barely solve --proof`, and what `barely verify` and the independent checker make of its proofs.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { example } from "../support/algorithms.js";
import { runBarely, scratchFolder } from "../support/program.js";
import { assertFails, barely, checkTwice, json } from "./cli.js";

const program = (name) => ["--program", example(name)];

async function prove(flags, more = []) {
  const folder = join(scratchFolder(), "proof");
  const line = ["solve", ...flags.split(" "), ...more, "--proof", folder, "--json"];
  const { status, stdout, stderr } = await runBarely(line);
  assert.deepEqual([status, stderr], [0, ""]);
  const proof = JSON.parse(readFileSync(join(folder, "proof.json"), "utf8"));
  return { solution: JSON.parse(stdout), proof, folder };
}

async function assertProves(proof, ratio) {
  for (const { status, stdout, stderr } of await checkTwice(proof)) {
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(stdout.replaceAll("\n", " "), new RegExp(`worst case of .* is ${ratio}[, ]`));
  }
}

async function assertRejects(proof, changes) {
  for (const [name, change] of Object.entries(changes)) {
    const changed = structuredClone(proof);
    change(changed);
    for (const { status, stdout, stderr } of await checkTwice(changed)) {
      assert.equal(status, 1, `${name}: ${stdout}`);
      assert.doesNotMatch(stderr, /^$|Traceback/, name);
    }
  }
}

const ANY_PROOF = {
  "a lower ratio": (proof) => (proof.ratio = "101/100"),
  "a higher ratio": (proof) => (proof.ratio = "2"),
  "a lower potential": (proof) => (proof.states[5][3] = "-9"),
  "a higher potential": (proof) => (proof.states[5][3] = "9"),
  "a case left out": (proof) => proof.states.pop(),
  "other odds": (proof) => (proof.algorithm.branches = ["1/2", "1/2"]),
  "odds that add up to more than 1": (proof) => (proof.algorithm.branches = ["1", "1"]),
};

test("the proof of Barely-Random's worst case holds, and no changed one does", async () => {
  const { proof, folder } = await prove("--weights 1,2,4 --max-span 2");
  await assertProves(proof, "14/11");
  assert.equal((await json(`eval ${join(folder, "witness.json")}`)).ratio.exact, "14/11");
  await assertFails(1, /This is a proof/, `solve --algorithm ${join(folder, "proof.json")}`);
  await assertRejects(proof, {
    ...ANY_PROOF,
    "a state listed twice": (changed) => changed.states.push(changed.states[0]),
    "a state that comes before its parent": (changed) => (changed.states[0][2] = 1),
    "another policy": (changed) => (changed.algorithm.policies[1] = "edf"),
    "a longer span": (changed) => (changed.rules.max_span = 3),
    "a step that the rules forbid": (changed) => (changed.rules.min_span = 2),
    "weights out of order": (changed) => changed.rules.weights.reverse(),
    "a cycle that does not close": (changed) => changed.cycle.pop(),
    "no cycle": (changed) => (changed.cycle = [[0, 0]]),
    "an attack past the cap": (changed) => (changed.rules.max_jobs = 2),
  });
});

test("a program has the built-in worst case, and its proof holds its table", async () => {
  const { solution, proof } = await prove("--max-span 2", program("barely_random.py"));
  assert.deepEqual([solution.ratio.exact, solution.witness.jobs.length], ["7/6", 2]);
  await assertProves(proof, "7/6");
  await assertRejects(proof, {
    ...ANY_PROOF,
    "another move": (changed) => (changed.algorithm.moves[0][0]["a/b"] = 0),
    "a move left out": (changed) => delete changed.algorithm.moves[1][0]["b/a"],
    "a table for other weights": (changed) => (changed.algorithm.weights = ["1", "3"]),
  });
});

test("a proof under a cap counts jobs, and does not hold for one more", async () => {
  const { proof } = await prove("--weights 1,2,4 --max-span 2 --max-jobs 2");
  assert.equal(proof.counts_jobs, true);
  await assertProves(proof, "7/6");
  await assertRejects(proof, {
    "one more job": (changed) => (changed.rules.max_jobs = 3),
    "no cap": (changed) => (changed.rules.max_jobs = null),
    "every potential raised": (changed) => {
      for (const state of changed.states) state[3] = `${BigInt(state[3].split("/")[0]) + 100n}`;
    },
  });
});

test("no proof holds under rules that were not checked", async () => {
  const { proof } = await prove("--min-span 2 --max-span 2");
  await assertRejects(proof, {
    "an adaptive adversary": (changed) => (changed.rules.mode = "adaptive"),
    "no legal span": (changed) => (changed.rules.max_span = 1),
  });
});

/** @type {[string, string[]?][]} */
const OTHER_PROOFS = [
  ["--weights 1,2,4 --min-span 2 --max-span 2"],
  ["--weights 1,2,4 --max-span 2 --best-p"],
  ["--weights 1,3/2,7 --opponent greedy --max-span 3"],
  ["--weights 1,2,4 --opponent pedf --min-span 2 --max-span 2"],
  ["--weights 1,2,4 --opponent edf --max-jobs 3"],
  ["--alpha 2.414213562373097 --max-span 2"],
  ["--weights 1,2,4 --max-span 2", program("take_turns.py")],
];

test("limits, open spans, long fractions and memory are proven too", async () => {
  for (const [flags, more] of OTHER_PROOFS) {
    const { solution, proof } = await prove(flags, more);
    assert.equal(proof.lead.length > 0, solution.approached, flags);
    await assertProves(proof, solution.ratio.exact);
  }
});

test("where there is no proof, it says why", async () => {
  const folder = join(scratchFolder(), "proof");
  await assertFails(2, /--proof.*does not cover RMix/, `solve --opponent rmix --proof ${folder}`);
  await assertFails(2, /--proof needs a --max-span or --max-jobs/, `solve --proof ${folder}`);
  await assertFails(1, /Cannot write the proof/, `solve --max-span 2 --proof ${folder}/below`);
  const short = await barely(`solve --max-span 9 --memory 1 --seconds 0.2 --proof ${folder}`);
  assert.equal(short.status, 1);
  assert.match(short.stdout, /^The best found/);
  assert.match(short.stderr, /No proof was written, as the answer is only the best found/);
  assert.equal(existsSync(join(folder, "proof.json")), false);
});
