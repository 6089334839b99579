/** One challenge: its story, its hint, its board, and the game or the editor to take it in. */
import { algorithmEditor } from "../algorithms/editor.js";
import { homeworkLine } from "../course/homework.js";
import { get } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { poll } from "../lib/poll.js";
import { figureText } from "../lib/words.js";
import { asPlayer } from "../state/identity.js";
import { challengeTags, hoursText, parOf } from "../ui/challenge-terms.js";
import { mixtureEditor } from "../editors/mixture-editor.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, emptyState, heading, withTerms } from "../ui/parts.js";
import { sandboxButton } from "../game/share.js";
import { boardSummary } from "../boards/summary.js";
import { standings } from "../boards/standings.js";
import { gamePanel } from "../game/game-panel.js";

/** @import {Challenge, Leaderboard, Visit} from "../lib/types.js" */

const TOP_ENTRIES = 5;

/**
 * @param {Challenge} challenge
 * @param {Visit} visit
 */
function arena(challenge, visit) {
  const { signal } = visit;
  const { id, kind, state, par } = challenge;
  if (state === "upcoming") return emptyState(`This challenge ${hoursText(challenge)}.`);
  if (kind === "bound") return mixtureEditor(challenge.rules, challenge, visit);
  if (kind === "algorithm") return algorithmEditor(challenge.rules, challenge, { signal });
  if (state === "closed") {
    return emptyState(
      "This challenge has closed. Its rules are still yours to try in the sandbox.",
    );
  }
  const address = link(`challenges/${id}`);
  return gamePanel({
    address,
    rules: { challenge: id },
    par,
    signal,
    onFinish: (game) => go(link(`games/${game.id}`)),
  });
}

/** @param {Visit} visit */
export async function challengeView(visit) {
  const { id, signal } = visit;
  /** @type {Challenge} */
  const challenge = await get(`challenges/${id}`, { ...asPlayer(), signal });
  const { progress, rules } = challenge;
  const [hintNotice, boardNotice] = [new Notice(), new Notice()];
  const askHint = async () => {
    const { hint } = await get(`challenges/${id}/hint`, { signal });
    hintNotice.say(h("b", "Hint: "), withTerms(hint));
  };
  const top = h("div.stack");
  let homework = homeworkLine(id, signal);
  /** @type {number | null | undefined} the visitor's best ratio, which their marks follow */
  let known;
  /** @param {Leaderboard} board */
  function showTop(board) {
    fill(top, boardSummary(board, challenge.par), standings(board, { brief: true }));
    const own = board.own?.ratio.value ?? null;
    if (known !== undefined && own !== known) {
      const stale = homework;
      stale.replaceWith((homework = homeworkLine(id, signal)));
    }
    known = own;
  }
  const topOptions = { ...asPlayer({ challenge: id, limit: TOP_ENTRIES }), signal };
  await boardNotice.guard(() =>
    poll("leaderboard", topOptions, showTop, (error) => boardNotice.fail(error)),
  );
  const sandboxRules = challenge.state === "open" ? rules : { ...rules, challenge: null };
  const best = progress && `your best ${figureText(progress.ratio)}`;
  return h(
    "div.page.challenge",
    heading(challenge.title, withTerms(challenge.story)),
    h(
      "p.terms-line",
      parOf(challenge, true),
      best && h("span.tag.good", progress.solved && "✓ solved · ", best),
      challengeTags(challenge, true),
      challenge.has_hint && actionButton("Give me a hint", hintNotice, askHint, "small"),
    ),
    homework,
    hintNotice.element,
    await arena(challenge, visit),
    challenge.kind === "game" && h("p", sandboxButton(() => ({ rules: sandboxRules, jobs: [] }))),
    card(
      "The best so far",
      top,
      boardNotice.element,
      h("a", { href: link("leaderboard", { challenge: id }) }, "The whole board"),
    ),
  );
}
