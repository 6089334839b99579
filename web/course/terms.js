/** An assignment's times, points and entries, as the teacher and the students both see them. */
import { h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { decimal } from "../lib/words.js";

/** @import {Assignment, AssignedProblem} from "./types.js" */

/** @param {number} points */
export const pointsText = (points) => decimal(points, 2);

/**
 * It names the zone, since a teacher and a student may be in different ones.
 * @param {string} time RFC 3339
 */
const deadlineText = (time) =>
  new Date(time).toLocaleString(undefined, {
    weekday: "short",
    day: "numeric",
    month: "short",
    year: new Date(time).getFullYear() === new Date().getFullYear() ? undefined : "numeric",
    hour: "numeric",
    minute: "2-digit",
    timeZoneName: "short",
  });

/** @param {Assignment} assignment */
export function scheduleText({ state, opens_at: opens, closes_at: closes }) {
  const opening = state === "upcoming" && opens ? `Opens ${deadlineText(opens)}. ` : "";
  const due = closes && `${state === "closed" ? "Was due" : "Due"} ${deadlineText(closes)}.`;
  return opening + (due ?? "No deadline.");
}

/**
 * @template {Assignment} A
 * @param {A[]} assignments
 * @param {string | null} challenge its id
 */
export const havingProblem = (assignments, challenge) =>
  assignments.filter(({ problems }) => problems.some((each) => each.challenge === challenge));

/** @param {Assignment} assignment */
export const stateTag = ({ state }) =>
  h("span.tag", { class: { open: "good", draft: "warn", upcoming: "", closed: "" }[state] }, state);

/**
 * @param {AssignedProblem} problem
 * @param {string} entry its id
 */
export const replayLink = ({ kind }, entry) =>
  link(`${{ game: "games", bound: "bounds", algorithm: "algorithms" }[kind]}/${entry}`);
