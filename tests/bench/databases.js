// Databases of finished games, filled as players would fill them: by one-call games over HTTP.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { startServer } from "../support/server.js";
import { inBulk } from "./connection.js";
import { timed } from "./measure.js";
import { count } from "./report.js";
import { sized } from "./settings.js";
import { dice, randomGame } from "./traffic.js";

export const MANY_GAMES = sized(1_000_000);
export const FEW_GAMES = Math.max(sized(10_000), 2_000);

const GAMES_A_PLAYER = 10;
const filled = new Map();

async function fill(games) {
  const server = await startServer();
  const players = games / GAMES_A_PLAYER;
  const roll = dice(2);
  const play = (connection, i) =>
    connection.send("POST", "/sessions", randomGame(roll, `player ${i % players}`));
  const seconds = (await timed(() => inBulk(server, games, play))) / 1000;
  assert.equal((await server.api.get("/leaderboard")).players, players);
  await server.stop();
  const size = `${Math.round(statSync(server.db).size / 1e6)} MB`;
  const stored = `${count(games)} games by ${count(players)} players`;
  console.log(`\nStored ${stored} in ${seconds.toFixed(1)} s. The file has ${size}.`);
  return server.db;
}

/** The path of a database with this many games. It is filled once, and the sections share it. */
export function databaseOf(games) {
  if (!filled.has(games)) filled.set(games, fill(games));
  return filled.get(games);
}
