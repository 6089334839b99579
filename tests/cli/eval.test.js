import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { FIRST, inParallel, playGame, vectors } from "../support/games.js";
import { BARELY, run, scratchFolder } from "../support/program.js";
import { serverFor } from "../support/server.js";
import { assertFails, json, output } from "./cli.js";

const PAPER = "release,deadline,weight\n0,1,1\n0,2,2\n";

function checkVector(vector, results) {
  const resultOf = (name) => results.find(({ rules }) => rules.opponent === name);
  const { opt, ratio, branches } = resultOf("barely-random");
  assert.deepEqual([opt.exact, ratio.exact], [vector.opt, vector.ratio], vector.name);
  for (const [name, profit] of Object.entries(vector.profit)) {
    const { exact, value } = resultOf(name).expected_profit;
    if (typeof profit === "string") assert.equal(exact, profit, `${vector.name}, ${name}`);
    else assert.ok(Math.abs(value - profit) <= 1e-9 * profit, `${vector.name}, ${name}`);
  }
  for (const { name, schedule } of branches) {
    assert.deepEqual(
      schedule.map(({ slot, job }) => [slot, job]),
      vector.schedule[name],
      vector.name,
    );
  }
}

for (const name of ["two-weights", "many-weights"]) {
  test(`every vector of ${name}, as JSON or as CSV`, () =>
    inParallel(vectors(name), 2, async (vector, index) => {
      const rows = vector.jobs.map((job) => `${job.weight},${job.release},${job.deadline}\n`);
      const { results } = await (index % 2
        ? json("eval - --compare", vector)
        : json(
            `eval - --compare --weights ${vector.weights}`,
            `weight,release,deadline\n${rows.join("")}`,
          ));
      checkVector(vector, results);
    }));
}

test("the table gives the ratio and what became of each job", async () => {
  const text = await output("eval -", PAPER);
  assert.match(text, /^2 jobs with weights 1 and 2, against Barely-Random$/m);
  assert.match(text, /^ratio +1\.166666667 \(7\/6\)$/m);
  assert.match(text, /^greedy +0\.428571429 \(3\/7\) +2$/m);
  assert.match(text, /^ +0 +0 +1 +1 +0 +lost +0$/m);
  assert.doesNotMatch(await output("eval - --no-schedules", PAPER), /lost/);
  assert.match(await output("eval -", await output("generate random --jobs 101")), /only --json/);
});

test("--compare has a row for each opponent, and --p holds for Barely-Random alone", async () => {
  const text = await output("eval - --compare --p 1", PAPER);
  assert.match(text, /^barely-random +2 +1\.500000000 \(3\/2\)/m);
  assert.match(text, /^pedf +3 +1 /m);
  assert.match(text, /^rmix +2\.306852819 /m); // 3 - ln 2
  assert.match(text, /^planm /m);
});

test("an estimate is marked as one", async () => {
  const jobs = await output(
    "generate bursty --jobs 400 --load 3 --max-span 60 --weights 10,11,12,13,14,15,16,17,18,19",
  );
  assert.match(await output("eval - --opponent rmix", jobs), /estimates from \d+ samples/);
});

test("--json prints what the routes return, and a transcript is a file", async (t) => {
  const { api } = await serverFor(t);
  const body = await output("generate bursty --jobs 20 --weights 1,5/2,4 --json");
  assert.equal(
    await output("eval - --json", body),
    (await api.send("POST", "/evaluate", body)).text,
  );
  assert.deepEqual(
    await json("eval - --compare --no-schedules", body),
    await api.post("/compare", { ...JSON.parse(body), schedules: false }),
  );
  const session = await playGame(api, { alpha: 3, p: "1/4" }, FIRST);
  const { coin, realized, ...result } = session.result;
  assert.deepEqual(await json("eval -", session), result);
  assert.equal((await json("eval - --opponent greedy", session)).ratio.exact, "4/3");
});

test("a solution's witness is a file", async () => {
  const solution = await json("solve --weights 1,2,4 --max-span 2");
  assert.deepEqual((await json("eval -", solution)).ratio, solution.witness_ratio);
});

test("a file as a German Excel saves it gives the clean file's result", async () => {
  const path = join(scratchFolder(), "Aufträge.txt");
  const sheet =
    "\ufeffÜbung 3\t\t\t\r\n\r\nName\tWeight\tRelease\tSpan\r\nä\t1,0\t0\t1\r\nö\t2,5\t0\t2\r\n";
  writeFileSync(path, Buffer.from(sheet, "utf16le"));
  assert.deepEqual(
    await json(`eval ${path}`),
    await json("eval -", PAPER.replace(/2\n$/, "5/2\n")),
  );
});

test("a wrong or ambiguous file exits with 1, and names the line and the way out", async () => {
  const ambiguous = "release;span;weight\n0;1;1\n0;2;1,500\n";
  await assertFails(1, /Line 3: .*Set --decimal to point or comma/, "eval -", ambiguous);
  assert.equal((await json("eval - --decimal comma", ambiguous)).rules.alpha, "3/2");
  await assertFails(
    1,
    /Line 3: `weight` is 2, but the rules' weights are 1, 3/,
    "eval - --alpha 3",
    PAPER,
  );
});

test("progress shows on a terminal once the work is long, and is wiped", async () => {
  // The input ends late, so the work counts as long however fast the machine is.
  const slowly = `("$0" generate random --jobs 70000; sleep 0.6) | "$0" eval - --no-schedules`;
  const inTerminal = "import pty, sys; pty.spawn(sys.argv[1:])";
  const { stdout } = await run("python3", ["-c", inTerminal, "sh", "-c", slowly, BARELY]);
  const parts = stdout.split("\r\u001b[K");
  assert.match(parts[1], /^reading: \d+%$/);
  assert.match(parts.at(-1), /^70000 jobs with weights/);
});
