// Load from wrk, on Barely and on its peer: an nginx that answers everything with one fixed reply.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { freePort, startNginx } from "../support/nginx.js";
import { scratchFolder } from "../support/program.js";
import { execute } from "./measure.js";
import { LOAD_SECONDS } from "./settings.js";

/** Starts an nginx whose every reply is `body`, which is JSON without a `'` or a `$`. */
export async function startPeer(body) {
  const port = await freePort();
  // nginx reads no string over 4 KiB, so a longer reply is joined from constants.
  const parts = String(body).match(/[^]{1,4000}/g);
  const constants = parts.slice(1).map((part, i) => `geo $part${i} { default '${part}'; }`);
  const reply = parts[0] + constants.map((_, i) => `$part${i}`).join("");
  const nginx = await startNginx(`
    ${constants.join("\n")}
    server {
      listen 127.0.0.1:${port} backlog=4096;
      keepalive_requests 1000000000;
      default_type application/json;
      return 200 '${reply}';
    }`);
  return { ...nginx, port };
}

/**
 * One run of wrk with a script of this folder.
 * @returns {Promise<{rate: number, requests: number, errors: number, p99: number}>} `errors`
 *   counts statuses from 400 up, broken sockets and replies later than two seconds; `p99` is in ms
 */
export async function runWrk(server, script, { connections, threads = 1, args = [] }) {
  const flags = [`-t${threads}`, `-c${connections}`, `-d${LOAD_SECONDS}`, "--timeout=2"];
  const { stdout } = await execute(
    "wrk",
    [...flags, "-s", script, `http://127.0.0.1:${server.port}`, "--", ...args],
    { cwd: fileURLToPath(new URL("wrk", import.meta.url)) },
  );
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

/** A load that goes round these paths under /api/v1, posting `body` if there is one. */
export function roundRobin(paths, body) {
  const list = join(scratchFolder(), "paths");
  writeFileSync(list, paths.map((path) => `/api/v1${path}\n`).join(""));
  const args = body ? [list, JSON.stringify(body)] : [list];
  return (server, connections) => runWrk(server, "round_robin.lua", { connections, args });
}

/** The errors of the first subject, over all rounds. */
export function errorsOf(runs) {
  return runs.all("errors")[0].reduce((sum, errors) => sum + errors);
}
