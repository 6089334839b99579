// `barely solve`, as a researcher runs it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { BARELY, isSanitized, run, runBarely, scratchFolder } from "../support/program.js";
import { interrupted, json } from "./cli.js";

const solve = (flags) => json(`solve ${flags}`);
const evaluate = async (witness) => (await json("eval -", witness)).ratio;

test("a worst case comes with a witness that eval confirms", async () => {
  const solution = await solve("--weights 1,2,4 --max-span 3");
  assert.deepEqual(
    [solution.status, solution.ratio.exact, solution.approached, solution.states, solution.stopped],
    ["worst case", "84/65", false, 1030, null],
  );
  assert.deepEqual(await evaluate(solution.witness), solution.ratio);
});

test("a worst case that is only approached says so", async () => {
  const solution = await solve("--weights 1,2,4 --min-span 2 --max-span 2");
  assert.deepEqual([solution.ratio.exact, solution.approached], ["7/6", true]);
  assert.match(solution.summary, /only approached.*within 0\.1%/);
  const reached = await evaluate(solution.witness);
  assert.deepEqual(reached, solution.witness_ratio);
  assert.ok(reached.value < 7 / 6 && reached.value >= (0.999 * 7) / 6);
});

test("--max-jobs is exact without a longest span", async () => {
  const solution = await solve("--opponent edf --alpha 3 --max-jobs 5");
  assert.deepEqual([solution.status, solution.ratio.exact], ["worst case", "9/5"]);
  assert.deepEqual(await evaluate(solution.witness), solution.ratio);
});

test("--best-p rediscovers the paper's bias, and finds another for three weights", async () => {
  const two = await solve("--alpha 3 --max-span 3 --best-p");
  assert.deepEqual([two.best_p.exact, two.ratio.exact, two.rules.p], ["4/7", "7/6", null]);
  const three = await solve("--weights 1,2,4 --max-span 3 --best-p");
  assert.deepEqual([three.best_p.exact, three.ratio.exact], ["17/33", "33/26"]);
  assert.deepEqual(await evaluate(three.witness), three.ratio);
});

for (const opponent of ["rmix", "remix", "planm"]) {
  test(`${opponent} gets a search, never a worst case`, async () => {
    const solution = await solve(`--opponent ${opponent} --max-span 2 --seconds 0.2 --seed 7`);
    assert.deepEqual([solution.status, solution.states], ["best found", 0]);
    assert.doesNotMatch(JSON.stringify(solution), /worst/);
    assert.deepEqual(await evaluate(solution.witness), solution.ratio);
  });
}

test("people get a sentence and a table, and --witness saves a file for eval", async () => {
  const file = join(scratchFolder(), "witness.json");
  const { stdout } = await runBarely(["solve", "--min-span=3", "--max-span=3", "--witness", file]);
  assert.match(stdout, /^The worst case of Barely-Random is 49\/43, over instances of any length/);
  assert.match(stdout, /release +deadline +weight\n( +\d+){3}\n/);
  assert.match((await runBarely(["eval", file])).stdout, /49\/43/);

  const lost = await runBarely(["solve", "--witness", join(file, "below")]);
  assert.equal(lost.status, 1);
  assert.match(lost.stderr, /Cannot write the witness/);
});

test("the memory limit binds", { skip: isSanitized() }, async () => {
  const command = `ulimit -v 150000; exec "$0" solve --weights 1,2,4 --memory 16 --seconds 2 --json`;
  const { status, stdout } = await run("sh", ["-c", command, BARELY]);
  assert.equal(status, 0);
  assert.equal(JSON.parse(stdout).status, "best found");
  assert.ok(JSON.parse(stdout).solved_span < 5);
});

test("wrong flags are named", async () => {
  /** @type {[string, RegExp][]} */
  const cases = [
    ["--best-p --opponent greedy", /--best-p.*greedy has none/],
    ["--best-p --p 1/2", /--best-p.*--p/],
    ["--seconds 0", /--seconds must be above 0/],
    ["--memory lots", /--memory/],
    ["--min-span 3 --max-span 2", /no job would be allowed/],
  ];
  for (const [flags, message] of cases) {
    const { status, stdout, stderr } = await runBarely(["solve", ...flags.split(" ")]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

test("Ctrl-C ends with the best found so far", async () => {
  const solution = await interrupted("solve --weights 1,2,4 --seconds 100");
  assert.deepEqual([solution.status, solution.stopped], ["best found", "interrupt"]);
  assert.deepEqual(await evaluate(solution.witness), solution.witness_ratio);
});

test("a terminal shows progress, and it is wiped before the answer", async () => {
  const command = `"$PROGRAM" solve --opponent rmix --seconds 0.6`;
  const { stdout } = await run("script", ["-qec", command, "/dev/null"], {
    env: { PROGRAM: BARELY },
  });
  assert.match(stdout, /searching, instances tried: \d+/);
  assert.ok(stdout.includes("\r\u001b[KThe best found"));
});

test("the text for people echoes the weights as they were read", async () => {
  const { stdout } = await runBarely(["solve", "--weights=1,2,5,6,25", "--max-jobs=2"]);
  assert.match(stdout, /^Witness: \d jobs? with weights 1, 2, 5, 6 and 25\.$/m);
});
