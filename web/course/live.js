/** A live round on a phone: from the scan straight into the game, and into the next try. */
import { boardSummary } from "../boards/summary.js";
import { gamePanel } from "../game/game-panel.js";
import { get, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, keepAddress, link } from "../lib/links.js";
import { pause } from "../lib/timing.js";
import { figureText } from "../lib/words.js";
import { asPlayer } from "../state/identity.js";
import { challengeTags, parOf, untimed } from "../ui/challenge-terms.js";
import { Notice } from "../ui/notice.js";
import { card, heading } from "../ui/parts.js";
import { RoundClock } from "./round-clock.js";

/** @import {Transcript, Visit} from "../lib/types.js" */
/** @import {Round} from "./types.js" */

/** A hall shares one address and its rate limit, so a phone asks seldom. */
const ASK_SECONDS = 15;
const WAIT_SECONDS = 5;

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Round | null>}
 */
async function runningRound(signal) {
  try {
    const round = await get("rounds/latest", { signal });
    return round.challenge.state === "open" ? round : null;
  } catch (error) {
    if (error instanceof Problem && error.status === 404) return null;
    throw error;
  }
}

/** @param {AbortSignal} signal */
function waitingRoom(signal) {
  const notice = new Notice();
  notice.guard(async () => {
    do await pause(WAIT_SECONDS, signal);
    while (document.hidden || !(await runningRound(signal)));
    go(link("live"));
  });
  const lede = "Keep this page open. It joins by itself when your teacher starts one.";
  return h("div.page.narrow", heading("No round is running", lede), notice.element);
}

/** @param {Transcript} game */
function verdict({ id, result, ranking }) {
  const ratio = figureText(result.ratio);
  const praise = ranking.reached_par ? `✓ ${ratio} reaches the par.` : `Ratio ${ratio}. Try again!`;
  return [
    h("b", ranking.ranked ? praise : ranking.detail),
    ranking.ranked && ` You are number ${ranking.rank} of ${ranking.players}. `,
    h("a", { href: link(`games/${id}`) }, "Review"),
  ];
}

/**
 * @param {Round} round
 * @param {AbortSignal} signal
 */
async function outcome({ id, challenge }, signal) {
  const board = await get("leaderboard", { ...asPlayer({ challenge: id, limit: 1 }), signal });
  return card(
    "Time is up",
    boardSummary(board, challenge.par),
    h(
      "p.row",
      h("a.button.primary", { href: link("live") }, "Join the next round"),
      h("a.button", { href: link("leaderboard", { challenge: id }) }, "The whole board"),
    ),
  );
}

/** @param {Visit} visit */
export async function liveView({ id, signal }) {
  /** @type {Round | null} */
  const round = await (id ? get(`rounds/${id}`, { signal }) : runningRound(signal));
  if (!round) return waitingRoom(signal);
  const { challenge } = round;
  const address = link(`live/${round.id}`);
  keepAddress(address);
  const [arena, notice] = [h("div"), new Notice()];
  let state = "";

  /** @param {Transcript} game */
  async function onFinish(game) {
    notice.say(...verdict(game));
    // The host may have ended the round since this phone last asked.
    if (!game.ranking.ranked) await clock.refresh(challenge.id);
    if (state === "open") await play();
    notice.element.scrollIntoView({ block: "nearest" });
  }

  async function play() {
    const rules = { challenge: challenge.id };
    const setup = { address, rules, par: challenge.par, plain: true, signal, onFinish };
    const panel = await gamePanel(setup);
    if (state === "open") fill(arena, panel);
  }

  const clock = new RoundClock(async (now) => {
    if (now.challenge.state === state) return;
    ({ state } = now.challenge);
    if (state === "open") await play();
    else fill(arena, await outcome(now, signal));
  }, signal);
  await clock.set(round);
  clock.follow(round.id, ASK_SECONDS).catch((error) => notice.fail(error));
  return h(
    "div.page.challenge",
    h("div.round-head", heading(challenge.title, challenge.story), clock.element),
    h("p.terms-line", parOf(challenge), challengeTags(untimed(challenge))),
    notice.element,
    arena,
  );
}
