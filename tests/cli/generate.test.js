import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFails, json, output } from "./cli.js";

const ratioOf = async (generate, command) => (await json(command, await output(generate))).ratio;

test("traffic follows its options, and its seed alone decides it", async () => {
  const line = "generate random --jobs 3000 --load 2 --min-span 2 --max-span 5 --weights 1,3,9";
  const { jobs } = await json(`${line} --seed 7`);
  const distinct = (values) => [...new Set(values)].sort();
  assert.equal(jobs.length, 3000);
  assert.deepEqual(distinct(jobs.map((job) => job.deadline - job.release)), [2, 3, 4, 5]);
  assert.deepEqual(distinct(jobs.map((job) => job.weight)), ["1", "3", "9"]);
  assert.ok(Math.abs(jobs.at(-1).release - 1500) < 150);
  assert.deepEqual((await json(`${line} --seed 7`)).jobs, jobs);
  assert.notDeepEqual((await json(`${line} --seed 8`)).jobs, jobs);
});

test("bursty traffic comes in fewer slots", async () => {
  const slotsOf = async (line) =>
    new Set((await json(`generate ${line} --jobs 2000`)).jobs.map((job) => job.release)).size;
  assert.ok((await slotsOf("bursty --burst 20")) * 5 < (await slotsOf("random")));
});

test("each format holds the same instance", async () => {
  const line = "generate bursty --jobs 5000 --weights 0.5,7/3,4";
  const expected = await json("eval -", await output(line));
  assert.equal(expected.job_count, 5000);
  for (const format of ["json", "jsonl"]) {
    assert.deepEqual(await json("eval -", await output(`${line} --format ${format}`)), expected);
  }
});

test("the paper's instances and their mixture reach R(alpha)", async () => {
  assert.equal(
    await output("generate paper --alpha 2.5"),
    "release,deadline,weight\n0,1,1\n0,2,2.5\n",
  );
  assert.equal((await ratioOf("generate paper", "eval -")).exact, "7/6");
  assert.equal(
    (await ratioOf("generate paper --instance 2", "eval - --opponent pedf")).exact,
    "4/3",
  );
  assert.equal((await ratioOf("generate paper --alpha 6/5 --mixture", "bound -")).exact, "71/66");
});

test("n doubling rounds prove (5n/2 + 1)/(2n + 1)", async () => {
  assert.equal(
    (await ratioOf("generate doubling --rounds 10 --mixture", "bound -")).exact,
    "26/21",
  );
  assert.equal((await json("generate doubling --rounds 10")).jobs.length, 21);
  assert.equal((await json("generate doubling --rounds 10 --stop 1")).jobs.length, 4);
});

test("the phi chain forces 1.6 on each deterministic opponent", async () => {
  for (const opponent of ["planm", "greedy", "edf"]) {
    const { value } = await ratioOf(`generate phi-chain --opponent ${opponent} --json`, "eval -");
    assert.ok(value > 1.6, `${opponent}: ${value}`);
  }
  assert.deepEqual((await json("generate phi-chain --length 3")).weights, ["1", "2", "5"]);
});

test("options that do not fit are refused before anything is written", async () => {
  for (const [line, message] of [
    ["zipf", /no family "zipf"/],
    ["random --rounds 3", /--rounds does not apply to the family random/],
    ["random --jobs 10000001", /--jobs must be .* to 10000000/],
    ["random --load 0", /--load must be greater than 0/],
    ["random --load 1e-12", /Raise --load/],
    ["paper --weights 3", /need two --weights/],
    ["paper --mixture --format csv", /always JSON/],
    ["doubling --mixture --rounds 80", /--rounds must be/],
    ["doubling --mixture --stop 1", /not both/],
    ["phi-chain --length 5 --stop 5", /from 0 to 4/],
  ]) {
    await assertFails(2, message, `generate ${line}`);
  }
});
