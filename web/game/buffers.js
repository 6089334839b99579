/** What each branch holds in one slot: its pending jobs, those it will run, and those it lost. */
import { h } from "../lib/dom.js";
import { opponentNamed } from "../lib/reference.js";
import { jobText, numberText } from "../lib/words.js";
import { firstFew } from "../ui/parts.js";
import { explained } from "../ui/term.js";

/** @import {Bar, Scene} from "../timeline/scene.js" */
/** @import {Branch} from "../lib/types.js" */

const MOST_CHIPS = 12;

export const TOO_LARGE =
  "This game is too large to send in one request, so pending jobs are not shown.";

/**
 * @param {string[]} weights
 * @param {Bar} bar
 */
function chip(weights, bar) {
  const look = { class: `tone${bar.tone}`, title: jobText(bar, weights) };
  return h("span.chip", look, h("b", numberText(bar.weight)), ` #${bar.id}`);
}

/**
 * @param {Scene} scene with a lane for each branch, in their order
 * @param {Branch[]} branches as evaluated at the scene's slot, on the jobs released by then
 */
export function buffers(scene, branches) {
  const now = scene.now ?? Infinity;
  /** @param {number[]} ids */
  const barsOf = (ids) => ids.map((id) => scene.bars[id]).sort((a, b) => a.deadline - b.deadline);
  return branches.map(({ name, pending = [], schedule = [] }, index) => {
    const expired = scene.lanes[index].missed.filter((bar) => bar.deadline <= now).reverse();
    // The API's `plan` is the best that could be done with these jobs, which only PEDF follows.
    const coming = schedule.filter(({ slot }) => slot >= now).map(({ job }) => scene.bars[job]);
    /** @type {[string, string, Bar[]][]} */
    const rows = [
      ["[Pending]", "Released, not yet run, not yet expired", barsOf(pending)],
      [name === "pedf" ? "[Plan]" : "Will run", "In this order, if no more jobs come", coming],
      ["[Expired]", "Reached their deadline without running", expired],
    ];
    return h(
      "section.buffer",
      h("h2", `${scene.lanes[index].title} in slot ${now}`),
      h("p.quiet", opponentNamed(name)?.description),
      h(
        "dl",
        rows.map(([label, title, bars]) => [
          h("dt", { title }, explained(label)),
          h(
            "dd",
            firstFew(bars, MOST_CHIPS, (bar) => chip(scene.weights, bar), "none"),
          ),
        ]),
      ),
    );
  });
}
