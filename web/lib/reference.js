/** What the server says once for the whole visit, and the requests that depend on it. */
import { readerToken } from "../state/identity.js";
import { get, post, Problem } from "./api.js";

/** @import {Fields, Job, Opponent, Result, RuleCap, Rules} from "./types.js" */

export const reference = {
  /** @type {Opponent[]} */
  opponents: [],
  /** @type {Record<string, number>} */
  limits: {},
  /** @type {RuleCap[]} */
  caps: [],
};

async function fetchReference() {
  const [{ opponents }, limits] = await Promise.all([get("opponents"), get("limits")]);
  Object.assign(reference, { opponents, limits, caps: limits.rule_caps });
}

/** @type {Promise<void> | null} */
let loading = null;

/** Asks once, and again only after a failure. */
export function loadReference() {
  loading ??= fetchReference().catch((error) => {
    loading = null;
    throw error;
  });
  return loading;
}

/** @param {string} name */
export const opponentNamed = (name) => reference.opponents.find((each) => each.name === name);

/** @param {string} name of an opponent or a branch */
export function titleOf(name) {
  // As many digits as the server puts in the title of its board.
  const algorithm = name.match(/^algorithm:(.{1,8})/);
  if (algorithm) return `Algorithm ${algorithm[1]}`;
  const branch = name.match(/^branch-(\d+)$/);
  return branch ? `Branch ${branch[1]}` : (opponentNamed(name)?.title ?? name);
}

/**
 * Whether a coin has a say in the result.
 * @param {Result} result
 */
export const isRandomized = ({ rules, branches }) =>
  opponentNamed(rules.opponent)?.randomized ?? branches.length > 1;

/**
 * The rules that limit the adversary by a whole number, by name.
 * @param {Fields} fields
 */
export const capsIn = (fields) =>
  Object.fromEntries(reference.caps.map(({ name }) => [name, fields[name]]));

/**
 * The same rules, free of any challenge and its opening hours.
 * @param {Rules} rules
 */
export const freeRules = (rules) => ({ ...rules, challenge: null });

/**
 * The only rules that bind a player's algorithm, or the optimal one.
 * @param {Rules} rules
 */
export const weightsAndSpans = ({ weights, min_span, max_span }) => ({
  weights,
  min_span,
  max_span,
});

/** @param {Job[]} jobs */
export const plainJobs = (jobs) =>
  jobs.map(({ release, deadline, weight }) => ({ release, deadline, weight }));

/**
 * Refuses here what the server would refuse after a long upload.
 * @param {Blob} body
 */
export function checkSize(body) {
  const most = reference.limits.body_bytes ?? Infinity;
  if (body.size <= most) return body;
  const [size, limit] = [body.size, most].map((bytes) => Math.ceil(bytes / 1024).toLocaleString());
  throw new Problem({
    code: "too_large",
    detail:
      `This is ${size} KiB, and the server takes ${limit} KiB in one request. ` +
      "The command “barely eval FILE” scores far larger instances.",
  });
}

/**
 * The body of a request that may be too large to send.
 * @param {Fields} fields
 */
export const checkedBody = (fields) => checkSize(new Blob([JSON.stringify(fields)]));

/**
 * The body of a request that carries a whole instance.
 * @param {Fields} fields
 * @param {Job[]} jobs
 */
export const instanceBody = (fields, jobs) => checkedBody({ ...fields, jobs: plainJobs(jobs) });

/**
 * @param {Fields} fields rules, and perhaps `at` or `schedules`
 * @param {Job[]} jobs
 * @param {AbortSignal} signal
 * @returns {Promise<Result>}
 */
export async function evaluate(fields, jobs, signal) {
  const token = String(fields.opponent).startsWith("algorithm:") ? readerToken() : null;
  return post("evaluate", instanceBody(fields, jobs), { signal, token });
}

/**
 * Has the server check some rule fields and fill in the rest.
 * @param {Fields} fields
 * @param {AbortSignal} signal
 */
export const completeRules = async (fields, signal) => (await evaluate(fields, [], signal)).rules;
