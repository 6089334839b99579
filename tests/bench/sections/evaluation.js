// `barely eval` as a whole process.
import assert from "node:assert/strict";
import { join } from "node:path";
import { BARELY, ROOT } from "../../support/program.js";
import { alternate, measureProcess } from "../measure.js";
import { atLeast, atMost, count, heading, pair, single, under } from "../report.js";
import { ROUNDS, sized } from "../settings.js";
import { writeInstance } from "../traffic.js";

const JOBS = sized(1_000_000);

export async function measureEval(file, program = BARELY) {
  const run = await measureProcess(program, "eval", file, "--no-schedules", "--json");
  return { ...run, opt: run.output.opt.exact };
}

/** LEMON is charged for the matching alone, not for reading the file or building the graph. */
async function lemon(file) {
  const run = await measureProcess(join(ROOT, "build/lemon_opt"), file);
  return { ...run, ...run.output };
}

export async function besideLemon() {
  heading(`barely eval on ${count(JOBS)} jobs of two weights`, "Barely", "LEMON");
  const file = writeInstance({ jobs: JOBS });
  const runs = await alternate([measureEval, lemon], (evaluate) => evaluate(file));
  assert.deepEqual(...runs.all("opt"), "Barely and LEMON disagree on OPT");
  const weighted = writeInstance({ jobs: JOBS / 20, weights: 1000 });
  assert.equal((await measureEval(weighted)).opt, (await lemon(weighted)).opt);

  const seconds = runs.median("seconds");
  pair(
    `jobs scored; both find OPT = ${runs.all("opt")[0][0]}`,
    seconds.map((each) => JOBS / each),
    "/s",
    atLeast(100),
  );
  pair("time", seconds, " s");
  single("peak memory a job", (runs.median("megabytes")[0] * 1e6) / JOBS, " bytes", under(64));
}

export async function shapes() {
  heading(`barely eval on ${count(JOBS)} harder jobs`, "these", "two weights");
  const harder = {
    "1,000 weights": { weights: 1000 },
    "spans up to 1,000,000": { longestSpan: 1_000_000 },
    "both at once": { weights: 1000, longestSpan: 1_000_000 },
    // With the longest spans there is room for every job. With these, a third must be dropped.
    "spans up to 10,000, overloaded": { longestSpan: 10_000 },
  };
  const files = [{}, ...Object.values(harder)].map((shape) =>
    writeInstance({ jobs: JOBS, ...shape }),
  );
  const [plain, ...seconds] = (await alternate(files, measureEval, 3 * ROUNDS)).median("seconds");
  Object.keys(harder).forEach((label, i) => pair(label, [seconds[i], plain], " s", atMost(5)));
}

export async function scale() {
  heading("barely eval on ten times the jobs", count(10 * JOBS), count(JOBS));
  const runs = await alternate(
    [10 * JOBS, JOBS].map((jobs) => writeInstance({ jobs })),
    measureEval,
  );
  pair("time", runs.median("seconds"), " s", atMost(13));
  pair("peak memory", runs.median("megabytes"), " MB", atMost(11));
}
