/** The lesson with the upper bound, on a game that the visitor can change or bring along. */
import { InstanceEditor } from "../editors/instance-editor.js";
import { instanceInQuery, instanceQuery } from "../lib/addresses.js";
import { get, Problem } from "../lib/api.js";
import { fill, h, watchWidth } from "../lib/dom.js";
import { keepAddress, link } from "../lib/links.js";
import { completeRules, evaluate, plainJobs } from "../lib/reference.js";
import { coalesce } from "../lib/timing.js";
import { reweigh } from "../state/draft.js";
import { pastGames } from "../state/history.js";
import { readerToken } from "../state/identity.js";
import { sceneOf } from "../timeline/scene.js";
import { drawer } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { argumentOf } from "./argument.js";
import { over } from "./fraction.js";
import { inSum, PARTS } from "./proof-parts.js";
import { HEAVY } from "./traps.js";

/** @import {Figure, Instance, Job, Rules} from "../lib/types.js" */
/** @import {Classroom} from "./lessons.js" */
/** @import {Case} from "./proof-parts.js" */

/** Each job is a release, a deadline, and 1 if it is heavy. The first example has every set. */
const EXAMPLES = {
  "Both traps": ["0 1 0", "0 2 1", "1 3 0", "3 4 0", "3 5 1", "4 5 1"],
  "A job pushed out": ["0 1 0", "0 2 0", "0 4 1", "0 4 1", "2 3 1"],
};

/** @param {number} limit */
const below = (limit) => Math.floor(Math.random() * limit);

/** Three loose traps that may overlap. Among jobs that are wholly random, mistakes are rare. */
const randomRows = () =>
  [0, 1 + below(2), 3 + below(2)].flatMap((slot) => {
    const deadline = slot + 2 + below(2);
    const opening = [`${slot} ${slot + 1} 0`, `${slot} ${deadline} 1`];
    return below(3) === 0 ? opening : [...opening, `${slot + 1} ${deadline} ${below(2)}`];
  });

/**
 * @param {string[]} rows
 * @param {Rules} rules
 * @returns {Job[]}
 */
const jobsOf = (rows, { weights }) =>
  rows.map((row) => {
    const [release, deadline, heavy] = row.split(" ").map(Number);
    return { release, deadline, weight: weights[heavy] };
  });

/**
 * The game that the address names, in units of its light weight and free of other rules. If it
 * names no jobs, they are the first example’s.
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 * @returns {Promise<Instance>}
 */
async function gameIn(query, signal) {
  const id = query.get("game");
  /** @type {Instance} */
  const given = id
    ? await get(`sessions/${encodeURIComponent(id)}`, { signal, token: readerToken() })
    : await instanceInQuery(query, signal);
  if (given.rules.weights.length !== 2) {
    const detail = "The paper’s proof needs a game with exactly two weights.";
    throw new Problem({ code: "weights", detail });
  }
  const rules = await completeRules({ alpha: given.rules.alpha }, signal);
  if (given.jobs.length === 0) return { rules, jobs: jobsOf(EXAMPLES["Both traps"], rules) };
  return { rules, jobs: reweigh(plainJobs(given.jobs), given.rules.weights, rules.weights) };
}

class Proof {
  tabs = h("div.parts", { role: "group", "aria-label": "Parts of the proof" });
  body = h("div.stack");
  /** @type {Case | null} the last game that the server has played */
  game = null;
  /** @type {Job[][]} */
  earlier = [];
  replay = coalesce(() => this.editor.timeline.notice.guard(() => this.argue()));

  /**
   * @param {Instance} instance
   * @param {Classroom} classroom
   */
  constructor(instance, classroom) {
    this.instance = instance;
    this.classroom = classroom;
    const asked = Number(classroom.query.get("part")) - 1;
    this.part = PARTS[asked] ? asked : 0;
    this.editor = new InstanceEditor(classroom.signal, {
      current: () => this.instance,
      change: (jobs) => this.change(jobs),
      undo: () => this.setJobs(this.earlier.pop() ?? this.instance.jobs),
      canUndo: () => this.earlier.length > 0,
      unpinned: true,
    });
    this.editor.show(sceneOf(instance, null));
    watchWidth(this.body, classroom.signal, () => this.draw());
  }

  /** @param {Job[]} jobs */
  change(jobs) {
    this.earlier.push(this.instance.jobs);
    this.setJobs(jobs);
  }

  /** @param {Job[]} jobs */
  setJobs(jobs) {
    this.instance = { ...this.instance, jobs };
    this.editor.show(sceneOf(this.instance, null));
    this.keepAddress();
    this.replay();
  }

  keepAddress() {
    const game = this.earlier.length === 0 && this.classroom.query.get("game");
    const fields = game ? { game } : instanceQuery(this.instance);
    keepAddress(link("learn/proof", { part: this.part + 1, ...fields }));
  }

  async argue() {
    const { rules, jobs } = this.instance;
    const result = await evaluate({ alpha: rules.alpha }, jobs, this.classroom.signal);
    const [greedy, pedf] = result.branches.map((branch) => branch.schedule ?? []);
    this.game = { jobs, result, ...argumentOf(jobs, rules.alpha, greedy, pedf) };
    this.show();
  }

  /** @param {number} part */
  turnTo(part) {
    this.part = part;
    this.keepAddress();
    this.show();
    if (this.tabs.getBoundingClientRect().top < 0) this.tabs.scrollIntoView();
  }

  draw() {
    if (this.game) fill(this.body, ...PARTS[this.part].show(this.game, this.body.clientWidth));
  }

  show() {
    const { game, part } = this;
    if (!game) return;
    const tabs = PARTS.map(({ label }, index) => {
      const state = { "aria-pressed": String(index === part), "data-key": label };
      return h("button", state, { onclick: () => this.turnTo(index) }, label);
    });
    fill(this.tabs, tabs);
    this.draw();
    const { ratio, bound } = game.result;
    const score = `Ratio ${inSum(ratio)} ≤ ${inSum(/** @type {Figure} */ (bound))}. `;
    const next = PARTS[part + 1];
    const onward = { "data-key": "onward", onclick: () => this.turnTo(part + 1) };
    this.classroom.judge(
      !next,
      [h("b", score), h("span.point", PARTS[part].sum(game))],
      next && h("button.button.primary", onward, `Next: ${next.label}`),
    );
  }
}

/** @param {Classroom} classroom */
export async function proofStage(classroom) {
  const proof = new Proof(await gameIn(classroom.query, classroom.signal), classroom);
  await proof.argue();
  /**
   * @param {string} name
   * @param {() => string[]} rows
   */
  function example(name, rows) {
    const onclick = () => proof.change(jobsOf(rows(), proof.instance.rules));
    return h("button.button.small", { onclick }, name);
  }
  const { alpha } = proof.instance.rules;
  const units =
    `A light job counts as 1 here, and a heavy one as [α] = ${inSum(over(alpha, 1))}. ` +
    "The bound is [R(α)]. Decimals are rounded.";
  const examples = Object.entries(EXAMPLES).map(([name, rows]) => example(name, () => rows));
  const last = pastGames().find((game) => game.rules.weights.length === 2 && game.jobs > 0);
  const href = link("learn/proof", { game: last?.id });
  const yours = last && h("a.button.small", { href }, "Your last game");
  return h(
    "div.proof",
    h("div.card.padded", proof.tabs, proof.body, alpha !== HEAVY && h("p.quiet", explained(units))),
    h(
      "section.stack",
      h("h2", "Try to break it: change the jobs"),
      proof.editor.timeline.element,
      h("div.row", examples, example("Random jobs", randomRows), yours),
      drawer("The jobs as a list", proof.editor.list.element),
    ),
  );
}
