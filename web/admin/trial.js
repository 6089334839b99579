/** The host's looks at a game: trying a problem before it opens, and a student's game in play. */
import { algorithmEditor } from "../algorithms/editor.js";
import { mixtureEditor } from "../editors/mixture-editor.js";
import { gamePanel } from "../game/game-panel.js";
import { get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { freeRules } from "../lib/reference.js";
import { counted } from "../lib/words.js";
import { challengeTags, parOf, untimed } from "../ui/challenge-terms.js";
import { emptyState, heading, playerName } from "../ui/parts.js";
import { instanceTimeline } from "./par.js";

/** @import {Challenge, Session} from "../lib/types.js" */
/** @import {Host, Roster} from "../course/types.js" */

const backButton = () => h("p", h("button.button", { onclick: () => history.back() }, "Back"));

/**
 * @param {Challenge} challenge
 * @param {AbortSignal} signal
 */
function arena(challenge, signal) {
  const { id, kind, rules, par } = challenge;
  const visit = { query: new URLSearchParams(), signal, practice: true };
  if (kind === "bound") return mixtureEditor(rules, untimed(challenge), visit);
  if (kind === "algorithm") return algorithmEditor(rules, untimed(challenge), visit);
  return gamePanel({
    address: link("admin/try", { id }),
    rules: { challenge: id },
    practice: true,
    par,
    signal,
    onFinish: (game) => go(link(`games/${game.id}`)),
  });
}

/**
 * @param {Host} host
 * @param {string} id of a challenge
 */
export async function trialPage(host, id) {
  /** @type {Challenge} */
  const challenge = await get(`challenges/${encodeURIComponent(id)}`, host);
  return [
    heading(challenge.title, challenge.story),
    h("p.terms-line", parOf(challenge), challengeTags(untimed(challenge))),
    h("p.caution", "This is your own trial. No board shows it."),
    await arena(challenge, host.signal),
    backButton(),
  ];
}

/**
 * @param {Host} host
 * @param {string} id of a game
 */
export async function openGamePage(host, id) {
  /** @type {[Session, Roster]} */
  const [session, { students }] = await Promise.all([
    get(`sessions/${encodeURIComponent(id)}`, host),
    get("admin/roster", host),
  ]);
  const student = students.find(({ player }) => player === session.player);
  const { jobs, rules, next_slot: slot } = session;
  const lede = `It has ${counted(jobs.length, "job")}, and stands at slot ${slot}.`;
  return [
    heading(
      ["The unfinished game of ", student ? h("bdi", student.name) : playerName(session)],
      lede,
    ),
    jobs.length > 0
      ? await instanceTimeline({ rules: freeRules(rules), jobs }, host.signal)
      : emptyState("They have opened the problem, and have not played a job yet."),
    backButton(),
  ];
}
