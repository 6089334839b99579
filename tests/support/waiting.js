// Waiting for a condition rather than for a guessed length of time.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

/** The first truthy value of `probe`. Fails, naming `what`, after a minute without one. */
export async function eventually(what, probe) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(20)) {
    const value = await probe();
    if (value) return value;
  }
  assert.fail(`waited in vain for ${what}`);
}

/** Returns once the clock has passed an RFC 3339 time. */
export function past(time) {
  return eventually(time, () => Date.now() > Date.parse(time));
}
