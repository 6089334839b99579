/** The editor under rules of the visitor's choice, with the ladder of challenges for algorithms. */
import { ruleValues, weightAndSpanFields } from "../editors/rule-fields.js";
import { get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { go, link, rulesInQuery } from "../lib/links.js";
import { completeRules, weightsAndSpans } from "../lib/reference.js";
import { ruleTerms } from "../lib/words.js";
import { asPlayer } from "../state/identity.js";
import { parOf } from "../ui/challenge-terms.js";
import { form } from "../ui/form.js";
import { card, dataTable, drawer, heading, tags } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { algorithmEditor } from "./editor.js";

/** @import {Challenge, Fields, Rules, Visit} from "../lib/types.js" */

const LEDE =
  "Now play the other side. Write the rule that picks a [job] in each [slot], and learn the " +
  "highest [ratio] that any [adversary] can force on it: its [worst case].";

/** @param {Rules} rules */
export const writeLink = (rules) => link("write", weightsAndSpans(rules));

/**
 * @param {Fields} fields
 * @param {AbortSignal} signal
 */
const tableRules = ({ alpha, weights, min_span, max_span = 3 }, signal) =>
  completeRules({ alpha, weights, min_span, max_span }, signal);

/** @param {Challenge[]} challenges */
function ladder(challenges) {
  const rows = challenges
    .filter(({ kind }) => kind === "algorithm")
    .map((challenge) => ({
      cells: [
        [
          h("a", { href: link(`challenges/${challenge.id}`) }, challenge.title),
          challenge.progress?.solved && [" ", h("span.tag.good", "✓ solved")],
        ],
        tags(ruleTerms(challenge.rules)),
        parOf(challenge),
      ],
    }));
  return card(
    "Challenges for algorithms",
    dataTable("Challenges", ["Challenge", "?Rules", "Par"], rows),
  );
}

/** @param {Visit} visit */
export async function writeView({ query, signal }) {
  const [rules, { challenges }] = await Promise.all([
    tableRules(rulesInQuery(query), signal),
    get("challenges", { ...asPlayer(), signal }),
  ]);
  const rulesForm = form(weightAndSpanFields(rules), {
    "Use these rules": async (values) =>
      go(writeLink(await tableRules(ruleValues(values), signal))),
  });
  return h(
    "div.page",
    heading("Write an algorithm", explained(LEDE)),
    drawer(["Change the rules ", tags(ruleTerms(rules))], rulesForm),
    algorithmEditor(rules, null, { signal }),
    ladder(challenges),
  );
}
