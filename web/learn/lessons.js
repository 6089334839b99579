/** The lessons, in order. A word in brackets can be tapped, and none is used before its lesson. */
import { figureText, reaches } from "../lib/words.js";
import { coinStage, mixtureStage } from "./coins.js";
import { curveStage } from "./curve.js";
import { dilemmaStage } from "./dilemma.js";
import { duelStage } from "./duel.js";
import { firstMinuteStage } from "./first-minute.js";
import { proofStage } from "./proof.js";
import { beyondStage, theoremStage } from "./theorem.js";
import { LIGHT, STOP, STRIKE } from "./traps.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {PlayedResult} from "../lib/types.js" */

/**
 * @typedef {object} Classroom
 * @property {string} address
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal
 * @property {(won: boolean, words: Child, action?: Child) => void} judge says how it is going,
 *   at the foot of the screen; a win leads on to the next lesson, and otherwise `action` is offered
 *
 * @typedef {object} Lesson
 * @property {string} id
 * @property {string} label for the button that leads to it
 * @property {string} title
 * @property {string} [story]
 * @property {(classroom: Classroom) => Node | Promise<Node>} stage
 */

/** @param {PlayedResult} result */
const atBound = ({ ratio, bound }) => bound !== null && reaches(ratio, bound);

const OPENING = "On the light row tap 1, and on the heavy row tap 2.";

/** @type {Lesson[]} */
export const LESSONS = [
  {
    id: "router",
    label: "Two packets",
    title: "Two packets, one wire",
    story:
      "This [router] sends one [packet] a turn. It earns the number on each packet that it " +
      "sends in time.",
    stage: firstMinuteStage,
  },
  {
    id: "greedy",
    label: "Set the trap yourself",
    title: "Fool Greedy",
    story:
      "The rule “best first” is called [Greedy]. The paper calls a packet a [job], and a turn a " +
      "[slot]. Tap two [deadlines]: a [light] job that cannot wait, and a [heavy] one that can.",
    stage: duelStage({
      rules: { opponent: "greedy" },
      note: "You score the [ratio] of what Greedy could have earned to what it did.",
      trap: () => STOP,
      hint: `${OPENING} Then press Finish.`,
      won: atBound,
      praise: ({ opt, expected_profit, ratio }) =>
        `Greedy earned ${figureText(expected_profit)}. The best choice in hindsight, called ` +
        `[OPT], earns ${figureText(opt)}. That is a ratio of ${figureText(ratio)}, and no jobs ` +
        "can hurt Greedy more.",
    }),
  },
  {
    id: "pedf",
    label: "A smarter router",
    title: "Fool PEDF",
    story:
      "[PEDF] is more careful. It picks the best set of jobs that can all still be sent, and " +
      "[runs] the most urgent. Give it the same two jobs, press Next slot, and then surprise it.",
    stage: duelStage({
      rules: { opponent: "pedf" },
      trap: () => STRIKE,
      hint: `${OPENING} Press Next slot, tap 2 on the heavy row again, and press Finish.`,
      won: atBound,
      praise: ({ ratio }) =>
        "PEDF spent slot 0 on the light job, and then two heavy jobs wanted slot 1. A [ratio] of " +
        `${figureText(ratio)} is the worst that can happen to it.`,
    }),
  },
  {
    id: "dilemma",
    label: "Swap sides",
    title: "Be the algorithm",
    story:
      "You choose for the router. An [adversary] makes up the [jobs], as you just did, and knows " +
      "what you will do. Can you earn as much as [OPT]?",
    stage: dilemmaStage,
  },
  {
    id: "coin",
    label: "Toss a coin",
    title: "Be unpredictable",
    story:
      "Toss a hidden [coin]: play [Greedy] with probability p, else [PEDF]. The [adversary] " +
      "knows p, and picks [Stop] or [Strike], whichever costs you more. Slide p to lose least.",
    stage: coinStage,
  },
  {
    id: "mixture",
    label: "Can anyone do better?",
    title: "Why nobody does better",
    story:
      "Be the [adversary], and toss a coin: [Strike] with probability q, else [Stop]. An " +
      "[algorithm] that knows this [mixture] must still guess in slot 0. Slide q until both " +
      "guesses hurt.",
    stage: mixtureStage,
  },
  {
    id: "bound",
    label: "Try to beat it",
    title: "Can you get past 7/6?",
    story:
      "So far there were only two traps. Now play any [jobs] you like against [Barely-Random]. " +
      "Reach 7/6, or pass it if you can. This game counts for the [board].",
    stage: duelStage({
      rules: {},
      ranked: true,
      trap: () => STOP,
      hint: `Either trap will do. ${OPENING} Then press Finish.`,
      won: atBound,
      praise: ({ ratio }) =>
        `${figureText(ratio)}, and nobody will ever get more, even with a million jobs. But why?`,
    }),
  },
  {
    id: "proof",
    label: "See why",
    title: "Why the coin never does worse",
    stage: proofStage,
  },
  {
    id: "theorem",
    label: "Say it back",
    title: "The theorem",
    story:
      "With [weights] 1 and 2 and its coin hidden, [Barely-Random] never has a [ratio] above " +
      "7/6. No algorithm that cannot see the future can promise less.",
    stage: theoremStage,
  },
  {
    id: "beyond",
    label: "Three weights",
    title: "Where the paper stops",
    story:
      "The proof counts two kinds of job, with one side of the coin for each. Add a third " +
      "[weight], and it no longer works. The paper ends by asking what is best then.",
    stage: beyondStage,
  },
];

/**
 * Lessons off the main path, to which the last one leads.
 * @type {Lesson[]}
 */
export const SIDE_TRIPS = [
  {
    id: "curve",
    label: "Every α",
    title: "The whole picture",
    story:
      "So far a heavy job was worth twice a light one. Call its worth [α]. This is the paper’s " +
      "Figure 2: each algorithm’s [worst case]. Find the hardest α for the coin.",
    stage: curveStage,
  },
  {
    id: "adaptive",
    label: "Peek at the coin",
    title: "Why the coin stays hidden",
    story:
      "In an [adaptive] game you see each real move. Open as before, play one slot, work out how " +
      "the [coin] fell, and spring the right trap. Push the [realized ratio] past 7/6.",
    stage: duelStage({
      rules: { mode: "adaptive" },
      trap: (jobs, [first]) => (first && jobs[first.job].weight === LIGHT ? STRIKE : STOP),
      hint:
        `${OPENING} Press Next slot. If the heavy job really ran, press Finish. If not, first ` +
        "tap 2 on the heavy row again.",
      won: ({ realized, bound }) => bound !== null && !reaches(bound, realized.ratio),
      praise: ({ realized }) =>
        `A realized ratio of ${figureText(realized.ratio)}. One move gives the coin away, and ` +
        "then you face plain Greedy or plain PEDF. Chance helps only while it is secret.",
    }),
  },
];
