/** One player's algorithm: its ratio, its code as text, and those who have attacked it. */
import { standings } from "../boards/standings.js";
import { get, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, link, playLink } from "../lib/links.js";
import { titleOf } from "../lib/reference.js";
import { figureText, ruleTerms, timeText } from "../lib/words.js";
import { asPlayer, readerToken } from "../state/identity.js";
import { download } from "../ui/clipboard.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, drawer, emptyState, heading, playerName, tags } from "../ui/parts.js";
import { replaceDraft } from "./drafts.js";
import { verdict, witnessReplay } from "./worst-case.js";
import { writeLink } from "./write-view.js";

/** @import {Visit} from "../lib/types.js" */
/** @import {Algorithm} from "./types.js" */

const TOP_ATTACKS = 10;

/** @param {Algorithm} algorithm */
function codeCard({ source, rules }) {
  if (source === null) return card("Its code", emptyState("Its author sent only the table."));
  const copy = () => {
    replaceDraft(null, source);
    go(writeLink(rules));
  };
  return card(
    "Its code",
    h("pre.code", { tabindex: 0 }, source),
    h("p.quiet", "This is what its author says the table was made from. It has not been run here."),
    h("button.button", { type: "button", onclick: copy }, "Copy it to my editor"),
  );
}

/**
 * @param {Algorithm} algorithm
 * @param {AbortSignal} signal
 */
async function attacks({ attack_board: board }, signal) {
  try {
    const options = { ...asPlayer({ board, limit: TOP_ATTACKS }), signal };
    const whole = h("a", { href: link("leaderboard", { board }) }, "The whole board");
    return [standings(await get("leaderboard", options), { brief: true }), whole];
  } catch (error) {
    if (!(error instanceof Problem && error.code === "not_found")) throw error;
    return emptyState("Nobody has attacked it yet.");
  }
}

/** @param {Visit} visit */
export async function entryView({ id, signal }) {
  const options = { token: readerToken(), signal };
  /** @type {Algorithm} */
  const algorithm = await get(`algorithms/${id}`, options);
  const { title, rules, ratio, ranking } = algorithm;
  const notice = new Notice();
  const saveTable = async () =>
    download("algorithm.json", JSON.stringify(await get(`algorithms/${id}/table`, options)));
  const answer = h("div");
  const spoiler = drawer("Give up, and see the instance that hurts it most", answer);
  spoiler.addEventListener("toggle", () => fill(answer, witnessReplay(algorithm, signal)), {
    once: true,
  });
  const board = ranking?.board && link("leaderboard", { board: ranking.board });
  return h(
    "div.page",
    heading(
      h("bdi", title ?? titleOf(rules.opponent)),
      ["By ", playerName(algorithm), `, ${timeText(algorithm.created_at)}. `],
      tags(ruleTerms(rules)),
    ),
    h(
      "div.row",
      h("a.button.primary", { href: playLink(rules) }, `Attack it: par ${figureText(ratio)}`),
      board && h("a.button", { href: board }, "Its board"),
      actionButton("Download its table", notice, saveTable),
    ),
    notice.element,
    h(
      "div.algorithm-desk",
      codeCard(algorithm),
      h("section.card.padded", ...verdict("This one", algorithm, null, signal)),
    ),
    card("The best attacks", await attacks(algorithm, signal)),
    spoiler,
  );
}
