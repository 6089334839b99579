/** The steps of the guided path, in order. Every number in them comes from the server. */
import { figureText, reaches } from "../lib/words.js";
import { biasStage } from "./bias.js";
import { curveStage } from "./curve.js";
import { dilemmaStage } from "./dilemma.js";
import { duelStage } from "./duel.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {PlayedResult} from "../lib/types.js" */

/**
 * @typedef {object} Classroom
 * @property {string} address
 * @property {AbortSignal} signal
 * @property {HTMLElement} verdict for the stage to place
 * @property {(won: boolean, words: Child, action?: Child) => void} judge fills the verdict
 *
 * @typedef {object} Lesson
 * @property {string} id
 * @property {string} label
 * @property {string} title
 * @property {string} story
 * @property {(classroom: Classroom) => Node | Promise<Node>} stage
 */

/** @param {PlayedResult} result */
const atBound = ({ ratio, bound }) => bound !== null && reaches(ratio, bound);

/** @type {Lesson[]} */
export const LESSONS = [
  {
    id: "greedy",
    label: "Fool Greedy",
    title: "Fool Greedy",
    story:
      "One job runs in each slot, and a job that reaches its deadline is lost. Greedy always runs " +
      "the heaviest. Release two jobs that could both run, so that it loses one, and finish.",
    stage: duelStage({
      rules: { opponent: "greedy" },
      hint: "Release a light job with deadline 1 and a heavy job with deadline 2, then finish.",
      won: atBound,
      praise: ({ ratio }) =>
        "Greedy grabbed the heavy job, which could have waited, and the light one expired. OPT, " +
        `the best schedule in hindsight, earns ${figureText(ratio)} times as much. No instance does ` +
        "worse to Greedy, so that is its competitive ratio.",
    }),
  },
  {
    id: "pedf",
    label: "Fool PEDF",
    title: "Fool PEDF",
    story:
      "PEDF has learnt from that. It plans the best set of jobs that can all still run, and starts " +
      "with the most urgent. Open the same way, play the slot, and then punish its patience.",
    stage: duelStage({
      rules: { opponent: "pedf" },
      hint:
        "Release a light job with deadline 1 and a heavy job with deadline 2. Press Next slot, " +
        "release another heavy job with deadline 2, and finish.",
      won: atBound,
      praise: ({ ratio }) =>
        "PEDF spent a slot on the light job, and then two heavy jobs wanted the last one. " +
        `${figureText(ratio)} is the worst that can happen to it.`,
    }),
  },
  {
    id: "dilemma",
    label: "No way out",
    title: "Now you be the algorithm",
    story:
      "The same two jobs arrive, and the adversary is watching you. Which one do you run first?",
    stage: dilemmaStage,
  },
  {
    id: "coin",
    label: "Meet the coin",
    title: "Meet the coin",
    story:
      "Barely-Random tosses one hidden coin before the game: with probability p it plays Greedy, " +
      "else PEDF. The adversary must now pick a trap blind. Set p so that the worse trap hurts least.",
    stage: biasStage,
  },
  {
    id: "bound",
    label: "Reach the bound",
    title: "Reach the bound",
    story:
      "Back to being the adversary, against the real thing. The paper proves that no instance, " +
      "however long, gets past the bound R(α). Reach it: this game counts for the leaderboard.",
    stage: duelStage({
      rules: {},
      ranked: true,
      hint: "The coin is balanced between your two traps, so either will do.",
      won: atBound,
      praise: ({ ratio }) =>
        `${figureText(ratio)} is as far as anyone can push it. A mix of your two traps does as ` +
        "much to every other algorithm, so one toss of a coin is the best that randomness can do.",
    }),
  },
  {
    id: "curve",
    label: "Every α",
    title: "The whole picture",
    story:
      "So far a heavy job was worth twice a light one. Call its worth α. This is the paper’s " +
      "Figure 2: each algorithm’s competitive ratio. Slide to the α that is hardest for the coin.",
    stage: curveStage,
  },
  {
    id: "adaptive",
    label: "Peek",
    title: "Why the coin stays hidden",
    story:
      "In adaptive mode you see the real move after each slot. Open as before, play one slot, " +
      "work out how the coin fell, and spring the right trap. Push the realized ratio past the bound.",
    stage: duelStage({
      rules: { mode: "adaptive" },
      hint:
        "Release a light job with deadline 1 and a heavy job with deadline 2, and press Next slot. " +
        "If the heavy job really ran, finish. If not, first add a heavy job with deadline 2.",
      won: ({ realized, bound }) => bound !== null && !reaches(bound, realized.ratio),
      praise: ({ realized }) =>
        `A realized ratio of ${figureText(realized.ratio)}, past the bound. One move gives the coin ` +
        "away, and then you face plain Greedy or plain PEDF. Randomness helps only while it is secret.",
    }),
  },
];
