/** The algorithms that players have entered, newest first. */
import { get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { link, playLink } from "../lib/links.js";
import { titleOf } from "../lib/reference.js";
import { ruleTerms } from "../lib/words.js";
import { dataTable, emptyState, heading, playerName, ratioCell, tags } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { sizeTerms } from "./worst-case.js";

/** @import {Visit} from "../lib/types.js" */
/** @import {Algorithm} from "./types.js" */

const LEDE =
  "Players wrote these. Each one’s [worst case] is proven, and is your [par]: can you find " +
  "the jobs that force it?";

/** @param {Algorithm} algorithm */
function cellsOf(algorithm) {
  const { id, title, rules, ratio } = algorithm;
  const name = h("bdi", title ?? titleOf(`algorithm:${id}`));
  const game = playLink({ ...rules, opponent: `algorithm:${id}`, challenge: null });
  return [
    id ? h("a", { href: link(`algorithms/${id}`) }, name) : h("span.quiet", "Hidden for now"),
    playerName(algorithm),
    tags([...ruleTerms(rules), ...sizeTerms(algorithm)]),
    ratioCell(ratio),
    id && h("a.button.small", { href: game }, "Attack"),
  ];
}

/** @param {Visit} visit */
export async function listView({ query, signal }) {
  const options = { query: { cursor: query.get("cursor") }, signal };
  /** @type {{algorithms: Algorithm[], next_cursor: string | null}} */
  const { algorithms, next_cursor: cursor } = await get("algorithms", options);
  const columns = ["Algorithm", "Author", "?Rules", "Worst case", "?Play"];
  const rows = algorithms.map((algorithm) => ({ cells: cellsOf(algorithm) }));
  const none = emptyState("Nobody has entered an algorithm yet. Yours can be the first.");
  return h(
    "div.page",
    heading("Attack a player’s algorithm", explained(LEDE)),
    h("section.card.padded", rows.length > 0 ? dataTable("Algorithms", columns, rows) : none),
    h(
      "div.row",
      h("a.button.primary", { href: link("write") }, "Write your own"),
      cursor && h("a.button", { href: link("algorithms", { cursor }) }, "Older ones"),
    ),
  );
}
