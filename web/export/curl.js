/** Requests as commands for a POSIX shell. */
import { apiUrl } from "../lib/api.js";
import { plainJobs, reference } from "../lib/reference.js";
import { identity } from "../state/identity.js";

/** @import {Instance} from "../lib/types.js" */

/** @param {string} text */
export const shellQuote = (text) =>
  /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Plays a whole instance under the visitor's name. A token is left to the environment, so that the
 * command is safe to pass on.
 * @param {Instance} instance
 */
export function curlCommand({ rules, jobs }) {
  const { player, token } = identity();
  const given = Object.entries(rules).filter(([, value]) => value !== null);
  const named = rules.challenge ? { challenge: rules.challenge } : Object.fromEntries(given);
  const body = JSON.stringify({ player, ...named, jobs: plainJobs(jobs) });
  const header = token ? ' -H "Authorization: Bearer $BARELY_TOKEN"' : "";
  const tooLarge = body.length > reference.limits.body_bytes;
  return [
    ...(tooLarge
      ? ["# This body is past the server's limit, which `barely serve --max-body` raises."]
      : []),
    `curl -s ${shellQuote(apiUrl("sessions"))}${header} --data-binary @- <<'JSON'`,
    body,
    "JSON\n",
  ].join("\n");
}
