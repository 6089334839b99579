// The benchmark. Its arguments name sections, and none means all; docs/performance.md has the method.
import { closeSync, fdatasyncSync, openSync, writeSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { scratchFolder } from "../support/program.js";
import { alternate, timed } from "./measure.js";
import { missed } from "./report.js";
import { boards } from "./sections/boards.js";
import { openSessions, startUp } from "./sections/capacity.js";
import { gridAndMarks, liveRound } from "./sections/course.js";
import { besideLemon, scale, shapes } from "./sections/evaluation.js";
import { games } from "./sections/games.js";
import { loading } from "./sections/loading.js";
import { finish, longGame } from "./sections/long_game.js";
import { linearPrograms, optimal } from "./sections/optimal.js";
import { release } from "./sections/release.js";
import { slots } from "./sections/slots.js";
import { solver } from "./sections/solver.js";
import { QUICK, ROUNDS } from "./settings.js";

const SECTIONS = {
  slots,
  games,
  boards,
  course: gridAndMarks,
  round: liveRound,
  lemon: besideLemon,
  shapes,
  scale,
  "long-game": longGame,
  finish,
  sessions: openSessions,
  "start-up": startUp,
  release,
  solver,
  optimal,
  lp: linearPrograms,
  loading,
};

/** No durable request can be answered faster than this. */
async function syncMilliseconds() {
  const file = openSync(join(scratchFolder(), "probe"), "w");
  const sync = () => {
    writeSync(file, Buffer.alloc(4096, 1), 0, 4096, 0);
    fdatasyncSync(file);
  };
  const runs = await alternate([file], async () => ({ took: await timed(sync) }), 200);
  closeSync(file);
  return runs.median("took")[0];
}

const asked = process.argv.slice(2).flatMap((word) => word.split(","));
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) {
  console.error(
    `There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(", ")}.`,
  );
  process.exit(2);
}
// Exiting, unlike dying of a signal, stops the servers and removes their files.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB.`,
);
console.log(`A synced write takes ${(await syncMilliseconds()).toFixed(2)} ms. Rounds: ${ROUNDS}.`);
if (QUICK) console.log("A quick run: the sizes are too small for the targets to mean anything.");

for (const name of asked.length ? asked : Object.keys(SECTIONS)) await SECTIONS[name]();

console.log(`\nDone in ${Math.round(process.uptime())} s. Targets missed: ${missed.length}.`);
for (const row of missed) console.log(`  ${row}`);
