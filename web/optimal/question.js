/** The rules for which the game is solved: weights and spans, in an address and in a form. */
import { weightList } from "../editors/rule-fields.js";
import { rulesInQuery } from "../lib/links.js";
import { completeRules } from "../lib/reference.js";

/** @import {Ends, Fields} from "../lib/types.js" */

/** @typedef {Ends & {nodes: number, points: number}} Interval */

const THE_PAPERS_QUESTION = ["1", "2", "4"];

/**
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
export function rulesAt(query, signal) {
  const { alpha, weights, min_span, max_span } = rulesInQuery(query);
  const named = alpha ? { alpha } : { weights: weights ?? THE_PAPERS_QUESTION };
  return completeRules({ ...named, min_span, max_span: max_span ?? min_span ?? 3 }, signal);
}

/**
 * @param {Record<string, string>} values of the form
 * @returns {Fields}
 */
export const questionIn = ({ weights, min_span, max_span }) => ({
  weights: weightList(weights),
  min_span: min_span === "1" ? null : min_span,
  max_span,
});
