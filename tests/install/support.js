// What the tests of an installed Barely share.
import assert from "node:assert/strict";
import { ROOT, run, scratchFolder } from "../support/program.js";
import { startServer } from "../support/server.js";

const BUILD_PATIENCE_MS = 900_000;

/** The paper's first instance, which holds Barely-Random to 7/6 and Greedy to 3/2. */
export const PAPER_JOBS = [
  { release: 0, deadline: 1, weight: "light" },
  { release: 0, deadline: 2, weight: "heavy" },
];

/** The standard output of a command that must succeed. */
export async function succeed(command, args, options = {}) {
  const { status, stdout, stderr } = await run(command, args, options);
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

export function make(args, cwd = ROOT) {
  return succeed("make", args, { cwd, timeout: BUILD_PATIENCE_MS });
}

/** Serves from an empty folder with the default database, and plays a game onto the board. */
export async function assertPlays(program) {
  const server = await startServer({ program, cwd: scratchFolder(), flags: { db: null } });
  try {
    assert.match(await server.api.get("/"), /<title>[^<]*Barely/);
    const { id } = await server.api.post("/sessions", { player: "Ada" });
    const jobs = PAPER_JOBS.map(({ deadline, weight }) => ({ deadline, weight }));
    await server.api.post(`/sessions/${id}/slots`, { jobs });
    await server.api.post(`/sessions/${id}/finish`);
    const { entries } = await server.api.get("/leaderboard");
    assert.deepEqual(
      entries.map(({ player, ratio }) => [player, ratio.exact]),
      [["Ada", "7/6"]],
    );
  } finally {
    await server.stop();
  }
}
