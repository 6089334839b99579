/** The rules as form fields, and back. */
import { Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { capsIn, opponentNamed, reference, titleOf } from "../lib/reference.js";
import { field } from "../ui/form.js";
import { withTerms } from "../ui/parts.js";

/** @import {Fields, Rules} from "../lib/types.js" */

const SPAN = "A job’s span is the number of slots in which it may run.";

/** @param {string} chosen */
function opponentField(chosen) {
  /** @type {[string, string][]} */
  const options = reference.opponents.map(({ name, title }) => [name, title]);
  if (!opponentNamed(chosen)) options.push([chosen, titleOf(chosen)]);
  const element = field({
    name: "opponent",
    label: "Opponent",
    value: chosen,
    options,
    wide: true,
  });
  const describe = () => {
    const opponent = opponentNamed(element.querySelector("select")?.value ?? "");
    if (!opponent) return element.querySelector("small")?.replaceChildren();
    const source = withTerms(`${opponent.source}. Proven ratio: ${opponent.proven_ratio}.`);
    element
      .querySelector("small")
      ?.replaceChildren(opponent.description, " ", h("span.source", source));
  };
  element.addEventListener("change", describe);
  describe();
  return element;
}

/** @param {Rules} rules */
export function weightsField(rules) {
  const hint = "Such as “1, 2” or “1, 2.5, 25/4”.";
  return field({ name: "weights", label: "Weights", value: rules.weights.join(", "), hint });
}

/** @param {Rules} rules */
export const weightAndSpanFields = (rules) => [
  weightsField(rules),
  field({
    name: "min_span",
    label: "Shortest span",
    type: "number",
    value: rules.min_span,
    placeholder: "1",
    hint: SPAN,
  }),
  field({ name: "max_span", label: "Longest span", type: "number", value: rules.max_span }),
];

/**
 * @param {Rules} rules
 * @param {{mode?: boolean}} [offer]
 */
export function ruleFields(rules, { mode = false } = {}) {
  /** @type {[string, string][]} */
  const modes = [
    ["oblivious", "Oblivious"],
    ["adaptive", "Adaptive"],
  ];
  const caps = capsIn(rules);
  return [
    opponentField(rules.opponent),
    weightsField(rules),
    field({
      name: "p",
      label: "Coin’s bias p",
      value: rules.p,
      placeholder: "the paper’s",
      hint: "Barely-Random’s probability of Greedy.",
    }),
    mode &&
      field({
        name: "mode",
        label: "Mode",
        value: rules.mode,
        options: modes,
        hint: "Adaptive shows the real moves, unranked.",
      }),
    ...reference.caps.map(({ name, label, description }) =>
      field({
        name,
        label,
        type: "number",
        value: String(caps[name] ?? ""),
        placeholder: "any",
        hint: name === "min_span" ? SPAN : `This is ${description}.`,
      }),
    ),
  ];
}

/**
 * Refuses the likes of "1; 2,5", where a comma may be a decimal mark or may part two weights.
 * @param {string | undefined} text
 */
export function weightList(text) {
  if (text && /\d,\d/.test(text) && /[\s;]/.test(text)) {
    const detail = "A comma here could be a decimal mark. Write decimals with a point: 1, 2.5, 4.";
    throw new Problem({ code: "invalid_value", field: "weights", detail });
  }
  return text?.split(/[\s,;]+/).filter(Boolean);
}

/**
 * A form's values as fields of a request.
 * @param {Record<string, string>} values
 * @returns {Fields}
 */
export function ruleValues(values) {
  const numbers = reference.caps.map(({ name }) => name).filter((name) => name in values);
  return {
    ...values,
    ...Object.fromEntries(numbers.map((name) => [name, Number(values[name])])),
    weights: weightList(values.weights),
  };
}
