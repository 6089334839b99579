/** An algorithm's ratio beside Barely-Random's and the best possible, under the same rules. */
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { weightsAndSpans } from "../lib/reference.js";
import { figureText, intervalText } from "../lib/words.js";
import { messageOf } from "../ui/notice.js";
import { gauge } from "../ui/parts.js";
import { explained } from "../ui/term.js";

/** @import {Figure, Rules} from "../lib/types.js" */

/**
 * Both ends are proven; `upper` is null where only instances are known.
 * @typedef {{lower: Figure, upper: Figure | null}} Range
 */

/** @type {Map<string, any>} the replies so far, which never change */
const replies = new Map();

/**
 * @param {"solve" | "optimal"} route
 * @param {Rules} rules
 * @param {AbortSignal} signal
 */
async function ask(route, rules, signal) {
  const body = weightsAndSpans(rules);
  const key = JSON.stringify([route, body]);
  if (!replies.has(key)) replies.set(key, await post(route, body, { signal }));
  return replies.get(key);
}

/** @param {Range} range */
const rangeText = ({ lower, upper }) =>
  upper ? intervalText({ lower, upper }) : `at least ${figureText(lower)}`;

/**
 * The rows fill in as the server answers. One that it refuses gives way to the reason.
 * @param {string} name what to call the algorithm
 * @param {Figure} ratio
 * @param {Rules} rules
 * @param {Figure | null | undefined} par
 * @param {AbortSignal} signal
 */
export function yardsticks(name, ratio, rules, par, signal) {
  const longest = Math.max(ratio.value, 1.5);
  const trouble = h("p.quiet");

  /**
   * @param {string} label
   * @param {Promise<Range> | Range} coming
   */
  function row(label, coming) {
    const [value, bar] = [h("dd", "…"), h("dd")];
    const element = h("div", h("dt", explained(label)), value, bar);
    Promise.resolve(coming).then(
      (range) => {
        fill(value, rangeText(range));
        fill(bar, gauge((range.upper ?? range.lower).value, longest));
      },
      (error) => {
        element.remove();
        fill(trouble, messageOf(error));
      },
    );
    return element;
  }

  const solved = ask("solve", rules, signal).then(({ status, ratio: worst }) => {
    return { lower: worst, upper: status === "worst case" ? worst : null };
  });
  const optimal = ask("optimal", rules, signal);
  const best = (/** @type {string} */ kind) => optimal.then((value) => value[kind]);
  const list = h(
    "dl.algorithm-yardsticks",
    row(name, { lower: ratio, upper: ratio }),
    par && row("[Par]", { lower: par, upper: par }),
    row("[Barely-Random]", solved),
    row("Best without a [coin]", best("deterministic")),
    row("Best possible", best("randomized")),
  );
  return [list, trouble];
}
