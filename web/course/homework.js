/** What is due, when, and a student's marks so far. */
import { get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { figureText } from "../lib/words.js";
import { identity } from "../state/identity.js";
import { card, emptyState, gauge, heading } from "../ui/parts.js";
import { havingProblem, pointsText, replayLink, scheduleText, stateTag } from "./terms.js";

/** @import {Visit} from "../lib/types.js" */
/** @import {AssignedProblem, Cell, DueAssignment} from "./types.js" */

const ORDER = ["open", "upcoming", "closed"];

/**
 * What is open comes first, and within that what is due first.
 * @param {AbortSignal} signal
 */
async function dueAssignments(signal) {
  /** @type {{assignments: DueAssignment[]}} */
  const { assignments } = await get("assignments", { token: identity().token, signal });
  return assignments.sort(
    (a, b) =>
      ORDER.indexOf(a.state) - ORDER.indexOf(b.state) ||
      (a.closes_at ?? "9").localeCompare(b.closes_at ?? "9"),
  );
}

/**
 * @param {AssignedProblem} problem
 * @param {Cell | undefined} cell
 */
function problemItem(problem, cell) {
  const { best, late, state } = cell ?? {};
  const most = pointsText(problem.points);
  return h(
    "li",
    h(
      "div",
      h("a.homework-title", { href: link(`challenges/${problem.challenge}`) }, problem.title),
      h(
        "p.quiet",
        `Par ${figureText(problem.par)}`,
        best && [
          " · ",
          h("a", { href: replayLink(problem, best.entry) }, `your best ${figureText(best.ratio)}`),
        ],
        late && ` · ${figureText(late.ratio)} came late, and does not count`,
        state === "not started" && " · not started",
      ),
    ),
    h(
      "span.tag",
      { class: state === "solved" && "good" },
      state === "solved" && "✓ ",
      cell ? `${pointsText(best?.points ?? 0)} of ${most}` : `${most} points`,
    ),
  );
}

/** @param {DueAssignment} assignment */
function assignmentCard(assignment) {
  const { title, problems, points, marks, closes_at: closes } = assignment;
  return card(
    [title, " ", stateTag(assignment)],
    h("p", scheduleText(assignment), closes && marks?.extension === closes && " (Your extension.)"),
    h(
      "ul.homework",
      problems.map((problem, index) => problemItem(problem, marks?.cells[index])),
    ),
    marks && h("p", h("b", `${pointsText(marks.total)} of ${pointsText(points)} points`)),
    marks && gauge(marks.total, points, 0),
  );
}

/** @param {AbortSignal} signal */
export async function homeworkCards(signal) {
  const cards = (await dueAssignments(signal)).map(assignmentCard);
  return cards.length > 0 ? cards : [emptyState("No assignment has been set on this server.")];
}

/** @param {Visit} visit */
export async function homeworkView({ signal }) {
  const lede = identity().student
    ? "Try as often as you like. Your best by the deadline counts, and reaching the par earns " +
      "all of a problem’s points."
    : "This browser is not signed in as a student, so nothing played here earns marks. Open the " +
      "personal link that your teacher gave you first.";
  return h("div.page.narrow", heading("Homework", lede), await homeworkCards(signal));
}

/**
 * The assignments that have a challenge among their problems.
 * @param {string | null} challenge its id
 * @param {AbortSignal} signal
 */
async function assignmentsWith(challenge, signal) {
  return challenge ? havingProblem(await dueAssignments(signal), challenge) : [];
}

/**
 * Where a student goes after a problem: to another unsolved one of the same assignment, or else
 * back to the homework. Null for anyone else, and for a challenge that is no open homework.
 * @param {string | null} challenge its id
 * @param {AbortSignal} signal
 */
export async function homeworkAfter(challenge, signal) {
  const [assignment] = identity().student ? await assignmentsWith(challenge, signal) : [];
  if (assignment?.state !== "open") return null;
  const { problems, marks } = assignment;
  const here = problems.findIndex((problem) => problem.challenge === challenge);
  const unsolved = problems.map((each, at) => marks?.cells[at].state !== "solved" && each);
  const next = [...unsolved.slice(here + 1), ...unsolved.slice(0, here)].find(Boolean);
  return next
    ? { href: link(`challenges/${next.challenge}`), label: "Next problem", title: next.title }
    : { href: link("homework"), label: "Your homework" };
}

/**
 * Says which open homework a challenge belongs to, and warns a visitor whose games would not count.
 * @param {string | null} challenge its id
 * @param {AbortSignal} signal
 */
export function homeworkLine(challenge, signal) {
  const line = h("p.homework-line");
  /** @param {DueAssignment[]} set */
  const show = (set) => {
    const [assignment] = identity().student ? set : set.filter(({ state }) => state === "open");
    if (!assignment) return;
    const { title, marks, points } = assignment;
    const standing = marks
      ? `You have ${pointsText(marks.total)} of ${pointsText(points)} points.`
      : h("b", "For marks, open your personal link first.");
    const due = ` · ${scheduleText(assignment)} `;
    line.append(h("a", { href: link("homework") }, title), due, standing);
  };
  // The game does not wait for this line, and can do without it.
  assignmentsWith(challenge, signal).then(show, () => {});
  return line;
}
