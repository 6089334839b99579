// Whole games, a request at a time.
import { startServer } from "../../support/server.js";
import { errorsOf, runWrk, startPeer } from "../load.js";
import { alternate } from "../measure.js";
import { atMost, heading, pair, single } from "../report.js";
import { TWO_JOBS } from "../traffic.js";

const REQUESTS_A_GAME = 5;

/** The load, whose `rate` counts games. */
export async function playWholeGames(server) {
  const load = { connections: 64, threads: 64, args: [JSON.stringify(TWO_JOBS)] };
  const run = await runWrk(server, "whole_games.lua", load);
  return { ...run, rate: run.rate / REQUESTS_A_GAME };
}

export async function games() {
  heading("Whole games: create, three slots, finish", "Barely", "nginx");
  const server = await startServer();
  const peer = await startPeer(JSON.stringify(await server.api.post("/sessions", {})));
  const runs = await alternate([server, peer], playWholeGames);
  await peer.stop();
  await server.stop();

  pair("64 connections: games", runs.median("rate"), "/s");
  single("errors and stalls", errorsOf(runs), "", atMost(0));
}
