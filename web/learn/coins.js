/** The two lessons with a coin to set: the algorithm's, and then the adversary's. */
import { fill, h } from "../lib/dom.js";
import { figureText } from "../lib/words.js";
import { explained } from "../ui/term.js";
import { crossingCard } from "./crossing.js";
import { minus, over, plus, times } from "./fraction.js";
import { packet } from "./router.js";
import { HEAVY, STOP, trapCosts } from "./traps.js";

/** @import {Figure} from "../lib/types.js" */
/** @import {Crossing, Line} from "./crossing.js" */
/** @import {Classroom} from "./lessons.js" */

const MIXTURE_STEPS = 12;

/** @param {Figure} loss the share of OPT that is lost */
const ratioAt = (loss) => figureText(over(1, minus(1, loss)));

/** @param {Figure} loss */
const score = (loss) => h("b", `Ratio ${ratioAt(loss)}. `);

/** @param {Classroom} classroom */
export async function coinStage({ signal, judge }) {
  const [stop, strike] = await trapCosts(signal);

  /** @type {Crossing["onMove"]} */
  function onMove(p, picked, loss) {
    const advice = [
      "Too much Greedy, so the adversary picks Stop. Slide left.",
      "Too much PEDF, so the adversary picks Strike. Slide right.",
    ];
    if (picked !== null) return judge(false, [score(loss), advice[picked]]);
    judge(true, [
      score(loss),
      ...explained(
        `At p = ${p.exact} both traps take ${loss.exact}, so you keep ${minus(1, loss).exact} of ` +
          "OPT. You have invented the paper’s algorithm, [Barely-Random].",
      ),
    ]);
  }

  const steps = 2 * Number(stop.odds.exact?.split("/")[1]);
  const [stopShare, strikeShare] = [stop, strike].map(({ lost, opt }) => over(lost, opt));
  /** @type {Line[]} */
  const lines = [
    {
      name: "Stop",
      reason: `With probability p, Greedy loses ${stop.lost.exact} of OPT’s ${stop.opt.exact}.`,
      working: (p) => `${p.exact} × ${stopShare.exact}`,
      loss: (p) => times(p, stopShare),
    },
    {
      name: "Strike",
      reason:
        `With probability 1 − p, PEDF loses ${strike.lost.exact} ` +
        `of OPT’s ${strike.opt.exact}.`,
      working: (p) => `${minus(1, p).exact} × ${strikeShare.exact}`,
      loss: (p) => times(minus(1, p), strikeShare),
    },
  ];
  const ends = ["Always PEDF", "Always Greedy"];
  const words = { label: "Probability of Greedy", letter: "p", ends };
  return crossingCard({ ...words, lines, picked: "higher", steps, start: steps, onMove }, signal);
}

/**
 * The mixture as a fork: the same slot 0, then one of two endings.
 * @param {Figure} q
 */
const fork = (q) => [
  h(
    "div.trunk",
    STOP.map((job) => packet(job.weight)),
    h("span.quiet", "in slot 0"),
  ),
  h(
    "ul",
    h("li", h("b", minus(1, q).exact), " Stop: nothing more"),
    h("li", h("b", q.exact), " Strike: another ", packet(HEAVY)),
  ),
];

/** @param {Classroom} classroom */
export async function mixtureStage({ signal, judge }) {
  const [stop, strike] = await trapCosts(signal);
  const picture = h("div.trap-fork");
  /** @param {Figure} q */
  const optAt = (q) => plus(times(minus(1, q), stop.opt), times(q, strike.opt));

  /** @type {Crossing["onMove"]} */
  function onMove(q, picked, loss) {
    fill(picture, fork(q));
    const advice = [
      "You strike so often that the algorithm runs the heavy job first. Slide left.",
      "You stop so often that the algorithm runs the light job first. Slide right.",
    ];
    if (picked !== null) return judge(false, [score(loss), advice[picked]]);
    judge(true, [
      score(loss),
      ...explained(
        `OPT averages ${optAt(q).exact}. Either first move averages ` +
          `${times(optAt(q), minus(1, loss)).exact}, and so does any coin between them. Nobody ` +
          `can promise less than ${ratioAt(loss)}: the paper’s [lower bound].`,
      ),
    ]);
  }

  /** @type {Line[]} */
  const lines = [
    {
      name: "Heavy first",
      reason: `Loses ${stop.lost.exact} to Stop: (1 − q) ÷ OPT’s average.`,
      working: (q) => `${minus(1, q).exact} ÷ ${optAt(q).exact}`,
      loss: (q) => over(times(minus(1, q), stop.lost), optAt(q)),
    },
    {
      name: "Light first",
      reason: `Loses ${strike.lost.exact} to Strike: q ÷ OPT’s average.`,
      working: (q) => `${q.exact} ÷ ${optAt(q).exact}`,
      loss: (q) => over(times(q, strike.lost), optAt(q)),
    },
  ];
  const ends = ["Always Stop", "Always Strike"];
  const words = { label: "Probability of striking", letter: "q", ends };
  const slider = { steps: MIXTURE_STEPS, start: 0, onMove };
  const card = crossingCard({ ...words, ...slider, lines, picked: "lower" }, signal);
  return h("div.stack", picture, card);
}
