// `barely optimal`: its values, its limits, the files that it writes, and its sweep.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { scratchFolder } from "../support/program.js";
import { assertFails, interrupted, json, output } from "./cli.js";

const ends = ({ lower, upper }) => [lower.exact, upper.exact];
const twoWeights = (alpha) => 1 + (alpha - 1) / (alpha ** 2 + alpha);

function assertHolds({ lower, upper }, value) {
  assert.ok(lower.value <= value + 1e-12 && value <= upper.value + 1e-12);
}

describe("barely optimal", () => {
  for (const [weights, least, most, deterministic, randomized] of [
    ["1,2", 1, 3, "4/3", "7/6"],
    ["1,2", 2, 2, "6/5", "10/9"],
    ["1,2", 3, 3, "7/6", "17/15"],
    ["1,2,4", 1, 2, "10/7", "6/5"],
    ["1,2,4", 1, 3, "10/7", "6/5"],
    ["1,2,5", 1, 3, "3/2", "6/5"],
    ["1,2,4,8", 1, 2, "22/15", "17/14"],
    ["5,6,7,9,12", 1, 2, "24/17", "239/204"],
    ["5,6,7,9,12", 1, 3, "24/17", "233/198"],
    ["17,73,94", 1, 3, "90/73", "883341/767792"],
    ["7", 1, 4, "1", "1"],
    ["1,2,4", 1, 1, "1", "1"],
  ]) {
    it(`proves ${randomized} for weights ${weights} and spans ${least}–${most}`, async () => {
      const folder = scratchFolder();
      const rules = `--weights ${weights} --min-span ${least} --max-span ${most}`;
      const found = await json(`optimal ${rules} --proof ${folder}`);
      assert.deepEqual(
        [ends(found.deterministic), ends(found.randomized), found.stopped],
        [[deterministic, deterministic], [randomized, randomized], null],
      );
      assert.equal((await json(`verify ${folder}/proof.json`)).claim, found.summary);
      const { ratio } = await json(`bound ${folder}/mixture.json`);
      const share = ratio.value / found.randomized.lower.value;
      assert.ok(share >= 0.999 && share <= 1, `the mixture proves ${ratio.value}`);
    });
  }

  it("says what it found in words", async () => {
    const words = (await output("optimal --alpha 2.5 --max-span 2")).replace(/\s+/g, " ");
    assert.match(words, /weights 1 and 2\.5, .* deterministic ratio is exactly 7\/5, /);
    assert.match(words, /randomized 1\.171428571 \(41\/35\) 1\.171428571 \(41\/35\)/);
  });

  it("never says `exactly` of ends that differ", async () => {
    const words = await output("optimal --alpha 2.414213562373095 --max-span 2");
    assert.match(words.replace(/\s+/g, " "), /randomized ratio is between 1\.17157287\d+ and /);
  });

  for (const [limit, stopped] of [
    ["--seconds 0.001", "time"],
    ["--memory 1", "memory"],
  ]) {
    it(`gives a certified interval when the ${stopped} runs out`, async () => {
      const folder = scratchFolder();
      const found = await json(`optimal --weights 1,2,4 --max-span 4 ${limit} --proof ${folder}`);
      assert.equal(found.stopped, stopped);
      assertHolds(found.randomized, 6 / 5);
      assertHolds(found.deterministic, 10 / 7);
      assert.match(
        (await json(`verify ${folder}/proof.json`)).claim,
        /randomized ratio is between/,
      );
    });
  }

  it("gives the intervals so far on Ctrl-C", async () => {
    const found = await interrupted("optimal --weights 1,2,4,8 --max-span 4");
    assert.equal(found.stopped, "interrupt");
    assertHolds(found.randomized, 17 / 14);
  });

  it("refuses what it cannot start on, and says what would fit", async () => {
    for (const [message, flags] of [
      [/Add --max-span/, "--weights 1,2,4"],
      [
        /3 weights, --max-span may be up to 5\. .* 6, there may be 2 weights/,
        "--weights 1,2,4 --max-span 6",
      ],
      [/2 weights, --max-span may be up to 7\.$/m, "--max-span 2000000000"],
      [/--min-span/, "--min-span 3 --max-span 2"],
      [/no option --opponent/, "--max-span 2 --opponent greedy"],
      [/--sweep must be/, "--sweep 1.1:4 --max-span 2"],
      [/--sweep must start above 1/, "--sweep 1:4:1 --max-span 2"],
      [/--sweep must start above 1/, "--sweep 2:4:0 --max-span 2"],
      [/--sweep sets the weights/, "--sweep 2:4:1 --weights 1,2 --max-span 2"],
      [/leave --sweep out/, "--sweep 2:4:1 --max-span 2 --proof folder"],
      [/--powers goes with --sweep/, "--powers 3 --max-span 2"],
    ]) {
      await assertFails(2, message, `optimal ${flags}`);
    }
    await assertFails(1, /\/dev\/null\/x/, "optimal --max-span 2 --proof /dev/null/x");
  });
});

describe("the sweep", () => {
  async function rowsOf(flags) {
    const [header, ...lines] = (await output(`optimal ${flags}`)).trim().split("\n");
    const names = header.split(",");
    return lines.map((line) => Object.fromEntries(line.split(",").map((v, i) => [names[i], v])));
  }

  it("meets the conjectured formula for three weights", async () => {
    const rows = await rowsOf("--sweep 1.25:4:0.25 --max-span 3");
    assert.equal(rows.length, 12);
    for (const row of rows) {
      const alpha = Number(row.alpha);
      const formula = Math.max(
        twoWeights(alpha ** 2),
        1 + (2 * (alpha - 1)) / (2 * alpha ** 2 + alpha),
      );
      const [top, bottom] = row.randomized_exact.split("/");
      assert.ok(Math.abs(top / bottom - formula) < 1e-14, row.alpha);
      assert.ok(
        row.randomized_lower <= formula + 1e-14 && formula <= +row.randomized_upper + 1e-14,
      );
    }
    assert.deepEqual([rows[3].alpha, rows[3].barely_random], ["2", "1.292307692308"]);
  });

  it("gives the paper's curve for two", async () => {
    const { rows, stopped } = await json("optimal --sweep 3/2:3:1/2 --powers 1 --max-span 2");
    const expected = ["17/15", "7/6", "41/35", "7/6"];
    assert.deepEqual(
      rows.map((row) => row.randomized.upper.exact),
      expected,
    );
    assert.deepEqual(
      rows.map((row) => row.barely_random.exact),
      expected,
    );
    assert.equal(stopped, null);
  });
});

describe("the optimal algorithm", () => {
  const folder = scratchFolder();
  const flag = `--algorithm ${join(folder, "algorithm.json")}`;
  before(() => output(`optimal --weights 1,2,4 --max-span 3 --proof ${folder}`));

  it("has the ratio 6/5 on each instance of its mixture", async () => {
    const { instances } = JSON.parse(readFileSync(join(folder, "mixture.json"), "utf8"));
    assert.ok(instances.length > 1);
    for (const { jobs } of instances) {
      const { ratio, bound } = await json(`eval - ${flag}`, { jobs });
      assert.deepEqual([ratio.exact, bound.exact], ["6/5", "6/5"]);
    }
  });

  it("skips idle slots, and refuses a job outside its rules", async () => {
    const pair = (release) => [
      { release, span: 1, weight: 1 },
      { release, span: 2, weight: 2 },
    ];
    const { opt, ratio } = await json(`eval - ${flag}`, { jobs: [...pair(2e9), ...pair(0)] });
    assert.deepEqual([opt.exact, ratio.exact], ["6", "6/5"]);
    await assertFails(1, /span/, `eval - ${flag}`, { jobs: [{ release: 0, span: 4, weight: 1 }] });
    await assertFails(1, /3/, `eval - ${flag}`, { jobs: [{ release: 0, span: 1, weight: 3 }] });
  });

  it("has a worst case that `barely solve` finds", async () => {
    const { ratio, bound } = await json(`solve ${flag}`);
    assert.deepEqual([ratio.exact, bound.exact], ["6/5", "6/5"]);
  });

  it("is refused if its file claims a better ratio", async () => {
    const file = JSON.parse(readFileSync(join(folder, "algorithm.json"), "utf8"));
    await assertFails(1, /proof does not hold/, "solve --algorithm -", {
      ...file,
      ratio: "7/6",
    });
  });
});
