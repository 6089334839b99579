/** The challenges as a ladder, with the visitor's progress on each rung. */
import { get } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { link } from "../lib/links.js";
import { counted, decimal, figureText } from "../lib/words.js";
import { asPlayer } from "../state/identity.js";
import { challengeTags, parOf } from "../ui/challenge-terms.js";
import { gauge, heading, withTerms } from "../ui/parts.js";

/** @import {Challenge, Visit} from "../lib/types.js" */

const LEVELS = {
  class: "From your teacher",
  easy: "Easy",
  medium: "Medium",
  hard: "Hard",
  open: "Open questions",
};

/** @param {Challenge} challenge */
function progressOf({ kind, progress, par, players }) {
  if (!progress) {
    return h(
      "span.quiet",
      players > 0 ? `${counted(players, "player")} so far` : "Nobody has tried it",
    );
  }
  const points = progress.points === null ? "" : ` · ${decimal(progress.points, 0)} points`;
  const ends = par && [progress.ratio.value, par.value];
  // An algorithm comes down to its par, and everything else climbs to it.
  if (kind === "algorithm") ends?.reverse();
  return [
    ends && gauge(ends[0], ends[1]),
    h("span", `Your best ${figureText(progress.ratio)}${points}`),
  ];
}

/**
 * @param {Challenge} challenge
 * @param {number} number
 * @param {boolean} isNext
 */
function rung(challenge, number, isNext) {
  const solved = challenge.progress?.solved;
  return h(
    "li.rung",
    { class: (solved && "solved") || (isNext && "next") },
    h(
      "span.step",
      { class: solved && "done" },
      solved ? "✓" : number,
      solved && h("span.unseen", " solved"),
    ),
    h(
      "div.card",
      h(
        "div",
        h("h3", h("a", { href: link(`challenges/${challenge.id}`) }, challenge.title)),
        challengeTags(challenge),
      ),
      h("div.progress", parOf(challenge), progressOf(challenge)),
    ),
  );
}

/** @param {Visit} visit */
export async function challengesView({ signal }) {
  /** @type {{challenges: Challenge[]}} */
  const { challenges } = await get("challenges", { ...asPlayer(), signal });
  const next = challenges.find((each) => each.state === "open" && !each.progress?.solved);
  const solved = challenges.filter((each) => each.progress?.solved).length;
  const points = challenges.reduce((sum, each) => sum + (each.progress?.points ?? 0), 0);
  const levels = Object.entries(LEVELS).map(([level, title]) => {
    const rungs = challenges.flatMap((each, index) =>
      each.level === level ? [rung(each, index + 1, each === next)] : [],
    );
    return rungs.length > 0 && h("section.level", h("h2", title), h("ol.ladder", rungs));
  });
  const tally = h(
    "div.card.padded.tally",
    h(
      "p",
      h("b", `${solved} of ${challenges.length}`),
      " solved · ",
      h("b", decimal(points, 0)),
      " points",
    ),
    gauge(solved, challenges.length, 0),
    h("a", { href: link("overall") }, "The overall board"),
  );
  const lede = withTerms(
    "Each has its own rules, a board, and a par to reach. The last few are open questions.",
  );
  return h("div.page.narrow", h("div.row.spread", heading("Challenges", lede), tally), levels);
}
