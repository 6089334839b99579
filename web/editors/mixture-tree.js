/** A mixture as a tree. It forks wherever an online algorithm can first tell instances apart. */
import { toneClass } from "../timeline/scene.js";
import { h } from "../lib/dom.js";
import { figureText, numberText, reaches } from "../lib/words.js";
import { firstFew } from "../ui/parts.js";
import { explained } from "../ui/term.js";

/** @import {Bound, Fork, Proof, StrategyNode} from "../lib/types.js" */

const MOST_CHIPS = 6;
const MOST_COLUMNS = 4;

/**
 * @param {string[]} weights
 * @param {{weight: string, deadline: number}} job
 */
function chip(weights, { weight, deadline }) {
  return h(
    "span.chip",
    { class: toneClass(weight, weights) },
    h("b", numberText(weight)),
    ` by ${deadline}`,
  );
}

/**
 * @param {string[]} weights
 * @param {string} term
 * @param {{weight: string, deadline: number}[]} jobs
 */
function chipRow(weights, term, jobs) {
  const chips = firstFew(jobs, MOST_CHIPS, (job) => chip(weights, job), "nothing");
  return [h("dt", term), h("dd", chips)];
}

/**
 * What each reply earns in all: on every side of the fork, and on average.
 * @param {string[]} weights
 * @param {Fork} fork
 * @param {StrategyNode[]} sides
 */
function repliesTable(weights, { slot, replies }, sides) {
  const shown = sides.length <= MOST_COLUMNS ? sides : [];
  /** @param {StrategyNode} side */
  const nameOf = ({ instances: [first, ...more] }) => `if ${first}${more.length > 0 ? "…" : ""}`;
  const columns = ["Runs", ...shown.map(nameOf), "average"];
  const rows = replies.map((reply) => {
    const isBest = replies.every((other) => reaches(reply.expected, other.expected));
    const profits = reply.profits.slice(0, shown.length);
    return h(
      "tr",
      h("th", { scope: "row" }, chip(weights, reply)),
      profits.map((profit) => h("td", profit ? figureText(profit) : "–")),
      h("td", isBest ? h("b", `${figureText(reply.expected)} ★`) : figureText(reply.expected)),
    );
  });
  const head = columns.map((text) => h("th", { scope: "col" }, text));
  return h(
    "table.replies",
    h("caption", `What each reply in slot ${slot} earns, by instance`),
    h("thead", h("tr", head)),
    h("tbody", rows),
  );
}

/** @param {StrategyNode} node */
function slotsText({ slot, until }) {
  if (until === null) return `From slot ${slot}`;
  if (until === slot) return "The start";
  return until === slot + 1 ? `Slot ${slot}` : `Slots ${slot}–${until - 1}`;
}

/**
 * @param {Bound} bound
 * @param {number} chosen the instance whose path is marked
 * @param {(instance: number) => void} choose
 */
export function mixtureTree({ strategy, forks, rules: { weights } }, chosen, choose) {
  /** @param {number} index */
  const leafButton = (index) => {
    const state = { "aria-pressed": String(index === chosen), "data-key": `leaf${index}` };
    return h("button.button.small", state, { onclick: () => choose(index) }, `Instance ${index}`);
  };
  /**
   * @param {StrategyNode} node
   * @returns {HTMLElement}
   */
  function branch(node) {
    const children = strategy.filter(({ parent }) => parent === node.id);
    const fork = forks.find((each) => each.node === node.id);
    const box = h(
      "div.node",
      { class: node.instances.includes(chosen) && "chosen" },
      h(
        "p.row.spread",
        h("b", slotsText(node)),
        h("span.quiet", `probability ${figureText(node.probability)}`),
      ),
      node.until !== node.slot &&
        h("dl", chipRow(weights, "Arrive", node.jobs), chipRow(weights, "It runs", node.moves)),
      fork && repliesTable(weights, fork, children),
      children.length === 0 && h("div.row", node.instances.map(leafButton)),
    );
    return h("li", box, children.length > 0 && h("ul", children.map(branch)));
  }
  return h("ul", branch(strategy[0]));
}

/** What a tree is drawn in. It outlasts the tree, and so keeps its scroll position. */
export const treeFrame = () =>
  h("div.tree", { role: "group", "aria-label": "The mixture as a tree", tabindex: 0 });

/** @param {Proof} proof */
export function boundSentence({ expected_opt, best_online, ratio }) {
  const [opt, online, bound] = [expected_opt, best_online, ratio].map((figure) =>
    h("b", figureText(figure)),
  );
  return h(
    "p",
    explained("On this mixture [OPT] expects "),
    opt,
    explained(" and the best [online] algorithm "),
    online,
    explained(". So no algorithm, with any coins, has a [worst case] below "),
    bound,
    ".",
  );
}
