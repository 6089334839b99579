// A real nginx on loopback, as one process of the current user, with its files in a scratch folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { scratchFolder } from "./program.js";

const TEMPORARY_PATHS = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

/** A loopback port that was free a moment ago, since nginx cannot pick one itself. */
export async function freePort() {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address();
  await once(listener.close(), "close");
  return port;
}

/**
 * Starts nginx and waits until it listens.
 * @param {string} sites the contents of the `http` block
 * @returns {Promise<{stop: () => Promise<void>}>}
 */
export async function startNginx(sites) {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; error_log stderr;
     events { worker_connections 4096; }
     http {
       access_log off;
       ${TEMPORARY_PATHS.map((name) => `${name}_temp_path ${name};`).join(" ")}
       ${sites}
     }`,
  );
  const child = spawn("nginx", ["-p", folder, "-c", "nginx.conf"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const kill = () => child.kill();
  process.on("exit", kill);
  await once(child, "spawn");
  const ended = once(child, "exit");

  // nginx writes this file once its sockets are open.
  while (!existsSync(join(folder, "nginx.pid"))) {
    if (child.exitCode !== null || child.signalCode) throw new Error("nginx did not start");
    await sleep(20);
  }
  return {
    async stop() {
      process.off("exit", kill);
      kill();
      await ended;
    },
  };
}
