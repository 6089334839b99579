/** Numbers, jobs and rules as the page words them. */
import { capsIn, reference, titleOf } from "./reference.js";

/** @import {Ends, Figure, Job, RuleCap, Rules} from "./types.js" */

const LONGEST_FRACTION = 13;

/**
 * @param {number} value
 * @param {number} [digits]
 */
export const decimal = (value, digits = 4) => String(Number(value.toFixed(digits)));

/**
 * The exact value, if there is one that can be read at a glance.
 * @param {Figure} figure
 */
export const shortExact = ({ exact }) => (exact && exact.length <= LONGEST_FRACTION ? exact : null);

/** @param {Figure} figure */
export const figureText = (figure) => shortExact(figure) ?? `≈\u00a0${decimal(figure.value)}`;

/** @param {Ends} interval */
export const isClosed = ({ lower, upper }) => lower.exact === upper.exact;

/**
 * Its one value, or else its ends as decimals, rounded outward so that they are still bounds.
 * @param {Ends} interval
 */
export function intervalText({ lower, upper }) {
  if (isClosed({ lower, upper })) return figureText(lower);
  const digits = upper.value - lower.value < 1e-3 ? 8 : 4;
  const scale = 10 ** digits;
  const ends = [Math.floor(lower.value * scale), Math.ceil(upper.value * scale)];
  return ends.map((end) => (end / scale).toFixed(digits)).join(" to ");
}

/** @param {string} exact such as "5/2" */
export function valueOf(exact) {
  const [numerator, denominator = 1] = exact.split("/").map(Number);
  return numerator / denominator;
}

/** @param {string} exact a weight or another rule */
export const numberText = (exact) =>
  exact.length <= 7 ? exact : `≈${Number(valueOf(exact).toPrecision(4))}`;

/**
 * Whether `figure` is at least `target`, to the nine decimals that boards compare.
 * @param {Figure} figure
 * @param {Figure} target
 */
export const reaches = (figure, target) =>
  Math.round(figure.value * 1e9) >= Math.round(target.value * 1e9);

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  // The first use of a locale loads its data, which the first view should not wait for.
  const digits = count < 1000 ? count : count.toLocaleString("en");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} time RFC 3339 */
export const timeText = (time) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/**
 * @param {string} weight
 * @param {string[]} weights
 */
export function weightName(weight, weights) {
  if (weights.length !== 2) return `weight ${numberText(weight)}`;
  return weight === weights[0] ? "light" : "heavy";
}

/**
 * @param {Job} job
 * @param {string[]} weights
 */
export const jobText = (job, weights) =>
  `${weightName(job.weight, weights)}, release ${job.release}, deadline ${job.deadline}`;

/** @param {Rules} rules */
function spanText({ min_span: least, max_span: most }) {
  if (most === null) return least === null ? null : `spans from ${least}`;
  return (least ?? 1) === most ? `span ${most}` : `spans ${least ?? 1}–${most}`;
}

/**
 * Null for the spans, which are worded together.
 * @param {RuleCap} cap
 * @param {number} value
 */
export const capText = ({ phrase }, value) =>
  phrase && phrase.replace("%d", String(value)).replace(/\b(1 \w+)s\b/, "$1");

/**
 * What sets these rules apart, besides the opponent.
 * @param {Rules} rules
 * @param {boolean} [anyWeights]
 */
export function ruleTerms(rules, anyWeights = false) {
  const { weights } = rules;
  const caps = capsIn(rules);
  const listed =
    weights.length > 6
      ? counted(weights.length, "weight")
      : `weights ${weights.map(numberText).join(", ")}`;
  return [
    anyWeights ? "any weights" : listed,
    rules.p !== null && `p = ${numberText(rules.p)}`,
    spanText(rules),
    ...reference.caps.map((cap) => caps[cap.name] && capText(cap, Number(caps[cap.name]))),
    rules.mode === "adaptive" && "adaptive",
  ].filter((term) => typeof term === "string");
}

/** @param {Rules} rules */
export const rulesText = (rules) => [titleOf(rules.opponent), ...ruleTerms(rules)].join(" · ");
