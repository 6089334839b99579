// `barely verify` and the independent checker must agree on each proof, true or false.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { scratchFolder } from "../support/program.js";
import { assertFails, barely, checkTwice, output } from "./cli.js";

async function prove(flags) {
  const folder = scratchFolder();
  await output(`optimal ${flags} --proof ${folder}`);
  return JSON.parse(readFileSync(join(folder, "proof.json"), "utf8"));
}

/** A fraction, moved by a part in 10^30: far less than doubles can see. */
function nudged(fraction, sign) {
  const [top, bottom = 1n] = fraction.split("/").map(BigInt);
  return `${top * 10n ** 30n + BigInt(sign)}/${bottom * 10n ** 30n}`;
}

/** Moves odds from one pair to another, so that they still add up to 1. */
function shift([first, second]) {
  first[first.length - 1] = nudged(first.at(-1), 1);
  const bottom = BigInt(first.at(-1).split("/")[1]);
  const [top, under = 1n] = second.at(-1).split("/").map(BigInt);
  second[second.length - 1] = `${top * bottom - under}/${under * bottom}`;
}

const withTwo = (items, key) => items.find((item) => item[key].length > 1)[key];

const CHANGES = {
  "the odds of a move": ({ randomized: { upper } }) => shift(withTwo(upper.choices, "moves")),
  "the odds of a buffer": ({ randomized: { upper } }) => shift(withTwo(upper.points, "holds")),
  "the odds of a next point": ({ randomized: { upper } }) => shift(withTwo(upper.choices, "next")),
  "the odds of a next node": ({ randomized: { lower } }) => shift(withTwo(lower.nodes, "next")),
  "odds that add up to more": ({ randomized: { lower } }) => (lower.nodes[0].next[0][1] = "1"),
  "a release left out of a menu": ({ randomized: { upper } }) => {
    upper.menus[0].pop();
    upper.points[0].answers.pop();
  },
  "a release that is longer than the one it must stand for": ({ randomized: { upper } }) =>
    upper.menus[0].find((jobs) => jobs.length > 1 && jobs[0][1] === jobs[1][1])[0][0]++,
  "a choice without moves": ({ randomized: { upper } }) => (upper.choices[1].moves = []),
  "an answer left out": ({ randomized: { upper } }) => upper.points[1].answers.pop(),
  "a point left out": ({ randomized: { upper } }) => upper.points.pop(),
  "a buffer left out of a node": ({ randomized: { lower } }) =>
    withTwo(lower.nodes, "potentials").pop(),
  "a reply left out of an adaptive node": ({ deterministic: { lower } }) =>
    withTwo(lower.nodes, "next").pop(),
  "another choice as an answer": ({ randomized: { upper } }) => upper.points[0].answers.reverse(),
  "a negative position": ({ randomized: { upper } }) => (upper.points[0].answers[0] = -1),
  "an adversary who never releases": ({ randomized }) => {
    const node = { release: [], next: [[0, "1"]], potentials: [[0, "0"]] };
    randomized.lower = { ratio: "2", nodes: [node], buffers: [[]] };
  },
  "an adaptive adversary against the coin": (proof) =>
    (proof.randomized.lower = proof.deterministic.lower),
  "a coin for the deterministic algorithm": (proof) =>
    (proof.deterministic.upper = proof.randomized.upper),
  "a longer span": (proof) => proof.max_span++,
  "a least span that the adversary breaks": (proof) => (proof.min_span = 2),
  "another weight": (proof) => (proof.weights[2] = "5"),
  "one more weight": (proof) => proof.weights.push("8"),
  "weights out of order": (proof) => proof.weights.reverse(),
  "a part left out": (proof) => delete proof.randomized,
};

for (const name of ["randomized", "deterministic"]) {
  for (const sign of [1, -1]) {
    const way = `${name} ${sign > 0 ? "raised" : "lowered"}`;
    const nudge = (holder, key) => (holder[key] = nudged(holder[key], sign));
    Object.assign(CHANGES, {
      [`a lower ratio, ${way}`]: (proof) => nudge(proof[name].lower, "ratio"),
      [`an upper ratio, ${way}`]: (proof) => nudge(proof[name].upper, "ratio"),
      [`a node's potential, ${way}`]: (proof) => nudge(proof[name].lower.nodes[1].potentials[0], 1),
      [`a point's potential, ${way}`]: (proof) =>
        nudge(proof[name].upper.points.at(-1), "potential"),
    });
  }
}

describe("proofs of the value of the game", () => {
  let proof;
  before(async () => (proof = await prove("--weights 1,2,4 --max-span 2")));

  for (const [flags, claim] of [
    ["--weights 1,2,4 --max-span 3", "exactly 6/5"],
    ["--weights 1,2 --min-span 3 --max-span 3", "exactly 17/15"],
    ["--weights 1/3,1/2 --min-span 2 --max-span 4", "exactly 17/15"],
    ["--weights 1,2.414213562373095,5.82842712474619 --max-span 2", "between"],
    ["--weights 1,2,4 --max-span 3 --seconds 0.000001", "between 1 and"],
  ]) {
    it(`are accepted for ${flags}`, async () => {
      for (const { status, stdout, stderr } of await checkTwice(await prove(flags))) {
        assert.equal(status, 0, stderr);
        assert.match(
          stdout.replace(/\s+/g, " "),
          RegExp(`^Verified.*randomized ratio is ${claim}`),
        );
      }
    });
  }

  for (const [name, change] of Object.entries(CHANGES)) {
    it(`are refused with ${name}`, async () => {
      const changed = structuredClone(proof);
      change(changed);
      for (const { status, stdout, stderr } of await checkTwice(changed)) {
        assert.deepEqual([status, stdout], [1, ""]);
        assert.match(stderr, /The proof does not hold/);
      }
    });
  }

  it("name the part that fails", async () => {
    const changed = structuredClone(proof);
    changed.randomized.upper.points[0].potential = "-1";
    const { status, stdout } = await barely("verify - --json", changed);
    const { verified, failures } = JSON.parse(stdout);
    assert.deepEqual(
      [status, verified, failures[0].field],
      [1, false, "randomized.upper.points[0]"],
    );
    await assertFails(1, /`kind`/, "verify -", { ...proof, kind: "best" });
    const algorithm = { kind: "optimal", ...proof.randomized.upper };
    await assertFails(1, /solve --algorithm/, "verify -", algorithm);
    await assertFails(1, /barely bound/, "verify -", { instances: [] });
    await assertFails(2, /only for a game/, `verify - --commitment ${"0".repeat(64)}`, proof);
  });
});
