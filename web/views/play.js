/** The first screen: a game, under the classic rules or those in the address. */
import { h } from "../lib/dom.js";
import { go, link, playLink, rulesInQuery } from "../lib/links.js";
import { completeRules, titleOf } from "../lib/reference.js";
import { ruleTerms } from "../lib/words.js";
import { form } from "../ui/form.js";
import { drawer, heading, tags } from "../ui/parts.js";
import { ruleFields, ruleValues } from "../ui/rule-fields.js";
import { playTable } from "../ui/table.js";

/** @import {Visit} from "../lib/types.js" */

/** @param {Visit} visit */
export async function playView({ query, signal }) {
  const rules = await completeRules(rulesInQuery(query), signal);
  const table = await playTable({
    address: playLink(rules),
    rules,
    signal,
    onFinish: ({ id }) => go(link(`games/${id}`)),
  });
  const rulesForm = form(ruleFields(rules, { mode: true }), {
    "Play these rules": async (values) =>
      go(playLink(await completeRules(ruleValues(values), signal))),
  });
  return h(
    "div.page",
    heading(
      ["Make ", h("em", titleOf(rules.opponent)), " regret it."],
      "You release jobs; it runs one a slot, and cannot see what is coming. ",
      "Your score is what hindsight could have earned, divided by what it can expect to earn. ",
      h("a", { href: link("learn") }, "New here? Learn it in five minutes."),
    ),
    table,
    drawer(["Change the opponent or the rules ", tags(ruleTerms(rules))], rulesForm),
  );
}
