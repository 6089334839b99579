/** The end of a game in words: what the player achieved, how the coin fell, and where it ranks. */
import { h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { isRandomized, titleOf } from "../lib/reference.js";
import { counted, figureText, reaches, shortExact } from "../lib/words.js";
import { isYou } from "../state/identity.js";
import { hasReached, meter, targetOf } from "../ui/meter.js";
import { explained, term } from "../ui/term.js";
import { coin } from "./coin.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Figure, PlayedResult, Ranking, Result, Transcript} from "../lib/types.js" */
/** @import {Target} from "../ui/meter.js" */

/** @param {Figure} figure */
const shown = (figure) => h("b", figureText(figure));

/**
 * @param {Result} result
 * @param {string} [who] the opponent, with any term in brackets
 */
export function scoreSentence(result, who = `[${titleOf(result.rules.opponent)}]`) {
  const { opt, expected_profit: expected, ratio, branches } = result;
  const terms = branches.map(
    (each) => `${figureText(each.probability)} × ${figureText(each.profit)}`,
  );
  const readable = branches.every(
    (each) => shortExact(each.probability) && shortExact(each.profit),
  );
  const sum = branches.length > 1 && readable ? `${terms.join(" + ")} = ` : "";
  const earns = branches.length === 1 ? "earns" : "can [expect|expected]";
  const opponent = explained(` and ${who} ${earns} ${sum}`);
  return h(
    "p",
    explained("With hindsight [OPT] earns "),
    shown(opt),
    opponent,
    shown(expected),
    ", so the ratio is ",
    shown(ratio),
    ".",
  );
}

/** @param {PlayedResult} result */
function luck(result) {
  if (!isRandomized(result)) return null;
  const { rules, realized } = result;
  const { branch } = result.coin;
  const fell = branch ? `The [coin] said [${titleOf(branch)}], which` : "This time its draws";
  const moral =
    rules.mode === "adaptive"
      ? ". The real moves were on show, so that need not be luck."
      : ". That is luck, and does not count.";
  const sentence = h(
    "p",
    explained(`${fell} earned `),
    shown(realized.profit),
    [": a ", term("realized ratio"), " of "],
    shown(realized.ratio),
    moral,
  );
  return h("div.luck", coin(branch ? titleOf(branch) : "✓"), sentence);
}

/**
 * @param {Ranking} ranking
 * @param {Figure} [ratio] given, a ratio of 1 is not praised
 */
export function standing(ranking, ratio) {
  const { ranked, detail, board, rank, players, personal_best, reached_par } = ranking;
  const toBoard =
    board !== null && h("a", { href: link("leaderboard", { board }) }, "See the board");
  if (!ranked) return h("p.standing", detail, " ", toBoard);
  const best = personal_best ? ", and a personal best" : ", but no new personal best";
  return h(
    "p.standing",
    reached_par && [h("span.tag.good", "★ par reached"), " "],
    h("b", `Rank ${rank} of ${counted(players ?? 0, "player")}`),
    ratio?.value !== 1 && best,
    ". ",
    toBoard,
  );
}

/**
 * What follows the player's name in the headline.
 * @param {PlayedResult} result
 * @param {Target | null} target
 */
function feat({ rules, ratio, realized, bound }, target) {
  if (rules.mode === "adaptive" && realized.ratio.value > 1) {
    const past = bound && !reaches(bound, realized.ratio) ? ", past the bound" : "";
    return `forced a realized ratio of ${figureText(realized.ratio)}${past}`;
  }
  if (ratio.value === 1) return `did not fool ${titleOf(rules.opponent)} this time`;
  const forced = `forced ${figureText(ratio)}`;
  if (!target || target.figure.value === 1) return forced;
  if (!hasReached(ratio, target)) {
    const percent = Math.floor((100 * (ratio.value - 1)) / (target.figure.value - 1) + 1e-9);
    return `${forced}, ${percent}% of the way to ${figureText(target.figure)}`;
  }
  if (target.name !== "par") return `${forced}, the most that anyone can`;
  return `${reaches(target.figure, ratio) ? "reached" : "beat"} par with ${figureText(ratio)}`;
}

/**
 * @param {Transcript} transcript
 * @param {object} occasion
 * @param {boolean} occasion.fresh just finished, and so animated
 * @param {Figure | null} [occasion.par]
 * @param {boolean} [occasion.practice]
 * @param {Child} [occasion.lead] what stands under the headline
 */
export function reveal(transcript, { fresh, par, practice, lead }) {
  const { result, ranking, guest, player } = transcript;
  const target = targetOf(result, par);
  const who = fresh || practice || isYou(transcript) ? "You" : h("bdi", player ?? "Somebody");
  const won = hasReached(result.ratio, target);
  const claim = h("a", { href: link("you") }, "Choose or claim a name");
  return h(
    "section.card.reveal",
    { class: fresh && "fresh" },
    h(
      "div.story",
      h("h2.feat", { class: won && "won" }, who, " ", feat(result, target)),
      lead,
      scoreSentence(result),
      luck(result),
      !practice && standing(ranking, result.ratio),
      fresh && !practice && guest && h("p.quiet", "You played as a guest. ", claim, "."),
    ),
    meter("[Ratio]", result, target),
  );
}
