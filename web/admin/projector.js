/** A live round on the projector: the way in and the count while it runs, then its best game. */
import { histogram } from "../boards/histogram.js";
import { RoundClock } from "../course/round-clock.js";
import { replay } from "../game/replay.js";
import { get, post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { pause } from "../lib/timing.js";
import { counted, figureText } from "../lib/words.js";
import { challengeTags, parOf, untimed } from "../ui/challenge-terms.js";
import { actionButton, Notice } from "../ui/notice.js";
import { emptyState, heading } from "../ui/parts.js";
import { isOwnMachine, studentsAddress } from "./address.js";
import { qrCodes } from "./qr-code.js";

/** @import {Leaderboard, Transcript} from "../lib/types.js" */
/** @import {Host, Round} from "../course/types.js" */

const ASK_SECONDS = 2;
const SLOT_SECONDS = 1.8;
const MOST_REPLAYED_SLOTS = 30;

/**
 * Plays the game slot by slot, until somebody takes over its slider.
 * @param {Transcript} game
 * @param {AbortSignal} signal
 * @param {Notice} notice
 */
function runningReplay(game, signal, notice) {
  const { timeline, moveTo } = replay(game, false, signal);
  const slots = [...new Set(game.result.opt_schedule?.map(({ slot }) => slot))];
  let run = 0;
  async function play() {
    const own = ++run;
    for (const slot of slots.slice(0, MOST_REPLAYED_SLOTS)) {
      moveTo(slot);
      await pause(SLOT_SECONDS, signal);
      if (own !== run) return;
    }
    moveTo(Number.MAX_SAFE_INTEGER);
  }
  timeline.actions.addEventListener("pointerdown", () => run++);
  timeline.actions.append(
    h("button.button.small", { onclick: () => notice.guard(play) }, "Play it again"),
  );
  play().catch((error) => notice.fail(error));
  return timeline.element;
}

class Projector {
  notice = new Notice();
  stage = h("div.round-stage");
  counts = h("div.round-counts");
  chart = h("div");
  controls = h("div.row");
  state = "";

  /**
   * @param {Host} host
   * @param {string} id
   */
  constructor(host, id) {
    this.host = host;
    this.id = id;
    this.clock = new RoundClock((round) => this.show(round), host.signal);
  }

  /** @param {string} closesAt */
  async closeAt(closesAt) {
    await post(`admin/challenges/${this.id}`, { closes_at: closesAt }, this.host);
    await this.clock.refresh(this.id);
  }

  async addMinute() {
    /** @type {Round} */
    const { now, challenge } = await get(`rounds/${this.id}`, this.host);
    const end = Math.max(Date.parse(now), Date.parse(challenge.closes_at ?? now));
    await this.closeAt(new Date(end + 60_000).toISOString());
  }

  async wayIn() {
    const [code] = await qrCodes([studentsAddress() + link(`live/${this.id}`)], this.host);
    const short = `${studentsAddress().replace(/^https?:\/\//, "")}live`;
    const warning = "Phones cannot reach this address. Correct it under Live round.";
    return h("div.round-way-in", code, h("b", short), isOwnMachine() && h("p.caution", warning));
  }

  /** @param {Leaderboard} board */
  async bestGame({ entries: [best] }) {
    if (!best?.session) return emptyState("Nobody finished a game in time.");
    const game = await get(`sessions/${best.session}`, this.host);
    const score = `: ${figureText(best.ratio)} with ${counted(best.job_count, "job")}`;
    return h(
      "div.round-best",
      h("h2", "The best game, by ", h("bdi", best.player), score),
      runningReplay(game, this.host.signal, this.notice),
    );
  }

  /** @param {Round} round */
  async show({ challenge, joined, solved }) {
    const query = { challenge: this.id, limit: 1 };
    /** @type {Leaderboard} */
    const board = await get("leaderboard", { ...this.host, query });
    const open = challenge.state === "open";
    /**
     * @param {number} count
     * @param {string} what
     */
    const tally = (count, what) => h("p", h("b", count.toLocaleString("en")), " ", what);
    fill(
      this.counts,
      open && h("p", this.clock.element, " left"),
      tally(joined, "joined"),
      challenge.par ? tally(solved, "solved") : tally(board.players, "finished"),
    );
    const target = challenge.par && { name: "par", figure: challenge.par };
    const waiting = open && emptyState("Ratios appear here as games finish.");
    fill(this.chart, histogram(board.histogram, { target }) ?? waiting);
    if (challenge.state === this.state) return;
    this.state = challenge.state;
    this.stage.classList.toggle("over", !open);
    const main = await (open ? this.wayIn() : this.bestGame(board));
    fill(this.stage, main, h("div.round-figures", this.counts, this.chart));
    fill(
      this.controls,
      open && actionButton("One more minute", this.notice, () => this.addMinute(), "small"),
      open && actionButton("End now", this.notice, () => this.closeAt("now"), "small"),
      h("a.button.small", { href: link("admin/live") }, "Leave the projector"),
    );
  }
}

/**
 * @param {Host} host
 * @param {string} id of a round
 */
export async function projectorPage(host, id) {
  /** @type {Round} */
  const round = await get(`rounds/${encodeURIComponent(id)}`, host);
  const { challenge } = round;
  const projector = new Projector(host, round.id);
  await projector.clock.set(round);
  projector.clock.follow(round.id, ASK_SECONDS).catch((error) => projector.notice.fail(error));
  return h(
    "div.page.projector.round",
    heading(challenge.title, challenge.story),
    h("p.terms-line", parOf(challenge), challengeTags(untimed(challenge))),
    projector.stage,
    projector.notice.element,
    projector.controls,
  );
}
