/** The last two lessons: the visitor says the theorem back, and is handed on to three weights. */
import { fill, h } from "../lib/dom.js";
import { PAPER } from "../lib/glossary.js";
import { link } from "../lib/links.js";
import { explained } from "../ui/term.js";

/** @import {Classroom} from "./lessons.js" */

/** Each answer is its words and, if it is wrong, why. */
const QUESTIONS = [
  {
    question: "Why can no algorithm promise less than 7/6?",
    answers: [
      [
        "There are more jobs than slots, so every schedule has to lose 1/7.",
        "OPT has the same slots. The ratio counts only what hindsight would have saved.",
      ],
      ["Stop and Strike start alike, and at even odds either first move loses 1/7."],
      [
        "Greedy and PEDF both do worse than 7/6, and a coin can only mix them.",
        "They are only two algorithms. The reason must cover every one.",
      ],
    ],
  },
  {
    question: "Why does the coin pick Greedy 3 times in 7?",
    answers: [
      [
        "In the worst game, 3 jobs in 7 are heavy, and Greedy is best for those.",
        "The worst games have two or three jobs. Think of the two lines.",
      ],
      [
        "The odds hardly matter, as long as the adversary cannot see the coin.",
        "At even odds, Stop would take 1/6 and not 1/7.",
      ],
      ["Stop costs Greedy 1/3 and Strike costs PEDF 1/4. Those odds make both 1/7."],
    ],
  },
  {
    question: "Why can no long, clever game push it past 7/6?",
    answers: [
      ["Each mistake has its own heavy job, so any game is just traps and safe jobs."],
      [
        "Over many slots its good and bad luck even out, so long games are easier.",
        "It tosses only once, so nothing evens out.",
      ],
      [
        "It notices which trap you keep setting, and changes to the side that is safe.",
        "It never changes sides after the toss.",
      ],
    ],
  },
];

/** Where the formula comes from. */
const ANY_ALPHA = [
  "The same three reasons hold when a heavy job is worth [α]. Light first earns 1 + α on either " +
    "trap. Heavy first earns α on [Stop] and 2α on [Strike], which also averages 1 + α if the " +
    "adversary strikes with probability 1/α.",
  "[OPT] beats light first only on Strike, by α − 1. On average that is (α − 1)/α more than the " +
    "algorithm’s 1 + α. So the ratio is 1, plus (α − 1)/α divided by 1 + α:",
];

const ITS_COIN =
  "Picking Greedy with probability (α² − 1)/(α² + 2α − 1) gives both traps just this ratio.";

/** @param {Classroom} classroom */
export function theoremStage({ judge }) {
  const [settled, asking] = [h("ol.settled"), h("section.stack")];

  /** @param {number} index */
  function ask(index) {
    const { question, answers } = QUESTIONS[index];
    const buttons = answers.map(([words, flaw], place) => {
      const button = h("button.button.answer", { "data-key": `answer${place}` }, words);
      button.addEventListener("click", () => {
        if (!flaw) return settle(index, words);
        button.classList.add("wrong");
        judge(false, [h("b", "Not that. "), flaw]);
      });
      return button;
    });
    fill(asking, h("h2", question), buttons);
    judge(false, `Question ${index + 1} of ${QUESTIONS.length}. Tap the reason.`);
  }

  /**
   * @param {number} index
   * @param {string} reason
   */
  function settle(index, reason) {
    settled.append(h("li", h("b", QUESTIONS[index].question), " ", reason));
    if (index + 1 < QUESTIONS.length) return ask(index + 1);
    const paragraphs = ANY_ALPHA.map((text) => h("p", explained(text)));
    const formula = h("p.formula", explained("[R(α)] = 1 + (α − 1) / (α² + α)"));
    fill(asking, paragraphs, formula, h("p", explained(ITS_COIN)));
    judge(true, "That is the whole theorem, and you can now explain it.");
    formula.scrollIntoView({ block: "nearest" });
  }

  ask(0);
  return h("div.card.padded", settled, asking);
}

const THREE_WEIGHTS = { weights: "1,2,4" };

/** @param {string[][]} ways each a title, a line about it, and an address */
const doors = (ways) =>
  h(
    "ul.doors",
    ways.map(([title, text, href]) => h("li", h("a.card", { href }, h("b", title), " ", text))),
  );

/** @param {Classroom} classroom */
export function beyondStage({ judge }) {
  judge(true, "You have reached the end of the paper.");
  return h(
    "div.stack",
    doors([
      [
        "Break Barely-Random",
        "Play it with weights 1, 2 and 4, and push it past 7/6.",
        link("play", THREE_WEIGHTS),
      ],
      [
        "Find the best ratio",
        "Have the server prove what any algorithm can promise for short spans.",
        link("optimal", { ...THREE_WEIGHTS, max_span: 2 }),
      ],
      [
        "Write a better algorithm",
        "Bring an idea of your own, and get its exact worst case.",
        link("challenges/algorithm-three-weights"),
      ],
    ]),
    h("h2", "More about two weights"),
    doors([
      ["Every α", "What if a heavy job is worth 3, or 1.1?", link("learn/curve")],
      ["Peek at the coin", "See why it has to stay hidden.", link("learn/adaptive")],
      ["Build a mixture", "Prove a lower bound with jobs of your own.", link("bounds")],
      ["Read the paper", "By Christoph Dürr and Shahin Kamali.", PAPER],
    ]),
  );
}
