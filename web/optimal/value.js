/** The value of the game: the best ratio that any algorithm has, without a coin and with one. */
import { mixtureOf } from "../editors/mixture-file.js";
import { weightAndSpanFields } from "../editors/rule-fields.js";
import { post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, keepAddress, link } from "../lib/links.js";
import { reference, weightsAndSpans } from "../lib/reference.js";
import { counted, intervalText, isClosed, ruleTerms } from "../lib/words.js";
import { mixtureDraft } from "../state/mixtures.js";
import { download } from "../ui/clipboard.js";
import { form } from "../ui/form.js";
import { largeRatio } from "../ui/meter.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, heading, withTerms } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { pictureCard } from "./picture.js";
import { questionIn, rulesAt } from "./question.js";

/** @import {Bound, Fields, Rules, Visit} from "../lib/types.js" */
/** @import {Interval} from "./question.js" */

/**
 * @typedef {object} Optimal
 * @property {Rules} rules
 * @property {Interval} deterministic
 * @property {Interval} randomized
 * @property {"time" | "memory" | null} stopped
 * @typedef {{proof: object, algorithm: object, mixture: Bound}} Files
 */

/**
 * @param {string} title
 * @param {Interval} interval
 */
function intervalMeter(title, interval) {
  const { lower, nodes, points } = interval;
  const closed = isClosed(interval);
  return h(
    "section.card.padded",
    h(
      "div.meter",
      { class: closed && "reached" },
      h("h2", title),
      closed ? largeRatio(lower) : h("p.optimal-ends", intervalText(interval)),
    ),
    h(
      "p.quiet",
      withTerms(`An adversary with ${counted(nodes, "state")} forces `),
      closed ? "this" : "the lower end",
      ` on every such algorithm, and an algorithm with ${counted(points, "state")} never allows `,
      closed ? "more." : "more than the upper end.",
    ),
  );
}

/**
 * @param {Rules} rules
 * @param {AbortSignal} signal
 */
function nextSteps(rules, signal) {
  const notice = new Notice();
  const question = weightsAndSpans(rules);
  /** @type {Files | undefined} */
  let files;
  /** @returns {Promise<Files>} */
  const fetchFiles = async () =>
    (files ??= await post("optimal", { ...question, proof: true }, { signal }));
  /** @param {keyof Files} name */
  const save = async (name) => download(`${name}.json`, JSON.stringify((await fetchFiles())[name]));
  async function openMixture() {
    const mixture = mixtureOf((await fetchFiles()).mixture);
    mixtureDraft(mixture.rules).change(mixture);
    go(link("bounds"));
  }
  return card(
    "See for yourself",
    h(
      "div.row",
      h("a.button.primary", { href: link("optimal-play", question) }, "Play against the algorithm"),
      actionButton("Open the adversary’s mixture", notice, openMixture),
      actionButton("Save the proof", notice, () => save("proof")),
      actionButton("Save the algorithm", notice, () => save("algorithm")),
    ),
    notice.element,
    h(
      "p.quiet",
      ["Check the proof with ", h("code", "barely verify proof.json"), ", or without our code, "],
      ["with the project’s ", h("code", "docs/examples/check_proof.py"), "."],
    ),
  );
}

/**
 * @param {Optimal} optimal
 * @param {boolean} final
 */
function standing({ rules, stopped, randomized }, final) {
  if (!final) return "These bounds are proven already. Narrowing them…";
  if (stopped) {
    const spans = `${rules.min_span ? `--min-span ${rules.min_span} ` : ""}--max-span`;
    const command = `barely optimal --weights ${rules.weights} ${spans} ${rules.max_span}`;
    const lead = `These bounds are proven, but the server’s ${stopped} ran out before they met. `;
    return [lead, "To go on, run ", h("code", command), "."];
  }
  return isClosed(randomized)
    ? "Proven in exact arithmetic, for instances of any length with these weights and spans."
    : "These bounds are proven. They are more likely to meet with weights of fewer digits.";
}

/** @param {Visit} visit */
export async function optimalView({ query, signal }) {
  const answer = h("div.stack", { "aria-live": "polite" });

  /**
   * Asks for a second's work first, so that a long answer has bounds to show meanwhile.
   * @param {Fields} question
   * @param {Notice} notice
   */
  async function solve(question, notice) {
    notice.say("Solving…");
    const most = reference.limits.solve_seconds;
    for (const seconds of [1, most]) {
      /** @type {Optimal} */
      const optimal = await post("optimal", { ...question, seconds }, { signal });
      const final = optimal.stopped !== "time" || seconds === most;
      keepAddress(link("optimal", weightsAndSpans(optimal.rules)));
      fill(
        answer,
        h("h2", `The best possible ratios for ${ruleTerms(optimal.rules).join(" and ")}`),
        h("p", standing(optimal, final)),
        h(
          "div.optimal-pair",
          intervalMeter("Without a coin", optimal.deterministic),
          intervalMeter("With a coin, tossed as often as it likes", optimal.randomized),
        ),
        final && nextSteps(optimal.rules, signal),
      );
      if (final) break;
    }
    notice.say();
  }

  const question = form(weightAndSpanFields(await rulesAt(query, signal)), {
    Solve: (values, notice) => solve(questionIn(values), notice),
  });
  question.dispatchEvent(new SubmitEvent("submit", { cancelable: true }));
  const lede =
    "How well can any algorithm do? The paper leaves that open for three weights. " +
    "For short [spans], the server finds the [optimal] algorithm and proves that none does better.";
  return h(
    "div.page",
    heading("The optimal algorithm", explained(lede)),
    card("Rules to solve", question),
    answer,
    pictureCard(signal),
  );
}
