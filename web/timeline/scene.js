/** Turns jobs and the server's schedules into what a time line shows. Nothing here is in pixels. */
import { titleOf } from "../lib/reference.js";
import { decimal, figureText } from "../lib/words.js";

/** @import {Branch, Instance, Job, PlayedResult, Result, Run} from "../lib/types.js" */

/**
 * @typedef {Job & {id: number, row: number, tone: number}} Bar
 *
 * @typedef {object} Lane
 * @property {string} title
 * @property {string} note
 * @property {string} [brief] the note where there is no room for it
 * @property {"branch" | "live" | "real" | "opt"} kind
 * @property {boolean} [beaten] it earned less than OPT
 * @property {Run[]} runs
 * @property {Bar[]} missed the jobs that it never runs, by deadline
 *
 * @typedef {object} Scene
 * @property {string[]} weights
 * @property {Bar[]} bars by id
 * @property {Bar[]} byRelease
 * @property {number} rows
 * @property {number} horizon the last deadline
 * @property {Lane[]} lanes
 * @property {Set<number>} lost the jobs that the real lane never runs
 * @property {number | null} now the slot about to be played; null shows the whole game as over
 * @property {number} [drafts] jobs from this id on are not committed yet
 * @property {number | null} [selected]
 * @property {Job[]} [ghosts] jobs that are suggested, and drawn in outline
 * @property {number | null} [marked] a slot to draw the eye to
 * @property {"job" | "slot" | "reveal" | null} [news] what has just happened, to animate it
 */

/** Past so many rows, bars are thinner than a pixel and may as well overlap. */
const MOST_ROWS = 256;
export const TONES = 4;

/**
 * @param {number} index among `count` rising weights
 * @param {number} count
 */
const toneOf = (index, count) => Math.round((index / Math.max(count - 1, 1)) * (TONES - 1));

/**
 * The class that colours a job of this weight.
 * @param {string} weight
 * @param {string[]} weights
 */
export const toneClass = (weight, weights) =>
  `tone${toneOf(weights.indexOf(weight), weights.length)}`;

/**
 * Gives each bar the first row that is free at its release, and counts the rows.
 * @param {Bar[]} byRelease
 */
function packRows(byRelease) {
  /** @type {number[]} */
  const ends = [];
  for (const bar of byRelease) {
    const free = ends.findIndex((end) => end <= bar.release);
    const spare = ends.length < MOST_ROWS ? ends.length : bar.id % MOST_ROWS;
    bar.row = free >= 0 ? free : spare;
    ends[bar.row] = Math.max(ends[bar.row] ?? 0, bar.deadline);
  }
  return ends.length;
}

/**
 * @param {Bar[]} bars
 * @param {Omit<Lane, "missed">} lane
 * @returns {Lane}
 */
export function laneOf(bars, lane) {
  const ran = new Set(lane.runs.map((run) => run.job));
  const missed = bars.filter((bar) => !ran.has(bar.id)).sort((a, b) => a.deadline - b.deadline);
  return { ...lane, missed };
}

/**
 * @param {Bar[]} bars
 * @param {Branch} branch
 * @param {Lane["kind"]} kind
 */
function branchLane(bars, { name, probability, profit, schedule = [] }, kind) {
  const earns = `earns ${figureText(profit)}`;
  const lane = { title: titleOf(name), note: earns, kind, runs: schedule };
  if (probability.value === 1) {
    return laneOf(bars, name === "branch-0" ? { ...lane, title: "The algorithm" } : lane);
  }
  const note = `probability ${figureText(probability)} · ${earns}`;
  const brief = `${decimal(100 * probability.value, 1)}% · ${earns}`;
  return laneOf(bars, { ...lane, note, brief });
}

/**
 * @param {Bar[]} bars
 * @param {Result} result
 */
export function optLane(bars, { opt, opt_schedule: runs = [] }) {
  return laneOf(bars, { title: "OPT", note: `earns ${figureText(opt)}`, kind: "opt", runs });
}

/**
 * The jobs, and a lane for each branch of the result if there is one.
 * @param {Instance} instance
 * @param {Result | null} result
 * @returns {Scene}
 */
export function sceneOf({ rules: { weights }, jobs }, result) {
  const tones = new Map(weights.map((weight, index) => [weight, toneOf(index, weights.length)]));
  const bars = jobs.map(({ release, deadline, weight }, id) => {
    return { id, release, deadline, weight, row: 0, tone: tones.get(weight) ?? 0 };
  });
  const byRelease = [...bars].sort((a, b) => a.release - b.release);
  return {
    weights,
    bars,
    byRelease,
    rows: packRows(byRelease),
    horizon: bars.reduce((last, bar) => Math.max(last, bar.deadline), 0),
    lanes: (result?.branches ?? []).map((branch) => branchLane(bars, branch, "branch")),
    lost: new Set(),
    now: null,
  };
}

/**
 * The same with OPT's lane, once there is a result.
 * @param {Instance} instance
 * @param {Result | null} result
 */
export function scoredScene(instance, result) {
  const scene = sceneOf(instance, result);
  if (result) scene.lanes.push(optLane(scene.bars, result));
  return scene;
}

/**
 * A finished game: a lane for each branch, the real one marked, OPT's, and the jobs lost.
 * @param {Instance} instance
 * @param {PlayedResult} result
 * @returns {Scene}
 */
export function revealedScene(instance, result) {
  const scene = sceneOf(instance, null);
  const { branches, coin, realized, rules } = result;
  /** @type {Lane[]} */
  const lanes = branches.map((branch) => {
    const isReal = branches.length === 1 || branch.name === coin.branch;
    const beaten = branch.profit.value < result.opt.value;
    return { ...branchLane(scene.bars, branch, isReal ? "real" : "branch"), beaten };
  });
  if (lanes.length === 0) {
    const [title, note] = [titleOf(rules.opponent), `earns ${figureText(realized.profit)}`];
    lanes.push(laneOf(scene.bars, { title, note, kind: "real", runs: realized.schedule }));
  }
  const lost = new Set(lanes.find((lane) => lane.kind === "real")?.missed.map((bar) => bar.id));
  return { ...scene, lanes: [...lanes, optLane(scene.bars, result)], lost };
}
