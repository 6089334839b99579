// Whole games, a request at a time.
import { startServer } from "../../support/server.js";
import { errorsOf, runWrk, startPeer } from "../load.js";
import { alternate } from "../measure.js";
import { atMost, heading, pair, single } from "../report.js";
import { TWO_JOBS } from "../traffic.js";

const REQUESTS_A_GAME = 5;

export async function games() {
  heading("Whole games: create, three slots, finish", "Barely", "nginx");
  const server = await startServer();
  const peer = await startPeer(JSON.stringify(await server.api.post("/sessions", {})));
  const load = { connections: 64, threads: 64, args: [JSON.stringify(TWO_JOBS)] };
  const runs = await alternate([server, peer], (to) => runWrk(to, "whole_games.lua", load));
  await peer.stop();
  await server.stop();

  const rates = runs.median("rate").map((rate) => rate / REQUESTS_A_GAME);
  pair("64 connections: games", rates, "/s");
  single("errors and stalls", errorsOf(runs), "", atMost(0));
}
