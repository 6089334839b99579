/** Asks the solver for a par, and shows the host how it is reached. */
import { post, Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { evaluate } from "../lib/reference.js";
import { counted, figureText } from "../lib/words.js";
import { scoredScene } from "../timeline/scene.js";
import { Timeline } from "../timeline/timeline.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Fields, Figure, Instance} from "../lib/types.js" */
/** @import {Host} from "../course/types.js" */

/** @typedef {{ratio: Figure, status: string, shown: Child}} Proposal */

const LONGEST_EXACT_PAR = 24;

/**
 * A par that this ratio reaches. Boards compare nine decimals.
 * @param {Figure} figure
 */
export const parText = ({ exact, value }) =>
  exact && exact.length <= LONGEST_EXACT_PAR ? exact : (Math.floor(value * 1e9) / 1e9).toFixed(9);

/**
 * @param {Instance} instance
 * @param {AbortSignal} signal
 */
export async function instanceTimeline(instance, signal) {
  const timeline = new Timeline(signal);
  const result = await evaluate(instance.rules, instance.jobs, signal);
  timeline.show(scoredScene(instance, result), instance.rules);
  return timeline.element;
}

/**
 * @param {Fields} rules
 * @param {Host} host
 * @returns {Promise<Proposal>}
 */
async function forGame(rules, host) {
  const { witness, witness_ratio: ratio, ...solution } = await post("solve", rules, host);
  const meetsTheorem = ratio.exact !== null && ratio.exact === solution.bound?.exact;
  const proven = meetsTheorem || (solution.status === "worst case" && !solution.approached);
  const size = counted(witness.jobs.length, "job");
  const advice = solution.approached && " To keep the par within reach, limit the jobs.";
  return {
    ratio,
    status: proven ? "proven best" : "best found",
    shown: [
      h("p", h("b", `This game of ${size} reaches ${figureText(ratio)}.`)),
      h("p", solution.summary, advice),
      await instanceTimeline(witness, host.signal),
    ],
  };
}

/**
 * @param {Fields} rules
 * @param {Host} host
 */
function valueOfGame({ weights, min_span, max_span }, host) {
  if (!max_span) {
    const detail = "The solver needs a longest span for this kind of problem, such as 2 or 3.";
    throw new Problem({ code: "missing_field", field: "max_span", detail });
  }
  return post("optimal", { weights, min_span, max_span, proof: true }, host);
}

/**
 * @param {Fields} rules
 * @param {Host} host
 * @returns {Promise<Proposal>}
 */
async function forBound(rules, host) {
  const { mixture, randomized } = await valueOfGame(rules, host);
  const { instances } = mixture;
  const bound = await post("bounds", { ...rules, instances, store: false, max_jobs: null }, host);
  const size = counted(bound.job_count, "job");
  if (bound.job_count > Number(rules.max_jobs ?? Infinity)) {
    const detail = `The solver’s mixture needs ${size}. Allow that many, or set a lower par.`;
    throw new Problem({ code: "over_limit", field: "max_jobs", detail });
  }
  const proven = bound.ratio.exact === randomized.upper.exact;
  return {
    ratio: bound.ratio,
    status: proven ? "proven best" : "best found",
    shown: h(
      "p",
      h("b", `A mixture of ${size} proves ${figureText(bound.ratio)}. `),
      `No mixture proves more than ${figureText(randomized.upper)}. `,
      valueLink(rules),
    ),
  };
}

/**
 * @param {Fields} rules
 * @param {Host} host
 * @returns {Promise<Proposal>}
 */
async function forAlgorithm(rules, host) {
  const { deterministic, randomized } = await valueOfGame(rules, host);
  return {
    ratio: deterministic.upper,
    status: randomized.upper.value < deterministic.upper.value ? "milestone" : "best found",
    shown: h(
      "p",
      h("b", `An algorithm without a coin reaches ${figureText(deterministic.upper)}. `),
      `With a coin, none gets below ${figureText(randomized.lower)}. `,
      valueLink(rules),
    ),
  };
}

/** @param {Fields} rules */
function valueLink({ weights, min_span, max_span }) {
  const href = link("optimal", { weights, min_span, max_span });
  return h("a", { href, target: "_blank", rel: "opener" }, "See it in a new tab.");
}

/**
 * @param {string} kind of the challenge
 * @param {Fields} rules
 * @param {Host} host
 */
export async function proposePar(kind, rules, host) {
  const ask = kind === "game" ? forGame : kind === "bound" ? forBound : forAlgorithm;
  const proposal = await ask(rules, host);
  if (proposal.ratio.value > 1) return proposal;
  const detail = "Under these rules the ratio is 1, so there is nothing to aim for. Change them.";
  throw new Problem({ code: "invalid_value", field: "par", detail });
}
