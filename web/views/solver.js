/** The solver: the worst that an adversary can do under some rules, and an instance to show it. */
import { Timeline } from "../timeline/timeline.js";
import { scoredScene } from "../timeline/scene.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { link, rulesInQuery, rulesQuery } from "../lib/links.js";
import { completeRules, evaluate, reference } from "../lib/reference.js";
import { counted, figureText, rulesText } from "../lib/words.js";
import { field, form } from "../ui/form.js";
import { meter, targetOf } from "../ui/meter.js";
import { Notice } from "../ui/notice.js";
import { card, heading, tags, withTerms } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { ruleFields, ruleValues } from "../editors/rule-fields.js";
import { sandboxButton, shareTools } from "../game/share.js";

/** @import {Fields, Figure, Instance, Rules, Visit} from "../lib/types.js" */

/**
 * @typedef {object} Solution
 * @property {Rules} rules
 * @property {"worst case" | "best found"} status
 * @property {Figure} ratio
 * @property {Figure | null} bound
 * @property {Figure | null} best_p
 * @property {boolean} approached
 * @property {number} states
 * @property {number} tried
 * @property {string} summary
 * @property {Instance} witness
 * @property {Figure} witness_ratio
 */

const LEDE =
  "Let the machine be the [adversary]. For short [spans] it proves the [worst case] over " +
  "[instances] of any length. Beyond that it searches, and says so.";

/**
 * The runs of this visit, by address. A search need not end alike twice, so Back shows these.
 * @type {Map<string, Solution>}
 */
const solved = new Map();

/** @param {Solution} solution */
function findings(solution) {
  const { status, best_p, states, tried, approached } = solution;
  const facts = [
    best_p && `best p = ${figureText(best_p)}`,
    approached && "approached by repeating",
    states > 0 && `${counted(states, "state")} checked`,
    tried > 0 && `${counted(tried, "instance")} tried`,
  ];
  return h(
    "section.card.reveal",
    h(
      "div.story",
      h("h2", rulesText(solution.rules)),
      h("p", withTerms(solution.summary)),
      h("p", tags(facts.filter((fact) => typeof fact === "string").map(withTerms))),
    ),
    meter(
      status === "worst case" ? "[Worst case], proven" : "Best found, not proven",
      solution,
      targetOf(solution),
    ),
  );
}

/**
 * @param {Solution} solution
 * @param {AbortSignal} signal
 */
function witnessOf({ witness, witness_ratio: ratio }, signal) {
  const { rules, jobs } = witness;
  const timeline = new Timeline(signal);
  timeline.actions.append(sandboxButton(() => witness));
  timeline.show(scoredScene(witness, null), rules);
  timeline.notice.guard(async () =>
    timeline.show(scoredScene(witness, await evaluate(rules, jobs, signal)), rules),
  );
  const title = h("h2", `The witness: ${counted(jobs.length, "job")}, ratio ${figureText(ratio)}`);
  return [title, timeline.element, shareTools(timeline, () => witness)];
}

/**
 * What a run takes beside the rules.
 * @param {Record<string, string>} values of the form or of an address
 */
const settingsIn = ({ best_p, seed, seconds }) => ({
  best_p: Boolean(best_p),
  seed: seed ? Number(seed) : undefined,
  seconds: seconds ? Number(seconds) : undefined,
});

/** @param {Visit} visit */
export async function solverView({ query, signal }) {
  const asked = Object.fromEntries(query);
  const given = rulesInQuery(query);
  const rules = await completeRules(asked.run ? given : { max_span: 3, ...given }, signal);
  const most = reference.limits.solve_seconds;
  const answer = h("div.stack");

  /**
   * @param {Fields} ruleSet
   * @param {Record<string, string>} values
   * @param {Notice} notice
   * @returns {Promise<Solution>}
   */
  async function solve(ruleSet, values, notice) {
    notice.say(`Solving, for at most ${counted(Number(values.seconds ?? most), "second")}…`);
    const body = { ...ruleSet, ...settingsIn(values) };
    const solution = await post("solve", body, { signal });
    notice.say();
    return solution;
  }

  /** @param {Solution} solution */
  function show(solution) {
    solved.set(location.hash, solution);
    fill(answer, findings(solution), witnessOf(solution, signal));
  }

  const hint = "How long the solver may take.";
  const number = { type: "number" };
  const fields = [
    ...ruleFields(rules),
    ...[
      { name: "seconds", label: "Seconds", placeholder: `up to ${most}`, hint, ...number },
      { name: "seed", label: "Seed of the search", placeholder: "default", ...number },
      { name: "best_p", label: "Also find the best bias p", type: "checkbox" },
    ].map((spec) => field({ ...spec, value: asked[spec.name] })),
  ];
  const question = form(fields, {
    async Solve(values, notice) {
      const { best_p, seed, seconds, ...ruleSet } = values;
      const checked = await completeRules(ruleValues(ruleSet), signal);
      const solution = await solve(checked, values, notice);
      const address = link("solver", { ...rulesQuery(checked), best_p, seed, seconds, run: 1 });
      if (address !== location.hash) history.pushState(null, "", address);
      show(solution);
      answer.scrollIntoView();
    },
  });
  const arrival = new Notice();
  const known = solved.get(location.hash);
  if (asked.run) arrival.guard(async () => show(known ?? (await solve(rules, asked, arrival))));
  return h(
    "div.page",
    heading("Solver", explained(LEDE)),
    arrival.element,
    answer,
    card("Rules to attack", question),
  );
}
