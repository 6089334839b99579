/** A challenge's par, rules and hours, as they are listed wherever it appears. */
import { h } from "../lib/dom.js";
import { titleOf } from "../lib/reference.js";
import { figureText, ruleTerms, timeText } from "../lib/words.js";
import { tags } from "./parts.js";

/** @import {Challenge} from "../lib/types.js" */

/** @param {Challenge} challenge */
export function parOf({ par, par_status: status }) {
  return h(
    "span",
    h("b", par ? `Par ${figureText(par)}` : "No par"),
    " ",
    par && h("span.quiet", status),
  );
}

/** @param {Challenge} challenge */
export function hoursText({ state, opens_at: opens, closes_at: closes }) {
  if (state === "upcoming" && opens) return `opens ${timeText(opens)}`;
  return closes && `${state === "closed" ? "closed" : "closes"} ${timeText(closes)}`;
}

/** @param {Challenge} challenge */
export function challengeTags(challenge) {
  const { kind, rules, any_weights, solutions_hidden } = challenge;
  const against = kind === "bound" ? "lower bound" : titleOf(rules.opponent);
  const notes = [hoursText(challenge), solutions_hidden && "solutions hidden"];
  return tags([
    against,
    ...ruleTerms(rules, any_weights),
    ...notes.filter((note) => typeof note === "string"),
  ]);
}
