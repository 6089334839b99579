/** Keeps a reply fresh by asking again with its ETag. */
import { send } from "./api.js";
import { pause } from "./timing.js";

/** @import {Options} from "./api.js" */

const POLL_SECONDS = 3;

/**
 * Resolves once `show` has had the first reply, then goes on calling it with each changed one until
 * the options' signal aborts. A later failure ends the polling and goes to `fail`.
 * @template Reply
 * @param {string} path
 * @param {Options} options
 * @param {(reply: Reply) => void} show
 * @param {(error: unknown) => void} fail
 */
export async function poll(path, options, show, fail) {
  let etag = "";

  async function refresh() {
    const response = await send(path, { headers: etag ? { "If-None-Match": etag } : {} }, options);
    if (response.status === 304) return;
    etag = response.headers.get("ETag") ?? "";
    show(await response.json());
  }

  async function follow() {
    for (;;) {
      await pause(POLL_SECONDS, options.signal);
      if (!document.hidden) await refresh();
    }
  }

  await refresh();
  follow().catch(fail);
}
