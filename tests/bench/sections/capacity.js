// What a server holds, and how soon it is back.
import { Server, startServer } from "../../support/server.js";
import { inBulk, withConnection } from "../connection.js";
import { MANY_GAMES, databaseOf } from "../databases.js";
import { alternate, peakMegabytes, timed } from "../measure.js";
import { SAME, count, heading, pair, single, under } from "../report.js";
import { ROUNDS, sized } from "../settings.js";
import { TWO_JOBS } from "../traffic.js";

const SESSIONS = sized(100_000);

export async function measureOpenGames(program) {
  const server = await startServer({ program });
  const paths = [];
  await inBulk(server, SESSIONS, async (connection, i) => {
    paths[i] =
      `/sessions/${(await connection.post("/sessions", { player: `player ${i}` })).id}/slots`;
  });
  const post = (connection, i) => connection.send("POST", paths[i % SESSIONS], TWO_JOBS);
  const milliseconds = await timed(() => inBulk(server, 2 * SESSIONS, post));
  const megabytes = peakMegabytes(server.pid);
  await server.stop();
  return { megabytes, rate: (2 * SESSIONS * 1000) / milliseconds };
}

export async function openSessions() {
  heading(`${count(SESSIONS)} open games, with two slots played in each`, "Barely");
  const { megabytes, rate } = await measureOpenGames();
  single("peak memory", megabytes, " MB", under(256));
  single("posts, going round all of them", rate, "/s");
}

export async function measureStart(server) {
  const listening = await timed(() => server.start());
  const read = (connection) => connection.send("GET", "/leaderboard");
  const board = await timed(() => withConnection(server, read));
  const megabytes = peakMegabytes(server.pid);
  await server.stop();
  return { listening, board, megabytes };
}

export async function startUp() {
  const large = new Server({ db: await databaseOf(MANY_GAMES) });
  const empty = await startServer();
  await empty.stop();
  heading("Start-up, by the games stored", count(MANY_GAMES), "0");
  const runs = await alternate([large, empty], measureStart, 5 * ROUNDS);
  pair("until it listens", runs.median("listening"), " ms", SAME);
  pair("then the first read of a board", runs.median("board"), " ms");
  pair("memory by then", runs.median("megabytes"), " MB");
}
