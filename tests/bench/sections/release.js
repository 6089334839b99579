// The work that version 1.0.0 could do too, beside it: none of it may have become slower or larger.
import { BARELY } from "../../support/program.js";
import { Server, startServer } from "../../support/server.js";
import { fill } from "../databases.js";
import { alternate } from "../measure.js";
import { RELEASED_COMMIT, buildReleased } from "../released.js";
import { SAME, SAME_RATE, count, heading, pair } from "../report.js";
import { ROUNDS, sized } from "../settings.js";
import { writeInstance } from "../traffic.js";
import { readTop, sampleDepth } from "./boards.js";
import { measureOpenGames, measureStart } from "./capacity.js";
import { measureEval } from "./evaluation.js";
import { playWholeGames } from "./games.js";
import { measureGame } from "./long_game.js";

const STORED_GAMES = Math.max(sized(30_000), 2_000);

async function evaluation(programs) {
  const shapes = {
    "two weights": {},
    "1,000 weights": { weights: 1000 },
    "long spans": { longestSpan: 1_000_000 },
  };
  for (const [label, shape] of Object.entries(shapes)) {
    const file = writeInstance({ jobs: sized(1_000_000), ...shape });
    const runs = await alternate(programs, (program) => measureEval(file, program), 7 * ROUNDS);
    pair(`eval, ${label}: time`, runs.median("seconds"), " s", SAME);
    pair(`eval, ${label}: peak memory`, runs.median("megabytes"), " MB", SAME);
  }
}

async function games(programs) {
  const servers = await Promise.all(programs.map((program) => startServer({ program })));
  pair("whole games", (await alternate(servers, playWholeGames)).median("rate"), "/s", SAME_RATE);
  for (const server of servers) await server.stop();

  const long = await alternate(programs, (program) => measureGame(sized(100_000), program));
  pair("a long game: time", long.median("seconds"), " s", SAME);
  pair("a long game: peak memory", long.median("megabytes"), " MB", SAME);

  const open = await alternate(programs, measureOpenGames);
  pair("many open games: peak memory", open.median("megabytes"), " MB", SAME);
  pair("many open games: posts", open.median("rate"), "/s", SAME_RATE);
}

async function boards(programs) {
  const filled = await alternate(programs, (program) => fill(STORED_GAMES, program));
  pair(`storing ${count(STORED_GAMES)} games: time`, filled.median("seconds"), " s", SAME);
  pair("their file", filled.median("megabytes"), " MB", SAME);

  const servers = filled.all("db").map(([db], i) => new Server({ db, program: programs[i] }));
  const starts = await alternate(servers, measureStart, 5 * ROUNDS);
  pair("start-up with them", starts.median("listening"), " ms", SAME);

  for (const server of servers) await server.start();
  const top = await alternate(servers, (server) => readTop(server));
  pair("the top of their board", top.median("rate"), "/s", SAME_RATE);
  const medians = await sampleDepth(servers);
  pair("a deep page of it", medians("page", "wait"), " ms", SAME);
  pair("a finish and its rank", medians("finish", "wait"), " ms", SAME);
  for (const server of servers) await server.stop();
}

export async function release() {
  const programs = [BARELY, await buildReleased()];
  heading("The same work in version 1.0.0", "Barely", RELEASED_COMMIT);
  for (const compare of [evaluation, games, boards]) await compare(programs);
}
