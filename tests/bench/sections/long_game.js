// One game of the largest size: what it costs, and what its finish costs the other players.
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../../support/server.js";
import { withConnection } from "../connection.js";
import { alternate, execute, peakMegabytes, processorTime, timed } from "../measure.js";
import { SAME, atMost, count, heading, pair, single } from "../report.js";
import { sized } from "../settings.js";
import { TWO_JOBS, dice, randomJobs } from "../traffic.js";

const JOBS = sized(100_000);
const JOBS_A_SLOT = 10;
// So long that few jobs expire, and the buffers grow with the game.
const LONGEST_SPAN = 1_000_000;

async function openSession(connection) {
  return `/sessions/${(await connection.post("/sessions", { player: "Ada" })).id}`;
}

async function postSlots(connection, session, roll, slots, jobsEach) {
  for (let slot = 0; slot < slots; slot++) {
    const jobs = randomJobs(roll, jobsEach, LONGEST_SPAN);
    await connection.send("POST", `${session}/slots`, { jobs });
  }
}

/** Returns the server's processor time for a post in each tenth of the game. */
async function playInTenths(server, connection, jobs) {
  const session = await openSession(connection);
  const roll = dice(4);
  const slots = jobs / JOBS_A_SLOT / 10;
  const costs = [];
  while (costs.length < 10) {
    const before = processorTime(server.pid);
    await postSlots(connection, session, roll, slots, JOBS_A_SLOT);
    costs.push((processorTime(server.pid) - before) / slots);
  }
  await connection.send("POST", `${session}/finish`);
  return costs;
}

export async function measureGame(jobs, program) {
  const server = await startServer({ program });
  const idle = peakMegabytes(server.pid);
  const start = performance.now();
  const costs = await withConnection(server, (connection) =>
    playInTenths(server, connection, jobs),
  );
  const seconds = (performance.now() - start) / 1000;
  const megabytes = peakMegabytes(server.pid) - idle;
  await server.stop();
  return { seconds, megabytes, first: costs[0], last: costs[9] };
}

export async function longGame() {
  heading("A game of ten times the jobs, finish included", count(JOBS), count(JOBS / 10));
  const runs = await alternate([JOBS, JOBS / 10], (jobs) => measureGame(jobs));
  pair("time", runs.median("seconds"), " s", atMost(13));
  pair("peak memory above the idle server's", runs.median("megabytes"), " MB", atMost(11));
  heading(`The slots of a game of ${count(JOBS)} jobs`, "last tenth", "first tenth");
  const costs = ["last", "first"].map((tenth) => runs.median(tenth)[0]);
  pair("server's processor time a post", costs, " µs", SAME);
}

/** The longest waits of a player who posts slots and of one who reads a board, during `work`. */
async function slowestDuring(server, work) {
  const session = await withConnection(server, openSession);
  let working = true;
  const probe = (...request) =>
    withConnection(server, async (connection) => {
      let slowest = 0;
      while (working) {
        slowest = Math.max(slowest, await timed(() => connection.send(...request)));
        await sleep(1);
      }
      return slowest;
    });
  const [post, read, took] = await Promise.all([
    probe("POST", `${session}/slots`, TWO_JOBS),
    probe("GET", "/leaderboard"),
    timed(work).finally(() => (working = false)),
  ]);
  return { post, read, took };
}

async function measureFinish(server, connection) {
  const session = await openSession(connection);
  await postSlots(connection, session, dice(5), 100, JOBS / 100);
  // Taking in the transcript here would hold up the two probes, so another process does it.
  const url = `http://127.0.0.1:${server.port}/api/v1${session}/finish`;
  const finishing = () => execute("curl", ["-fsS", "-X", "POST", "-o", "/dev/null", url]);
  const busy = await slowestDuring(server, finishing);
  const idle = await slowestDuring(server, () => sleep(busy.took));
  return { ...busy, idlePost: idle.post, idleRead: idle.read };
}

export async function finish() {
  heading(`Small requests while a game of ${count(JOBS)} jobs finishes`, "meanwhile", "otherwise");
  const server = await startServer();
  const runs = await alternate([server], () =>
    withConnection(server, (connection) => measureFinish(server, connection)),
  );
  await server.stop();
  const medians = (...fields) => fields.map((field) => runs.median(field)[0]);
  pair("the slowest slot post", medians("post", "idlePost"), " ms");
  pair("the slowest read of a board", medians("read", "idleRead"), " ms");
  single("the finish itself", runs.median("took")[0], " ms");
}
