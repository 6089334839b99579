/** Starting a live round, and the rounds so far. */
import { havingProblem } from "../course/terms.js";
import { get, post } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { go, link } from "../lib/links.js";
import { counted, timeText } from "../lib/words.js";
import { field, form } from "../ui/form.js";
import { card, dataTable, heading } from "../ui/parts.js";
import { addressField } from "./address.js";
import { challengeField } from "./fields.js";

/** @import {Challenge} from "../lib/types.js" */
/** @import {Assignment, Grid, Host, Roster} from "../course/types.js" */

/**
 * The assignment in which some student may still solve this challenge in time, if there is one.
 * @param {Host} host
 * @param {string} challenge
 */
async function findStillDue(host, challenge) {
  /** @type {{assignments: Assignment[]}} */
  const { assignments } = await get("admin/assignments", host);
  for (const assignment of havingProblem(assignments, challenge)) {
    if (assignment.state !== "closed") return assignment;
    /** @type {Grid} */
    const { students } = await get(`admin/assignments/${assignment.id}/grid`, host);
    if (students.some(({ extension }) => extension && Date.parse(extension) > Date.now())) {
      return assignment;
    }
  }
  return null;
}

/**
 * @param {Host} host
 * @param {{challenge: string, minutes?: string}} fields
 */
export async function startRound(host, fields) {
  const due = await findStillDue(host, fields.challenge);
  const warning =
    `This is a problem of “${due?.title}”, which is still due for some students. A round ends ` +
    "by showing its best game to everyone. Start it all the same?";
  if (due && !confirm(warning)) return;
  const { id } = await post("admin/rounds", fields, { ...host, once: true });
  go(link("admin/projector", { id }));
}

/** @param {Challenge} round */
const roundRow = ({ id, title, state, opens_at: started, players }) => ({
  cells: [
    h("a", { href: link("admin/projector", { id }) }, title),
    state === "open" ? h("span.tag.good", "running") : started && timeText(started),
    counted(players, "player"),
  ],
});

/** @param {Host} host */
export async function roundsPage(host) {
  /** @type {[{challenges: Challenge[]}, Roster]} */
  const [{ challenges }, { roster_only: closed }] = await Promise.all([
    get("challenges", host),
    get("admin/roster", host),
  ]);
  const games = challenges.filter(({ kind, level }) => kind === "game" && level !== "round");
  const rounds = challenges.filter(({ level }) => level === "round").reverse();
  const starter = form(
    [
      challengeField("The challenge", games),
      field({ name: "minutes", label: "Minutes", type: "number", value: 10 }),
      addressField(),
    ],
    { "Start the round": ({ challenge, minutes }) => startRound(host, { challenge, minutes }) },
  );
  const lede =
    "The whole hall plays one challenge against the clock. Put this browser on the projector: " +
    "students scan its code and play, with no name to type.";
  const columns = ["Round", "Started", "On its board"];
  const warning =
    "The server is closed to all but the roster, so only phones that have opened a personal link " +
    "can join. You can open it under Roster.";
  return [
    heading("A live round", lede),
    closed && h("p.caution", warning),
    card("Start one", starter),
    rounds.length > 0 && card("Rounds", dataTable("Rounds", columns, rounds.map(roundRow))),
  ];
}
