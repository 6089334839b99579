// A disk that fails on request. disk_shim.c lists the faults.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, run, scratchFolder } from "./program.js";

async function buildShim() {
  const library = join(scratchFolder(), "disk_shim.so");
  const source = join(ROOT, "tests/support/disk_shim.c");
  const { status, stderr } = await run("cc", [
    "-D_GNU_SOURCE",
    "-shared",
    "-fPIC",
    "-o",
    library,
    source,
  ]);
  assert.equal(status, 0, stderr);
  return library;
}

let shim;

/** A new disk. Start a server with its `options`. */
export async function faultyDisk() {
  const control = scratchFolder();
  const db = join(realpathSync(scratchFolder()), "barely.db");
  const env = {
    LD_PRELOAD: await (shim ??= buildShim()),
    SHIM_CONTROL: control,
    SHIM_DATABASE: db,
    ASAN_OPTIONS: `${process.env.ASAN_OPTIONS ?? ""}:verify_asan_link_order=0`,
  };
  return {
    options: { db, env },
    set: (fault) => writeFileSync(join(control, fault), ""),
    clear: (fault) => rmSync(join(control, fault)),
    isHolding: () => existsSync(join(control, "held")),

    /** Throws away all that was not synced. Needs `mirror` from the start, and a dead server. */
    cutPower() {
      for (const file of [db, `${db}-wal`, `${db}-shm`]) {
        const synced = join(control, basename(file));
        if (existsSync(synced)) copyFileSync(synced, file);
        else rmSync(file, { force: true });
      }
    },
  };
}
