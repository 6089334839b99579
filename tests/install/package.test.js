// The Debian package, installed by dpkg into a scratch root.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { BARELY, ROOT, scratchFolder } from "../support/program.js";
import { assertPlays, make, succeed } from "./support.js";

const skip = !existsSync("/etc/debian_version") && "this is not a Debian system";

describe("make deb", { skip }, () => {
  const root = scratchFolder();
  const program = join(root, "usr/bin/barely");
  let archive = "";

  // The scratch root lists no libraries as installed; the program finds this machine's.
  const forced = "--force-depends,not-root,script-chrootless";
  const dpkg = (...args) => succeed("dpkg", [`--root=${root}`, "--log=/dev/null", forced, ...args]);

  before(async () => {
    await make(["deb"]);
    const version = (await succeed(BARELY, ["--version"])).trim().split(" ")[1];
    const architecture = (await succeed("dpkg", ["--print-architecture"])).trim();
    archive = join(ROOT, `build/barely_${version}_${architecture}.deb`);
    mkdirSync(join(root, "var/lib/dpkg/updates"), { recursive: true });
    await dpkg("--install", archive);
  });

  it("plays a game outside the checkout", () => assertPlays(program));

  it("depends on the libraries that it loads, and on no tool", async () => {
    const depends = await succeed("dpkg-deb", ["--field", archive, "Depends"]);
    for (const name of [
      "microhttpd",
      "jansson",
      "sqlite3",
      "gmp",
      "sodium",
      "utf8proc",
      "icu\\d",
    ]) {
      assert.match(depends, new RegExp(`lib${name}`));
    }
    assert.doesNotMatch(depends, /-dev|node/);
  });

  it("brings the manuals, and a unit that names the installed program", () => {
    assert.ok(existsSync(join(root, "usr/share/man/man1/barely.1.gz")));
    assert.ok(existsSync(join(root, "usr/share/doc/barely/docs/hosting.md")));
    const unit = readFileSync(join(root, "usr/lib/systemd/system/barely.service"), "utf8");
    assert.match(unit, /^ExecStart=\/usr\/bin\/barely serve$/m);
  });

  it("gives every file to root, and lets nobody else write one", async () => {
    const listing = await succeed("dpkg-deb", ["--contents", archive]);
    for (const line of listing.trim().split("\n")) assert.match(line, /^.rw.r-.r-. root\/root /);
  });

  it("is built with the usual hardening", async () => {
    const elf = await succeed("readelf", [
      "--wide",
      "--segments",
      "--dynamic",
      "--dyn-syms",
      program,
    ]);
    const marks = [/GNU_RELRO/, /NOW PIE/, /GNU_STACK.* RW /, /__stack_chk_fail/, /printf_chk/];
    for (const mark of marks) assert.match(elf, mark);
  });

  it("is removed cleanly", async () => {
    await dpkg("--purge", "barely");
    assert.ok(!existsSync(join(root, "usr")));
  });
});
