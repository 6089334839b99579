/** The host's challenges: adding one, correcting it, its opening hours, and its results. */
import { havingProblem } from "../course/terms.js";
import { get, post, send } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { counted } from "../lib/words.js";
import { challengeTags, parOf } from "../ui/challenge-terms.js";
import { download } from "../ui/clipboard.js";
import { form } from "../ui/form.js";
import { actionButton, Notice } from "../ui/notice.js";
import { card, drawer, emptyState, heading } from "../ui/parts.js";
import { correctionForm, newChallengeForm } from "./challenge-form.js";
import { limitsOfHiding } from "./fair-play.js";
import { hourFields, hourValues } from "./fields.js";
import { startRound } from "./rounds.js";

/** @import {Challenge, Fields} from "../lib/types.js" */
/** @import {Assignment, Host} from "../course/types.js" */

/**
 * @param {Host} host
 * @param {Record<string, string>} query
 */
export async function saveResults(host, query) {
  const response = await send("admin/results.csv", {}, { ...host, query });
  download(`results-${query.challenge ?? query.board ?? "all"}.csv`, await response.blob());
}

/**
 * The form is made when it is first opened, since it has to fetch the hint.
 * @param {Host} host
 * @param {Challenge} challenge
 * @param {() => unknown} saved
 */
export function correctionDrawer(host, challenge, saved) {
  const notice = new Notice();
  const element = h("details.hint", h("summary", "Correct its text or par"), notice.element);
  const load = async () => element.append(await correctionForm(host, challenge, saved));
  element.addEventListener("toggle", () => notice.guard(load), { once: true });
  return element;
}

/**
 * @param {Host} host
 * @param {Challenge} challenge
 * @param {Assignment | undefined} assignment one that has it as a problem
 * @param {() => Promise<void>} refresh
 */
function challengeRow(host, challenge, assignment, refresh) {
  const { id, title, kind, state, players, opens_at: opens, solutions_hidden: hidden } = challenge;
  const notice = new Notice();
  const path = `admin/challenges/${id}`;
  /** @param {Fields} changes */
  const change = (changes) => post(path, changes, host).then(refresh);
  /**
   * @param {string} label
   * @param {() => unknown} work
   */
  const action = (label, work) => actionButton(label, notice, work, "small");
  const hours = form(hourFields(challenge, "Closes"), {
    "Set the hours": (values) => change(hourValues(values)),
  });
  const remove = () =>
    confirm(`Delete “${title}”?`) && post(`${path}/delete`, {}, host).then(refresh);
  return h(
    "li.stack",
    h(
      "h3",
      h("a", { href: link(`challenges/${id}`) }, title),
      " ",
      h("span.tag", { class: state === "open" && "good" }, state),
    ),
    h("p.terms-line", parOf(challenge), counted(players, "player"), challengeTags(challenge)),
    assignment &&
      h(
        "p",
        "It is a problem of ",
        h("a", { href: link("admin/assignment", { id: assignment.id }) }, assignment.title),
        ". Set its deadline there, and whether its solutions are hidden.",
      ),
    h(
      "div.row",
      state === "upcoming" && opens && action("Open now", () => change({ opens_at: "now" })),
      state === "open" && !assignment && action("Close now", () => change({ closes_at: "now" })),
      state !== "closed" &&
        (hidden || !assignment) &&
        action(hidden ? "Show solutions" : "Hide solutions", () =>
          change({ hide_solutions: !hidden }),
        ),
      action("Results as CSV", () => saveResults(host, { challenge: id })),
      h(
        "a.button.small",
        { href: link("leaderboard", { challenge: id, projector: 1 }) },
        "Projector view",
      ),
      kind === "game" && action("Play it live", () => startRound(host, { challenge: id })),
      players === 0 && !assignment && action("Delete", remove),
    ),
    correctionDrawer(host, challenge, refresh),
    h("details.hint", h("summary", "Opening hours"), hours),
    notice.element,
  );
}

/** @param {Host} host */
export async function challengesPage(host) {
  const list = h("div");
  async function refresh() {
    /** @type {[{challenges: Challenge[]}, {assignments: Assignment[]}]} */
    const [{ challenges }, { assignments }] = await Promise.all([
      get("challenges", host),
      get("admin/assignments", host),
    ]);
    const rows = challenges
      .filter(({ level }) => level === "class")
      .map((each) => challengeRow(host, each, havingProblem(assignments, each.id)[0], refresh));
    fill(
      list,
      rows.length > 0 ? h("ul.entries", rows) : emptyState("You have set no challenge yet."),
    );
  }
  await refresh();
  const adder = await newChallengeForm(host, false, async ({ id, title }, _points, said) => {
    await refresh();
    said.say("Added. Send your class to ", h("a", { href: link(`challenges/${id}`) }, title), ".");
  });
  const notice = new Notice();
  const saveAll = actionButton("Every challenge’s results as CSV", notice, () =>
    saveResults(host, {}),
  );
  const lede =
    "A challenge has rules, a par and a board. It earns marks only as a problem of an assignment.";
  const hiding =
    "A challenge that hides its solutions withholds its entries and its hint, and the solver " +
    "refuses its exact weights. It still solves nearby weights, which gives the answer away: " +
    "only an assignment can turn the solvers off.";
  return [
    heading("Your challenges", lede),
    card("Challenges", list, saveAll, notice.element),
    drawer("Add a challenge", adder),
    card("Hiding solutions", h("p", hiding), limitsOfHiding()),
  ];
}
