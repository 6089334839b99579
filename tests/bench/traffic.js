// Seeded inputs: the same jobs and games in every run.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/program.js";

/** The paper's first instance, as the body of a slot post. */
export const TWO_JOBS = {
  jobs: [
    { weight: "light", span: 1 },
    { weight: "heavy", span: 2 },
  ],
};

/** A source of whole numbers from 1 to its argument, by a 32-bit linear congruence. */
export function dice(seed) {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return 1 + Math.floor((state / 2 ** 32) * sides);
  };
}

export function randomJobs(roll, length, longestSpan) {
  return Array.from({ length }, () => ({
    weight: roll(2) === 1 ? "light" : "heavy",
    span: roll(longestSpan),
  }));
}

/** A one-call game for the classic board: 2 to 8 jobs, at one of 20 values of α. */
export function randomGame(roll, player) {
  const jobs = randomJobs(roll, 1 + roll(7), 3).map((job) => ({ ...job, release: roll(3) - 1 }));
  return { player, alpha: `${10 + roll(20)}/10`, jobs };
}

/** The path of a new CSV file. A slot releases 0 to 3 jobs, with uniform spans and weights. */
export function writeInstance({ jobs, weights = 2, longestSpan = 16 }) {
  const path = join(scratchFolder(), "jobs.csv");
  const roll = dice(1);
  const rows = [];
  writeFileSync(path, "release,deadline,weight\n");
  for (let slot = 0, left = jobs; left > 0; slot++) {
    for (let arrivals = roll(4) - 1; arrivals > 0 && left > 0; arrivals--, left--) {
      rows.push(`${slot},${slot + roll(longestSpan)},${roll(weights)}\n`);
    }
    if (rows.length > 10_000 || left === 0) appendFileSync(path, rows.splice(0).join(""));
  }
  return path;
}
