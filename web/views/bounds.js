/** Lower bounds: the free editor, and a stored mixture at its own address. */
import { homeworkLine } from "../course/homework.js";
import { Timeline } from "../timeline/timeline.js";
import { laneOf, optLane, sceneOf } from "../timeline/scene.js";
import { get } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { completeRules, evaluate } from "../lib/reference.js";
import { coalesce } from "../lib/timing.js";
import { counted, figureText, ruleTerms, timeText } from "../lib/words.js";
import { isYou, readerToken } from "../state/identity.js";
import { meter } from "../ui/meter.js";
import { mixtureEditor, mixtureLink } from "../editors/mixture-editor.js";
import { mixtureOf, saveMixture } from "../editors/mixture-file.js";
import { boundSentence, mixtureTree, treeFrame } from "../editors/mixture-tree.js";
import { explained } from "../ui/term.js";
import { card, heading, playerName, tags } from "../ui/parts.js";
import { scrubber } from "../game/replay.js";
import { standing } from "../game/reveal.js";

/** @import {Bound, Run, Submission, Visit} from "../lib/types.js" */

const LEDE =
  "Prove a [lower bound]. Mix [instances] that start alike and then part, so that any first " +
  "move is wrong in one of them.";

/** @param {Visit} visit */
export async function boundsView(visit) {
  const editor = await mixtureEditor(await completeRules({}, visit.signal), null, visit);
  return h("div.page", heading("Mixtures", explained(LEDE)), editor);
}

/**
 * The strategy's moves on one instance. It names jobs by deadline and weight, and a lane by id.
 * @param {Bound} bound
 * @param {number} index
 * @returns {Run[]}
 */
function runsOn({ strategy, instances }, index) {
  const { jobs } = instances[index];
  const used = new Set();
  const moves = strategy.flatMap((node) => (node.instances.includes(index) ? node.moves : []));
  return moves.map(({ slot, deadline, weight }) => {
    const job = jobs.findIndex(
      (each, id) =>
        each.deadline === deadline &&
        each.weight === weight &&
        each.release <= slot &&
        !used.has(id),
    );
    used.add(job);
    return { slot, job };
  });
}

/**
 * The tree, and under it the chosen instance as the best online algorithm plays it.
 * @param {Bound} bound
 * @param {AbortSignal} signal
 */
function boundReplay(bound, signal) {
  const { rules } = bound;
  const [tree, title, timeline] = [treeFrame(), h("h2"), new Timeline(signal)];
  let chosen = 0;

  async function showInstance() {
    const index = chosen;
    const { jobs } = bound.instances[index];
    const result = await evaluate({ weights: rules.weights, opponent: "greedy" }, jobs, signal);
    const scene = sceneOf({ rules, jobs }, null);
    const runs = runsOn(bound, index);
    const online = laneOf(scene.bars, {
      title: "Best online",
      note: "for this mixture",
      kind: "real",
      runs,
    });
    const whole = {
      ...scene,
      lanes: [online, optLane(scene.bars, result)],
      lost: new Set(online.missed.map((bar) => bar.id)),
    };
    title.textContent = `Instance ${index}, probability ${figureText(bound.probabilities[index])}`;
    fill(
      timeline.actions,
      scrubber(whole, (now) => timeline.show({ ...whole, now }, rules)),
    );
  }
  const refresh = coalesce(() => timeline.notice.guard(showInstance));

  /** @param {number} index */
  function choose(index) {
    chosen = index;
    fill(tree, mixtureTree(bound, chosen, choose));
    refresh();
  }
  choose(0);
  return [card("The tree", tree), title, timeline.element];
}

/** @param {Visit} visit */
export async function storedBoundView({ id, signal }) {
  /** @type {Bound & Submission} */
  const bound = await get(`bounds/${id}`, { signal, token: readerToken() });
  const { rules, instances } = mixtureOf(bound);
  const save = () => saveMixture({ rules, instances });
  const terms = [
    ...ruleTerms(rules),
    counted(instances.length, "instance"),
    counted(bound.job_count, "job"),
    timeText(bound.created_at),
  ];
  return h(
    "div.page",
    h(
      "div.row.spread",
      heading(["A lower bound by ", playerName(bound)], tags(terms)),
      h(
        "div.row",
        h("a.button.primary", { href: mixtureLink({ rules, instances }) }, "Open in the editor"),
        rules.challenge && h("a.button", { href: link("challenges") }, "More challenges"),
        h("button.button", { onclick: save }, "Save JSON"),
      ),
    ),
    isYou(bound) && homeworkLine(rules.challenge, signal),
    h(
      "section.card.reveal",
      h(
        "div.story",
        h("h2", "What it proves"),
        boundSentence(bound),
        standing(bound.ranking, bound.ratio),
      ),
      meter("[Lower bound]", bound, null),
    ),
    boundReplay(bound, signal),
  );
}
