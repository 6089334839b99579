/** A game against the optimal algorithm: edit the jobs, and see the odds that it chooses. */
import { InstanceEditor } from "../editors/instance-editor.js";
import { scoreSentence } from "../game/reveal.js";
import { post, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { plainJobs, weightsAndSpans } from "../lib/reference.js";
import { coalesce } from "../lib/timing.js";
import { figureText, ruleTerms, weightName } from "../lib/words.js";
import { Draft } from "../state/draft.js";
import { scoredScene, toneClass } from "../timeline/scene.js";
import { glance, meter } from "../ui/meter.js";
import { Notice, whileStale } from "../ui/notice.js";
import { card, dataTable, emptyState, heading } from "../ui/parts.js";
import { rulesAt } from "./question.js";

/** @import {Figure, Job, Result, Rules, Visit} from "../lib/types.js" */

/** @typedef {{slot: number, runs: {weight: string, probability: Figure}[]}} Slot */

/**
 * The dilemma: a light job that is urgent, and a heavier one that could wait.
 * @param {Rules} rules
 * @returns {Job[]}
 */
function firstJobs({ weights, min_span, max_span }) {
  const least = min_span ?? 1;
  return [
    { release: 0, deadline: least, weight: weights[0] },
    { release: 0, deadline: Math.min(least + 1, max_span ?? 1), weight: weights[1] ?? weights[0] },
  ];
}

/**
 * @param {Slot[]} slots
 * @param {string[]} weights
 */
function oddsTable(slots, weights) {
  if (slots.length === 0) return emptyState("Add a job, and its choices will show here.");
  const rows = slots.map(({ slot, runs }) => {
    const bar = runs.map(({ weight, probability }) => {
      const part = h("span", { class: toneClass(weight, weights) });
      part.style.width = `${100 * probability.value}%`;
      return part;
    });
    const words = runs.map(({ weight, probability }) => {
      const odds = probability.exact === "1" ? "for certain" : figureText(probability);
      return h("span.optimal-run", `${weightName(weight, weights)}: `, h("b", odds), " ");
    });
    const odds = h("div", h("div.optimal-odds", { "aria-hidden": "true" }, bar), words);
    return { cells: [slot, runs.length > 0 ? odds : "nothing"] };
  });
  return dataTable("The algorithm’s choices in each slot", ["Slot", "It runs"], rows);
}

/** @param {Visit} visit */
export async function optimalPlayView({ query, signal }) {
  const rules = await rulesAt(query, signal);
  const question = weightsAndSpans(rules);
  const draft = new Draft(`optimal:${JSON.stringify(question)}`, { jobs: firstJobs(rules) });
  const current = () => ({ rules, jobs: draft.content.jobs });
  const [score, odds, notice] = [h("div.stack"), h("div"), new Notice()];

  async function evaluate() {
    const instance = current();
    const body = { ...question, jobs: plainJobs(instance.jobs) };
    /** @type {{result: Result, slots: Slot[]}} */
    const { result, slots } = await whileStale(
      score,
      post("optimal/evaluate", body, { signal }),
    ).catch((error) => {
      if (error instanceof Problem) [score, odds, editor.timeline.glance].forEach((at) => fill(at));
      throw error;
    });
    if (instance.jobs !== draft.content.jobs) return;
    const target = result.bound && { name: "upper bound", figure: result.bound };
    editor.show(scoredScene(instance, result));
    fill(editor.timeline.glance, glance("Ratio", result.ratio, target));
    fill(score, meter("[Ratio]", result, target), scoreSentence(result, "the algorithm"));
    fill(odds, oddsTable(slots, rules.weights));
  }
  const rescore = coalesce(() => notice.guard(evaluate));

  function show() {
    editor.show(scoredScene(current(), null));
    rescore();
  }
  const editor = new InstanceEditor(signal, {
    current,
    change(jobs) {
      draft.change({ jobs });
      show();
    },
    undo() {
      draft.undo();
      show();
    },
    canUndo: () => draft.canUndo,
  });
  show();

  const back = h("a", { href: link("optimal", question) }, ruleTerms(rules).join(" and "));
  const note =
    "It chooses slot by slot, without seeing later jobs. Within a weight it runs the most " +
    "urgent job that it has kept. It passes over jobs that would not help OPT, so it may idle.";
  return h(
    "div.page",
    heading(
      "Play the optimal algorithm",
      ["No algorithm does better for ", back, ". "],
      "Add jobs, see how likely each move is, and try to push it past its upper bound.",
    ),
    notice.element,
    h("div.play", editor.timeline.element, h("div.side", h("section.card.padded", score))),
    h(
      "div.columns",
      card("What it runs, and with what probability", odds, h("p.quiet", note)),
      card("Jobs", editor.list.element),
    ),
  );
}
