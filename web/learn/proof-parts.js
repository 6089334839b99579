/** The upper bound in five parts. Each words and draws one idea, with the numbers of one game. */
import { h } from "../lib/dom.js";
import { decimal, numberText, shortExact } from "../lib/words.js";
import { firstFew } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { minus, over, plus, times } from "./fraction.js";
import { proofFigure, SET_LOOKS, setChip } from "./proof-figure.js";

/** @import {Child} from "../lib/dom.js" */
/** @import {Figure, Job, Result, Run} from "../lib/types.js" */
/** @import {Argument, Cell, SetName} from "./argument.js" */

/**
 * @typedef {Argument & {jobs: Job[], result: Result}} Case a game whose light jobs are worth 1
 *
 * @typedef {object} Part
 * @property {string} label
 * @property {(game: Case, width: number) => Child[]} show
 * @property {(game: Case) => Child} sum its point in one line, which stays in sight
 */

/** @type {[SetName, string, string][]} each set, the letter for its size, and what it holds */
const SETS = [
  ["D", "d", "Greedy is idle, PEDF is not"],
  ["H*", "h*", "heavy, only Greedy runs it"],
  ["H", "h", "heavy, both run it"],
  ["L", "ℓ", "light, Greedy runs it"],
  ["L′", "ℓ′", "light, PEDF runs it"],
];

const MOST_CHIPS = 5;

/**
 * A figure inside a formula, where a sign for "about" would be in the way.
 * @param {Figure} figure
 */
export const inSum = (figure) => shortExact(figure) ?? decimal(figure.value);

/**
 * A paragraph with terms in brackets and sets in braces.
 * @param {string} text
 */
const prose = (text) =>
  h(
    "p",
    text.split(/\{(.+?)\}/).map((part, index) => {
      return index % 2 ? setChip(/** @type {SetName} */ (part)) : explained(part);
    }),
  );

/**
 * A reason that opens on request.
 * @param {string} question
 * @param {string[]} paragraphs
 */
const why = (question, ...paragraphs) =>
  h("details.hint", h("summary", question), paragraphs.map(prose));

/** @param {Case} game */
function colouredRows({ greedy, pedf }) {
  /** @param {Cell} cell */
  const tile = (cell) => ({ ...cell, look: SET_LOOKS[cell.set], text: cell.set });
  return [
    { title: "Greedy", tiles: greedy.map(tile) },
    { title: "PEDF", tiles: pedf.map(tile) },
  ];
}

/** @type {Part} */
const CHAMPIONS = {
  label: "Count",
  show({ jobs, result: { branches, opt, opt_schedule, rules } }, width) {
    /** @param {Run} run */
    const isHeavy = (run) => jobs[run.job].weight === rules.alpha;
    const rows = [
      { title: "Greedy", runs: branches[0].schedule ?? [], profit: branches[0].profit },
      { title: "PEDF", runs: branches[1].schedule ?? [], profit: branches[1].profit },
      { title: "OPT", runs: opt_schedule ?? [], profit: opt },
    ];
    const heavy = numberText(rules.alpha).length > 3 ? "α" : rules.alpha;
    /** @param {Run} run */
    const tile = (run) => ({
      slot: run.slot,
      job: null,
      ...(isHeavy(run) ? { look: "tone3", text: heavy } : { look: "tone0", text: "1" }),
    });
    const counts = rows.map(({ title, runs, profit }) =>
      h(
        "tr",
        h("th", { scope: "row" }, title),
        h("td", h("span", { class: title !== "PEDF" && "best" }, runs.filter(isHeavy).length)),
        h("td", h("span", { class: title !== "Greedy" && "best" }, runs.length)),
        h("td", inSum(profit)),
      ),
    );
    const head = ["heavy jobs", "all jobs", "earns"].map((text) => h("th", { scope: "col" }, text));
    const tiled = rows.map(({ title, runs }) => ({ title, tiles: runs.map(tile) }));
    return [
      prose(
        "Take any game. [Greedy] never lets a light job delay a heavy one, so nobody runs more " +
          "heavy jobs. [PEDF] runs the urgent ones first, so nobody runs more jobs in all. So " +
          "[OPT] can at best match them both. Suppose that it does, which is our worst case.",
      ),
      proofFigure(tiled, null, width),
      h("table.counts", h("thead", h("tr", h("td"), head)), h("tbody", counts)),
      why(
        "Why does PEDF run the most jobs?",
        "Suppose a schedule runs some job while a more urgent one waits. Swap the two, or just " +
          "run the urgent one instead if it never ran. The other job has the later deadline, so " +
          "it is still in time, and as many jobs run. So urgent first never costs a job.",
        "PEDF passes a job over only when its [plan] already fills every slot in which that job " +
          "could run. Running it would just push out another. That stays so, since each slot " +
          "uses up one job of the plan and new jobs only crowd it more.",
        "Greedy runs its heavy jobs urgent first too, so the same swap shows that nobody runs " +
          "more of those.",
      ),
    ];
  },
  sum: ({ sizes, pedf }) =>
    `OPT runs ${sizes.H + sizes["H*"]} heavy like Greedy, ${pedf.length} in all like PEDF.`,
};

/** @type {Part} */
const MISTAKES = {
  label: "Colour",
  show(game, width) {
    const gap = inSum(minus(game.result.rules.alpha, 1));
    const legend = SETS.map(([set, letter, holds]) =>
      h("li", setChip(set), h("span", holds), h("b", `${letter} = ${game.sizes[set]}`)),
    );
    return [
      prose(
        "So each has just one way to fall behind OPT. At each {D}, Greedy stands idle, and loses " +
          `1. For each {H*}, PEDF runs a light job in place of a heavy one, and loses ${gap}. ` +
          "Call these mistakes.",
      ),
      proofFigure(colouredRows(game), null, width),
      h("ul.sets", legend),
      why(
        "Why are there no other mistakes?",
        "Could PEDF run a heavy job that Greedy does not? Each picks its most urgent heavy job " +
          "when it runs one, and Greedy never puts one off. So Greedy runs every heavy job that " +
          "PEDF runs, and no later.",
        "Could PEDF be idle while Greedy is busy? Let no more jobs come after that slot. Follow " +
          "PEDF up to Greedy’s last idle slot, and then Greedy, which runs only jobs that came " +
          "later. That would run more jobs than PEDF does, and nobody can.",
      ),
    ];
  },
  sum: ({ sizes }) => `Mistakes: d = ${sizes.D} by Greedy, h* = ${sizes["H*"]} by PEDF.`,
};

/** @type {Part} */
const PARTNERS = {
  label: "Match",
  show(game, width) {
    const hops = game.arrows.some((arrow) => arrow.through.length > 0);
    return [
      prose(
        "To see that mistakes are few, give each {L′} a partner in Greedy’s row: the same job if " +
          "Greedy has run it by then, and otherwise the job straight above.",
      ),
      proofFigure(colouredRows(game), game.arrows, width),
      prose(
        "PEDF runs a light job only when it has room for the heavy ones later. If a new heavy " +
          "job takes a partner’s room, the arrow hops on to the new one. So every arrow ends at " +
          "an {H} or an {L}, and no partner is shared.",
      ),
      prose(
        hops
          ? "The dashed arrow is such a hop, from an {H*}. The paper overlooks this case."
          : "No arrow hops in this game. One does in the example “A job pushed out”.",
      ),
      why(
        "Why do no two arrows meet?",
        "There are two kinds of arrow. The first joins a job to itself in Greedy’s row, so two " +
          "of those end at different jobs. The second goes straight up, so two of those end in " +
          "different slots. There is a job above, since Greedy still has the light one to run.",
        "A hop changes nothing in that. A new job takes the room of only one other, and only " +
          "when heavy jobs fill every slot up to its deadline. PEDF runs no light job in those " +
          "slots, so no arrow starts under the new job.",
        "Could one of each kind end at a light job X? Then in some slot Greedy ran X while PEDF " +
          "ran the job Y below it, and PEDF ran X later.",
        "Among jobs of one weight Greedy runs the most urgent. Where deadlines are equal, both " +
          "count the job that was added first as the more urgent.",
        "Greedy had Y too and chose X, so X is the more urgent. PEDF runs the most urgent job of " +
          "its [plan] and chose Y, so X was not in the plan. A job that is left out never gets " +
          "back in, so PEDF never runs X.",
      ),
    ];
  },
  sum: ({ sizes: { H: both, L: l, "L′": lights } }) =>
    `No partner is shared: ℓ′ = ${lights} ≤ ${both} + ${l} = h + ℓ.`,
};

/**
 * @param {SetName} set
 * @param {number} count
 */
function chips(set, count) {
  if (count > MOST_CHIPS) return [h("span", `${count} × `, setChip(set))];
  return Array.from({ length: count }, () => setChip(set));
}

/** @type {Part} */
const CLAIM = {
  label: "Compare",
  show({ sizes }) {
    /** @param {SetName[]} sets */
    function side(...sets) {
      const all = sets.flatMap((set) => chips(set, sizes[set]));
      return h("span.bundle", all.length > 0 ? all : "0");
    }
    /** @param {Child[]} sides */
    const balance = (...sides) => h("p.balance", ...sides);
    return [
      prose(
        "Greedy is idle whenever PEDF is, so with its {D} slots its row is as long as PEDF’s. It " +
          "also runs every heavy job that PEDF runs. Leave out those {H} jobs, which are in both:",
      ),
      balance(side("L", "D", "H*"), "=", side("L′")),
      prose("Every {L′} has a partner of its own:"),
      balance(side("L′"), "≤", side("L", "H")),
      prose("Cancel {L} on both sides, and there is an {H} for every mistake:"),
      balance(side("D", "H*"), "≤", side("H")),
    ];
  },
  sum: ({ sizes: { D: d, "H*": dropped, H: both } }) =>
    `The paper’s key claim: d + h* = ${d + dropped} ≤ ${both} = h.`,
};

/**
 * @param {SetName[][]} bundles
 * @param {string} title
 * @param {string} text
 */
function bundleRow(bundles, title, text) {
  const shown = firstFew(
    bundles,
    MOST_CHIPS,
    (sets) => h("span.bundle", sets.map(setChip)),
    "none here",
  );
  return h("li", h("div.row", h("b", explained(title)), shown), h("p", text));
}

/**
 * @param {number} count
 * @param {SetName[]} sets
 */
const copies = (count, ...sets) => Array.from({ length: count }, () => sets);

/**
 * The share of OPT that Barely-Random loses at worst, 1 − 1/R.
 * @param {Result} result
 */
const worstShare = ({ bound }) => minus(1, over(1, /** @type {Figure} */ (bound)));

/** @type {Part} */
const SHARES = {
  label: "Add up",
  show({ sizes: { D: d, "H*": dropped, H: both, L: l }, result }) {
    const { alpha } = result.rules;
    const [p, q] = result.branches.map((branch) => branch.probability);
    const [share, gap] = [inSum(worstShare(result)), minus(alpha, 1)];
    /**
     * @param {Figure} worth
     * @param {string} victim
     * @param {Figure} lost
     * @param {Figure} chance
     */
    const account = (worth, victim, lost, chance) =>
      `${victim} plays with probability ${inSum(chance)}, and loses ${inSum(lost)} of ` +
      `${inSum(worth)}. On average, it loses ${inSum(over(times(lost, chance), worth))} ` +
      "of what this piece is worth.";
    const stop = account(plus(alpha, 1), "Greedy", over(1, 1), p);
    const strike = account(times(alpha, 2), "PEDF", gap, q);
    const rest = [...copies(both - d - dropped, "H"), ...copies(l, "L")];
    return [
      prose(
        "OPT earns what Greedy does, and 1 more for each {D}. Tie each mistake to an {H}, and " +
          "OPT’s earnings split into copies of the two traps.",
      ),
      h(
        "ul.bundles",
        bundleRow(copies(d, "D", "H"), "[Stop]", stop),
        bundleRow(copies(dropped, "H*", "H"), "[Strike]", strike),
        bundleRow(rest, "The rest", "Nothing is lost."),
      ),
      prose(
        `No piece loses more than ${share} of its worth, so no game does, and the [ratio] ` +
          `cannot pass ${inSum(/** @type {Figure} */ (result.bound))}. That is the paper’s ` +
          "[upper bound].",
      ),
    ];
  },
  sum({ sizes, result }) {
    const { opt, expected_profit: expected, branches, rules } = result;
    const costs = [branches[0].probability, times(branches[1].probability, minus(rules.alpha, 1))];
    const [first, second] = costs.map(inSum);
    const [share, loss] = [worstShare(result), minus(opt, expected)].map(inSum);
    return (
      `Loss: ${first} × ${sizes.D} + ${second} × ${sizes["H*"]} = ${loss} ≤ ${share} of ` +
      `OPT’s ${inSum(opt)}.`
    );
  },
};

export const PARTS = [CHAMPIONS, MISTAKES, PARTNERS, CLAIM, SHARES];
