/** A ratio set large, against the number that it is chasing. */
import { h } from "../lib/dom.js";
import { decimal, figureText, reaches, shortExact } from "../lib/words.js";
import { fraction, gauge } from "./parts.js";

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
  return (
    bound && { name: rules.opponent === "barely-random" ? "bound R(α)" : "bound", figure: bound }
  );
}

/** @param {NonNullable<Result["estimate"]>} estimate */
export const estimateText = ({ samples, low, high }) =>
  `from ${samples.toLocaleString("en")} samples; 99% sure to lie between ${decimal(low)} and ${decimal(high)}`;

/**
 * @param {string} title
 * @param {{ratio: Figure, estimate?: Result["estimate"]}} score
 * @param {Target | null} target
 */
export function meter(title, { ratio, estimate }, target) {
  const reached = target !== null && target.figure.value > 1 && reaches(ratio, target.figure);
  const spelt = !shortExact(ratio) && (ratio.exact?.length ?? Infinity) <= LONGEST_SPELT_OUT;
  const rounded = decimal(ratio.value);
  const sign = Number(rounded) === ratio.value ? "=" : "≈";
  const inDecimals = shortExact(ratio)?.includes("/") && h("span.decimal", `${sign} ${rounded}`);
  return h(
    "div.meter",
    { class: reached && "reached" },
    h("h2", title),
    h("p.score", fraction(ratio), " ", inDecimals),
    spelt && h("p.quiet", "Exactly ", h("code", ratio.exact)),
    estimate && h("p.quiet", h("span.tag.warn", "estimate"), " ", estimateText(estimate)),
    target && gauge(ratio.value, target.figure.value),
    target &&
      h(
        "p.scale",
        h("span", reached ? "★ Reached" : "1"),
        " ",
        h("span", `${target.name} `, h("b", figureText(target.figure))),
      ),
  );
}
