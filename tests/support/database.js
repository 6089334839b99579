// The database as the plain sqlite3 shell sees it.
import assert from "node:assert/strict";
import { run } from "./program.js";

/** What the shell prints for these arguments, which must succeed. */
export async function sqlite(...args) {
  const { status, stdout, stderr } = await run("sqlite3", ["-cmd", ".timeout 20000", ...args]);
  assert.equal(status, 0, stderr);
  return stdout.trim();
}

export async function assertSound(db) {
  assert.equal(
    await sqlite("-readonly", db, "PRAGMA integrity_check; PRAGMA foreign_key_check"),
    "ok",
  );
}

/** Every row of every table, as SQL. */
export const dump = (db) => sqlite("-readonly", db, ".dump");
