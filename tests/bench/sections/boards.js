// The leaderboard of a large database, while it changes.
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../../support/server.js";
import { inBulk, withConnection } from "../connection.js";
import { FEW_GAMES, MANY_GAMES, databaseOf } from "../databases.js";
import { errorsOf, roundRobin, startPeer } from "../load.js";
import { alternate, median, processorTime, timed } from "../measure.js";
import { atLeast, atMost, count, heading, pair, single } from "../report.js";
import { dice, randomGame, randomJobs } from "../traffic.js";

const GAMES_A_SECOND = 100;
const SAMPLES = 100;
const OVERALL_PLAYERS = 20_000;

const roll = dice(3);
let newcomers = 0;
const newcomer = () => `newcomer ${newcomers++}`;

/** Runs `work` while new players finish games at a steady pace. Returns its result and the pace. */
async function duringPlay(server, work) {
  const start = performance.now();
  let working = true;
  let games = 0;
  const play = async (connection) => {
    while (working) {
      await connection.send("POST", "/sessions", randomGame(roll, newcomer()));
      await sleep(Math.max(0, start + (++games * 1000) / GAMES_A_SECOND - performance.now()));
    }
  };
  const finishing = work().finally(() => (working = false));
  const [result] = await Promise.all([finishing, withConnection(server, play)]);
  return { ...result, pace: (games * 1000) / (performance.now() - start) };
}

/** One run of 64 connections that read the top of the board from `to`, while `server` is played. */
export function readTop(server, to = server) {
  return duringPlay(server, () => roundRobin(["/leaderboard"])(to, 64));
}

async function measureTop(server) {
  const page = await withConnection(server, (connection) => connection.send("GET", "/leaderboard"));
  const peers = [await startPeer(page), await startPeer("{}")];
  const runs = await alternate([server, ...peers], (to) => readTop(server, to));
  for (const peer of peers) await peer.stop();

  const [ours, sameBytes, twoBytes] = runs.median("rate");
  heading(`The top 50 of a board, with ${count(MANY_GAMES)} games stored`, "Barely", "nginx");
  pair(
    `rate; nginx sends the same ${count(page.length)} bytes`,
    [ours, sameBytes],
    "/s",
    atLeast(0.7),
  );
  pair("rate; nginx sends 2 bytes", [ours, twoBytes], "/s");
  single("games finished meanwhile", runs.median("pace")[0], "/s");
  single("errors and stalls", errorsOf(runs), "", atMost(0));
}

/** The cursors of the lower half of the board. */
async function deepCursors(connection) {
  const cursors = [];
  let page = await connection.get("/leaderboard");
  while (page.next_cursor !== null) {
    cursors.push(encodeURIComponent(page.next_cursor));
    page = await connection.get(`/leaderboard?cursor=${cursors.at(-1)}`);
  }
  return cursors.slice(cursors.length >> 1);
}

async function costOf(server, request) {
  const before = processorTime(server.pid);
  const wait = await timed(request);
  await sleep(2); // the kernel adds up a thread's time when it stops running
  return { wait, work: processorTime(server.pid) - before };
}

/** Each finish changes the board, so no page that follows it can come from a cache. */
async function finishThenRead({ server, cursors }, connection) {
  const { player, alpha } = randomGame(roll, newcomer());
  const session = `/sessions/${(await connection.post("/sessions", { player, alpha })).id}`;
  for (let slot = 0; slot < 2; slot++) {
    await connection.post(`${session}/slots`, { jobs: randomJobs(roll, 2, 3) });
  }
  const deepPage = `/leaderboard?cursor=${cursors[roll(cursors.length) - 1]}`;
  return {
    finish: await costOf(server, () => connection.send("POST", `${session}/finish`)),
    page: await costOf(server, () => connection.send("GET", deepPage)),
  };
}

/** Gives, for a "page" or a "finish", each server's median "wait" or "work". */
export async function sampleDepth(servers) {
  const subjects = [];
  for (const server of servers) {
    subjects.push({ server, cursors: await withConnection(server, deepCursors) });
  }
  const sample = (subject) =>
    withConnection(subject.server, (connection) => finishThenRead(subject, connection));
  const runs = await alternate(subjects, sample, SAMPLES);
  return (request, cost) => runs.all(request).map((own) => median(own.map((each) => each[cost])));
}

async function measureDepth(servers) {
  const medians = await sampleDepth(servers);
  heading("Far down a board, by the games stored", count(MANY_GAMES), count(FEW_GAMES));
  for (const [request, label] of Object.entries({
    page: "a deep page",
    finish: "a finish and its rank",
  })) {
    pair(`${label}: wait`, medians(request, "wait"), " ms", atMost(2));
    pair(`${label}: server's processor time`, medians(request, "work"), " µs", atMost(2));
  }
}

/** Every request asks for a page of its own, so none comes from a cache. */
async function measureOverall() {
  const server = await startServer();
  await server.admin.post("/admin/challenges", { id: "points", title: "Points", par: "7/6" });
  await inBulk(server, OVERALL_PLAYERS, (connection) =>
    connection.send("POST", "/sessions", {
      ...randomGame(roll, newcomer()),
      alpha: 2,
      challenge: "points",
    }),
  );
  const [overall, board] = await withConnection(server, async (connection) => {
    const costs = [[], []];
    const paths = ["/overall?limit=50", "/leaderboard?challenge=points"];
    for (let cursors = ["", ""]; cursors[0] !== null;) {
      for (const [i, path] of paths.entries()) {
        const page = async () =>
          (cursors[i] = (await connection.get(`${path}&cursor=${cursors[i]}`)).next_cursor);
        costs[i].push((await costOf(server, page)).work);
      }
    }
    return costs.map(median);
  });
  await server.stop();
  heading(`A page among ${count(OVERALL_PLAYERS)} players`, "/overall", "a board");
  pair("server's processor time", [overall, board], " µs", atMost(1.2));
}

export async function boards() {
  const large = await startServer({ db: await databaseOf(MANY_GAMES) });
  const small = await startServer({ db: await databaseOf(FEW_GAMES) });
  await measureTop(large);
  await measureDepth([large, small]);
  await large.stop();
  await small.stop();
  await measureOverall();
}
