/** A ratio set large, against the number that it is chasing. */
import { h } from "../lib/dom.js";
import { decimal, figureText, reaches, shortExact } from "../lib/words.js";
import { gauge } from "./parts.js";
import { explained } from "./term.js";

/** @import {Figure, Result} from "../lib/types.js" */

/** A longer fraction is left to the tooltip. */
const LONGEST_SPELT_OUT = 120;

/** @typedef {{name: string, figure: Figure}} Target */

/**
 * @param {Pick<Result, "bound" | "rules">} result
 * @param {Figure | null} [par]
 * @returns {Target | null}
 */
export function targetOf({ bound, rules }, par) {
  if (par) return { name: "par", figure: par };
  // An adaptive game is played for its realized ratio, so the expected one has nothing to reach.
  if (rules.mode === "adaptive") return null;
  // The bound of a player's algorithm is its worst case, which can be reached.
  const name = rules.opponent.startsWith("algorithm:") ? "par" : "upper bound";
  return bound && { name, figure: bound };
}

/**
 * @param {Figure} ratio
 * @param {Target | null} target
 */
export const hasReached = (ratio, target) =>
  target !== null && target.figure.value > 1 && reaches(ratio, target.figure);

/** @param {NonNullable<Result["estimate"]>} estimate */
export const estimateText = ({ samples, low, high }) =>
  `from ${samples.toLocaleString("en")} samples; ` +
  `99% sure to lie between ${decimal(low)} and ${decimal(high)}`;

/**
 * A short fraction is stacked, with its decimal beside it. Any other figure stands alone.
 * @param {Figure} ratio
 */
export function largeRatio(ratio) {
  const [top, bottom] = shortExact(ratio)?.split("/") ?? [];
  if (!bottom) {
    return h("p.score", h("span.fraction.whole", { title: ratio.exact }, figureText(ratio)));
  }
  const rounded = decimal(ratio.value);
  return h(
    "p.score",
    h("span.fraction", h("span", top), h("span.stroke", "/"), h("span.under", bottom)),
    " ",
    h("span.decimal", `${Number(rounded) === ratio.value ? "=" : "≈"} ${rounded}`),
  );
}

/**
 * @param {string} title with its terms in brackets
 * @param {{ratio: Figure, estimate?: Result["estimate"]}} score
 * @param {Target | null} target
 */
export function meter(title, { ratio, estimate }, target) {
  const reached = hasReached(ratio, target);
  const spelt = !shortExact(ratio) && (ratio.exact?.length ?? Infinity) <= LONGEST_SPELT_OUT;
  return h(
    "div.meter",
    { class: reached && "reached" },
    h("h2", explained(title)),
    largeRatio(ratio),
    spelt && h("p.quiet", "Exactly ", h("code", ratio.exact)),
    estimate && h("p.quiet", h("span.tag.warn", "estimate"), " ", estimateText(estimate)),
    target && gauge(ratio.value, target.figure.value),
    target &&
      h(
        "p.scale",
        h("span", reached ? "★ Reached" : "1"),
        " ",
        h("span", explained(`[${target.name}] `), h("b", figureText(target.figure))),
      ),
  );
}

/**
 * The meter in one line, for the foot of a phone's screen.
 * @param {string} title
 * @param {Figure} ratio
 * @param {Target | null} target
 */
export function glance(title, ratio, target) {
  const reached = hasReached(ratio, target);
  return h(
    "p.brief",
    { class: reached && "reached" },
    `${title} `,
    h("b.ratio", figureText(ratio)),
    target && gauge(ratio.value, target.figure.value),
    target && ` ${reached ? "★ " : ""}${target.name} ${figureText(target.figure)}`,
  );
}
