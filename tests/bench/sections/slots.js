// Durable slot posts over many open games.
import assert from "node:assert/strict";
import { startServer } from "../../support/server.js";
import { inBulk, withConnection } from "../connection.js";
import { errorsOf, roundRobin, startPeer } from "../load.js";
import { alternate } from "../measure.js";
import { atLeast, atMost, count, heading, pair, single, under } from "../report.js";
import { ROUNDS } from "../settings.js";
import { TWO_JOBS } from "../traffic.js";

const SESSIONS = 2000;

/** More than usual: on a shared machine, one run's rate differs from the next by a fifth. */
const TURNS = 2 * ROUNDS + 1;

/** Every request is counted and charged, but against limits that one client cannot reach. */
const LIMITS = { "rate-limit": 10_000_000, "store-limit": 1_000_000 };

async function slotsPlayed(server, paths) {
  let slots = 0;
  // One at a time: these are long games, and the server queues only so many of those.
  await withConnection(server, async (connection) => {
    for (const path of paths) slots += (await connection.get(path)).next_slot;
  });
  return slots;
}

async function measureAt(connections) {
  const server = await startServer({ flags: LIMITS });
  const sessions = [];
  await inBulk(server, SESSIONS, async (connection) => {
    sessions.push(`/sessions/${(await connection.post("/sessions", {})).id}`);
  });
  const paths = sessions.map((session) => `${session}/slots`);
  const peer = await startPeer(JSON.stringify(await server.api.post(paths[0], TWO_JOBS)));
  const load = roundRobin(paths, TWO_JOBS);
  const runs = await alternate([server, peer], (subject) => load(subject, connections), TURNS);
  await peer.stop();

  await server.restart();
  const answered = runs.all("requests")[0].reduce((sum, each) => sum + each) - errorsOf(runs);
  assert.ok((await slotsPlayed(server, sessions)) >= answered, "an answered post was not stored");
  await server.stop();
  return runs;
}

export async function slots() {
  heading(`Durable posts of two jobs, over ${count(SESSIONS)} open games`, "Barely", "nginx");
  for (const connections of [64, 128, 256, 1024]) {
    const runs = await measureAt(connections);
    const at = `${count(connections)} connections`;
    pair(`${at}: rate`, runs.median("rate"), "/s", atLeast(0.5));
    pair(`${at}: p99`, runs.median("p99"), " ms", connections === 64 ? under(10) : undefined);
    single(`${at}: errors and stalls`, errorsOf(runs), "", atMost(0));
  }
}
