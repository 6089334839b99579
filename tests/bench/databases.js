// Databases of finished games, filled as players would fill them: by one-call games over HTTP.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { startServer } from "../support/server.js";
import { inBulk, withConnection } from "./connection.js";
import { timed } from "./measure.js";
import { count } from "./report.js";
import { sized } from "./settings.js";
import { dice, randomGame } from "./traffic.js";

export const MANY_GAMES = sized(1_000_000);
export const FEW_GAMES = Math.max(sized(10_000), 2_000);

const GAMES_A_PLAYER = 10;
const filled = new Map();

/** A new database of this many games: its path, its size, and the time that filling it took. */
export async function fill(games, program) {
  const server = await startServer({ program });
  const players = games / GAMES_A_PLAYER;
  const roll = dice(2);
  const play = (connection, i) =>
    connection.send("POST", "/sessions", randomGame(roll, `player ${i % players}`));
  const seconds = (await timed(() => inBulk(server, games, play))) / 1000;
  const board = await withConnection(server, (connection) => connection.get("/leaderboard"));
  assert.equal(board.players, players);
  await server.stop();
  return { db: server.db, megabytes: statSync(server.db).size / 1e6, seconds };
}

async function fillAndTell(games) {
  const { db, megabytes, seconds } = await fill(games);
  const stored = `${count(games)} games by ${count(games / GAMES_A_PLAYER)} players`;
  console.log(
    `\nStored ${stored} in ${seconds.toFixed(1)} s. The file has ${Math.round(megabytes)} MB.`,
  );
  return db;
}

/** The path of a database with this many games. It is filled once, and the sections share it. */
export function databaseOf(games) {
  if (!filled.has(games)) filled.set(games, fillAndTell(games));
  return filled.get(games);
}
