/** A finished game at its own address: what it achieved, the slot that decided it, and ways on. */
import { homeworkAfter, homeworkLine } from "../course/homework.js";
import { coinProof } from "../game/coin.js";
import { decidingStep, ratioChart, stepsOf } from "../game/ratio-by-slot.js";
import { replay } from "../game/replay.js";
import { reveal } from "../game/reveal.js";
import { sandboxButton, shareTools } from "../game/share.js";
import { whyLink } from "../learn/why.js";
import { get, Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { go, keepAddress, link, playLink } from "../lib/links.js";
import { freeRules, isRandomized, titleOf } from "../lib/reference.js";
import { counted, ruleTerms, timeText } from "../lib/words.js";
import { retryGame } from "../state/game.js";
import { takeUnrevealed } from "../state/history.js";
import { asPlayer, readerToken } from "../state/identity.js";
import { glance, hasReached, targetOf } from "../ui/meter.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, heading, playerName, tags, withTerms } from "../ui/parts.js";

/** @import {Challenge, Transcript, Visit} from "../lib/types.js" */

/** Each is one request to play again. */
const MOST_RETRIED_SLOTS = 200;

/**
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<Transcript>}
 */
async function finishedGame(id, signal) {
  const game = await get(`sessions/${id}`, { signal, token: readerToken() });
  if (game.state === "finished") return game;
  const detail = "This game is still being played. Its review opens at the finish.";
  throw new Problem({ code: "open", detail });
}

/**
 * The first unsolved challenge after this one, going round to the start if need be.
 * @param {Challenge[]} challenges
 * @param {string | null} id
 */
function nextChallenge(challenges, id) {
  const index = challenges.findIndex((each) => each.id === id);
  const next = [...challenges.slice(index + 1), ...challenges.slice(0, Math.max(index, 0))].find(
    ({ state, progress }) => state === "open" && !progress?.solved,
  );
  return next
    ? { href: link(`challenges/${next.id}`), label: "Next challenge", title: next.title }
    : { href: link("challenges"), label: "More challenges" };
}

class Review {
  notice = new Notice();
  decided = h("p.decided");
  chart = h("div.stack");
  retrySlot = h("span.optional");
  /** @type {number | null} where the scrubber stands */
  slot = null;
  decidingSlot = 0;

  /**
   * @param {Transcript} game
   * @param {Challenge | undefined} challenge
   * @param {boolean} fresh
   * @param {AbortSignal} signal
   */
  constructor(game, challenge, fresh, signal) {
    this.game = game;
    this.signal = signal;
    /** Those of another try: a challenge that has closed takes none. */
    this.rules = challenge?.state === "open" ? game.rules : freeRules(game.rules);
    this.target = targetOf(game.result, challenge?.par);
    this.replay = replay(game, fresh, signal, {
      onMove: (slot) => {
        this.slot = slot;
        this.showRetrySlot();
        keepAddress(link(`games/${game.id}`, { slot: slot !== null && String(slot) }));
      },
    });
  }

  showRetrySlot() {
    this.retrySlot.textContent = `\u00a0(slot ${this.slot ?? this.decidingSlot})`;
  }

  async analyse() {
    const steps = await stepsOf(this.game, this.signal);
    if (steps.length === 0) return fill(this.chart, h("p.quiet", "No job was released."));
    const { step, text } = decidingStep(steps);
    this.decidingSlot = step.first;
    fill(this.decided, withTerms(text));
    this.showRetrySlot();
    this.replay.mark(step.first);
    fill(this.chart, ratioChart(steps, step, this.target, this.replay.moveTo));
  }

  async retry() {
    const { game, rules, signal } = this;
    const slot = this.slot ?? this.decidingSlot;
    const earlier = new Set(game.jobs.map(({ release }) => release).filter((at) => at < slot));
    if (earlier.size > MOST_RETRIED_SLOTS) {
      this.notice.say("That is too far into the game to play again. Open it in the sandbox.");
      return;
    }
    const address = playLink(rules);
    await retryGame({ address, rules, signal }, game.jobs, slot);
    go(address);
  }

  /**
   * A game that reached its target leads on, and any other leads back.
   * @param {{href: string, label: string, title?: string}} next
   */
  controls(next) {
    const { ratio } = this.game.result;
    const won = hasReached(ratio, this.target);
    const label = ["Retry from here", this.retrySlot];
    const retry = actionButton(label, this.notice, () => this.retry(), won ? undefined : "primary");
    const { href, title } = next;
    const onward = h("a.button", { href, title, class: won && "primary" }, next.label);
    return h(
      "div.controls.pinned",
      this.notice.element,
      h("div.glance", glance("Ratio", ratio, this.target)),
      h("div.actions", retry, onward),
    );
  }
}

/** @param {Visit} visit */
export async function reviewView({ id, query, signal }) {
  const unrevealed = takeUnrevealed(id);
  const fresh = unrevealed !== null;
  /** @type {[Transcript, {challenges: Challenge[]}]} */
  const [game, { challenges }] = await Promise.all([
    unrevealed ?? finishedGame(id, signal),
    get("challenges", { ...asPlayer(), signal }),
  ]);
  const { rules } = game;
  const challenge = challenges.find((each) => each.id === rules.challenge);
  const homework = await homeworkAfter(rules.challenge, signal);
  const review = new Review(game, challenge, fresh, signal);
  const chartNotice = new Notice();
  chartNotice.guard(() => review.analyse());
  if (/^\d+$/.test(query.get("slot") ?? "")) review.replay.moveTo(Number(query.get("slot")));
  const terms = [
    challenge?.title ?? [],
    ruleTerms(rules),
    counted(game.jobs.length, "job"),
    timeText(game.finished_at),
  ];
  const algorithm = rules.opponent.match(/^algorithm:(.+)/)?.[1];
  const again = fresh ? "Play again" : "Play these rules";
  return h(
    "div.page.review",
    heading([playerName(game), " against ", h("em", titleOf(rules.opponent))], tags(terms.flat())),
    fresh && homeworkLine(rules.challenge, signal),
    reveal(game, { fresh, par: challenge?.par, lead: review.decided }),
    h(
      "div.row.spread",
      review.controls(homework ?? nextChallenge(challenges, rules.challenge)),
      h(
        "div.row",
        whyLink(game),
        algorithm && h("a.button", { href: link(`algorithms/${algorithm}`) }, "See the algorithm"),
        h("a.button", { href: playLink(review.rules) }, again),
        sandboxButton(() => game),
      ),
    ),
    h(
      "div.play",
      review.replay.element,
      h("div.side", card("The ratio by slot", review.chart, chartNotice.element)),
    ),
    shareTools(review.replay.timeline, () => game),
    isRandomized(game.result) && (await coinProof(game)),
  );
}
