// The man page and the systemd unit, as `make install` leaves them.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { BARELY, run, scratchFolder } from "../support/program.js";
import { startServer } from "../support/server.js";
import { PAPER_JOBS, make, succeed } from "./support.js";

const skip = !existsSync("/usr/bin/systemd-analyze") && "this machine has no systemd";

/** The system calls in one of systemd's groups, such as `@privileged`. */
async function callsIn(group) {
  const [, ...members] = (await succeed("systemd-analyze", ["syscall-filter", group])).match(
    /^ *[@\w-]+$/gm,
  );
  const expand = (member) => (member.startsWith("@") ? callsIn(member) : member);
  return (await Promise.all(members.map((member) => expand(member.trim())))).flat();
}

async function callsAllowedBy(unit) {
  const [, allowed, denied] = /^SystemCallFilter=(\S+)\nSystemCallFilter=~(\S+)$/m.exec(unit);
  const refused = await callsIn(denied);
  return (await callsIn(allowed)).filter((call) => !refused.includes(call));
}

/** The system calls of a server that starts, plays, solves and stops. */
async function callsOfAServer() {
  const trace = join(scratchFolder(), "trace");
  const server = await startServer({ wrapper: ["strace", "-D", "-f", "-o", trace] });
  await server.api.post("/sessions", { player: "Ada", jobs: PAPER_JOBS });
  await server.api.post("/solve", { max_span: 2 });
  await server.api.get("/leaderboard");
  await server.stop();
  return new Set(readFileSync(trace, "utf8").match(/(?<=^\d+ +)\w+(?=\()/gm));
}

describe("make install", () => {
  const prefix = scratchFolder();
  const manual = join(prefix, "share/man/man1/barely.1");
  const unit = join(prefix, "lib/systemd/system/barely.service");
  before(() => make(["install", `PREFIX=${prefix}`]));

  it("brings a well-formed man page with every command and option", async () => {
    await succeed("mandoc", ["-T", "lint", "-W", "warning", manual]);
    const sections = readFileSync(manual, "utf8")
      .replaceAll("\\-", "-")
      .split(/^\.SS barely /m);
    for (const command of (await succeed(BARELY, ["--help"])).match(/(?<=^ {2})[a-z]+/gm)) {
      const section = sections.find((text) => text.startsWith(`${command} `)) ?? "";
      const flags = (await succeed(BARELY, [command, "--help"])).match(/(?<=^ {2})--[\w-]+/gm);
      assert.deepEqual(section.match(/(?<=^\\fB)--[\w-]+/gm), flags, command);
    }
  });

  it("brings a unit that systemd accepts without a word", { skip }, async () => {
    const { status, stderr } = await run("systemd-analyze", ["verify", "--man=no", unit]);
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stderr, /barely/);
  });

  it("brings a unit whose exposure systemd rates at most 1.5 of 10", { skip }, async (t) => {
    if (!(await succeed("systemd-analyze", ["--help"])).includes("--offline")) {
      return t.skip("this systemd cannot rate a file");
    }
    await succeed("systemd-analyze", ["security", "--offline=yes", "--threshold=15", unit]);
  });

  it("brings a unit that allows every system call that the server makes", { skip }, async () => {
    const allowed = await callsAllowedBy(readFileSync(unit, "utf8"));
    const made = await callsOfAServer();
    assert.ok(made.has("listen"));
    // SQLite calls fchown only as root, which the service never is.
    const blocked = [...made].filter((call) => !allowed.includes(call) && call !== "fchown");
    assert.deepEqual(blocked, []);
  });
});
