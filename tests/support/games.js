// Instances to play, and the coin worked out independently of the server.
import { createHash, createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./program.js";

export const job = (release, deadline, weight) => ({ release, deadline, weight });

/** The paper's two instances. Each gives Barely-Random's bound: 7/6 at α = 2. */
export const FIRST = [job(0, 1, "light"), job(0, 2, "heavy")];
export const SECOND = [...FIRST, job(1, 2, "heavy")];

/** Ratio 1 against anyone. */
export const HARMLESS = [job(0, 1, "heavy")];

/** Ratio 35/32 at α = 2. */
export const MIDDLING = [
  job(0, 1, "light"),
  job(0, 2, "light"),
  job(0, 3, "heavy"),
  job(1, 3, "heavy"),
];

/** The paper's mixture, which proves 7/6 at α = 2. */
export const MIXTURE = [FIRST, SECOND].map((jobs) => ({ probability: "1/2", jobs }));

/** An id of the right form that no server has given out. */
export const UNUSED_ID = "0".repeat(32);

export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A seeded generator: `draw(n)` is an integer from 0 to n − 1. */
export function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** `count` jobs in order of release, about three for every two slots. */
export function randomJobs(draw, count, { weights = ["light", "heavy"], maxSpan = 3 } = {}) {
  let release = 0;
  return range(count).map((index) => {
    if (index > 0 && draw(3) > 0) release++;
    return job(release, release + 1 + draw(maxSpan), weights[draw(weights.length)]);
  });
}

/** The bodies of the slot posts that release these jobs, which are in order of release. */
export function postsOf(jobs) {
  const posts = [];
  for (const { release, deadline, weight } of jobs) {
    if (posts.at(-1)?.slot !== release) posts.push({ slot: release, jobs: [] });
    posts.at(-1).jobs.push({ deadline, weight });
  }
  return posts;
}

/** Starts a session and posts the jobs slot by slot. `path` is the session's own. */
export async function openGame(api, fields = {}, jobs = []) {
  const session = await api.post("/sessions", fields);
  const path = `/sessions/${session.id}`;
  const replies = [];
  for (const post of postsOf(jobs)) replies.push(await api.post(`${path}/slots`, post));
  return { session, path, replies };
}

/** The finished session of a game played slot by slot. */
export async function playGame(api, fields, jobs) {
  const { path } = await openGame(api, fields, jobs);
  return api.post(`${path}/finish`);
}

/** Claims a name, and returns a client that carries its token. */
export async function claim(api, player) {
  return api.as((await api.post("/players", { player })).token);
}

/** Every entry of a paged route, following its cursors. */
export async function allEntries(api, path) {
  const entries = [];
  for (let page = await api.get(path); ;) {
    entries.push(...page.entries);
    if (page.next_cursor === null) return entries;
    page = await api.get(`${path}&cursor=${encodeURIComponent(page.next_cursor)}`);
  }
}

/** `work` on each item, at most `width` at a time. The results keep the items' order. */
export async function inParallel(items, width, work) {
  const results = [];
  let next = 0;
  const worker = async () => {
    for (let index = next++; index < items.length; index = next++) {
      results[index] = await work(items[index], index);
    }
  };
  await Promise.all(range(width).map(worker));
  return results;
}

export function commitmentOf(serverSeed) {
  return createHash("sha256").update(Buffer.from(serverSeed, "hex")).digest("hex");
}

/** The branch that a revealed coin chooses, where Greedy's probability is the fraction `p`. */
export function branchOf({ server_seed, client_seed }, p) {
  const mac = createHmac("sha256", Buffer.from(server_seed, "hex")).update(`${client_seed}:0`);
  const [numerator, denominator = 1n] = p.split("/").map(BigInt);
  return mac.digest().readBigUInt64BE() * denominator < numerator << 64n ? "greedy" : "pedf";
}

/** The cases of a file under tests/vectors. */
export function vectors(name) {
  const text = readFileSync(join(ROOT, "tests/vectors", `${name}.jsonl`), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
