/** The forms in which the host writes a challenge, and corrects one. */
import { ruleFields, ruleValues } from "../editors/rule-fields.js";
import { get, post } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { capsIn, completeRules } from "../lib/reference.js";
import { field, form } from "../ui/form.js";
import { hourFields, hourValues, idFor, TASKS } from "./fields.js";
import { parText, proposePar } from "./par.js";

/** @import {Challenge, Fields} from "../lib/types.js" */
/** @import {Host} from "../course/types.js" */
/** @import {Notice} from "../ui/notice.js" */

const PROPOSE = "Ask the solver for the par";

const STORY = "What students read above the problem.";
const HINT = "Students see it only when they ask, and it costs no points.";

/** @type {Record<string, string[]>} */
const UNUSED_FIELDS = {
  game: ["any_weights"],
  bound: ["opponent", "p"],
  algorithm: ["opponent", "p", "max_jobs", "any_weights"],
};

/** @param {Partial<Challenge> & {hint?: string}} challenge */
const wordFields = ({ title, story, hint }) => [
  field({ name: "title", label: "Title", value: title, wide: true }),
  field({ name: "story", label: "Story", value: story, type: "textarea", hint: STORY, wide: true }),
  field({ name: "hint", label: "Hint", value: hint, type: "textarea", hint: HINT, wide: true }),
];

/** @param {Partial<Challenge>} challenge */
function parFields({ par, par_status: status }) {
  /** @type {[string, string][]} */
  const options = ["", "proven best", "best found", "milestone", "open"].map((each) => [
    each,
    each || "Not stated",
  ]);
  const hint = "The ratio that earns all the points, such as 7/6.";
  const known = "A label that students see. A milestone is a par that can be beaten.";
  return [
    field({ name: "par", label: "Par", value: par && parText(par), placeholder: "none", hint }),
    field({ name: "par_status", label: "The par is", value: status ?? "", options, hint: known }),
  ];
}

/**
 * Has the solver fill in a form's par, and shows its witness below the form.
 * @param {HTMLFormElement} element
 * @param {string} kind
 * @param {Fields} rules
 * @param {Host} host
 */
async function fillPar(element, kind, rules, host) {
  const witness = element.querySelector(".witness") ?? element.appendChild(h("div.stack.witness"));
  fill(witness);
  const { ratio, status, shown } = await proposePar(kind, rules, host);
  element.par.value = parText(ratio);
  element.par_status.value = status;
  fill(witness, shown, h("p.quiet", "Only you see this."));
}

/** @param {Fields} fields */
function rulesIn(fields) {
  const { weights, opponent, p } = fields;
  return { weights, opponent, p, ...capsIn(fields) };
}

/**
 * Offers only the fields that the chosen kind has, and takes back what the solver said of other
 * rules.
 * @param {HTMLFormElement} element
 */
function followRules(element) {
  const showFields = () => {
    for (const name of new Set(Object.values(UNUSED_FIELDS).flat())) {
      const unused = UNUSED_FIELDS[element.kind.value].includes(name);
      element[name].disabled = unused;
      element[name].parentElement.hidden = unused;
    }
  };
  const decisive = ["kind", ...Object.keys(rulesIn({}))];
  element.addEventListener("change", ({ target }) => {
    const witness = element.querySelector(".witness");
    const name = target instanceof Element && target.getAttribute("name");
    if (!name || !decisive.includes(name)) return;
    showFields();
    // An algorithm is a table, which needs a longest span.
    if (name === "kind" && element.kind.value === "algorithm") element.max_span.value ||= "3";
    if (!witness?.hasChildNodes()) return;
    fill(witness);
    element.par.value = "";
    element.par_status.value = "";
  });
  showFields();
}

/**
 * @param {Host} host
 * @param {boolean} assigned whether it is to be a problem, which has points and no hours of its own
 * @param {(challenge: Challenge, points: string, notice: Notice) => unknown} added
 */
export async function newChallengeForm(host, assigned, added) {
  const ownFields = assigned
    ? [field({ name: "points", label: "Points", value: 10 })]
    : [
        field({ name: "id", label: "Id", placeholder: "from the title", hint: "For its address." }),
        ...hourFields(null, "Closes"),
        field({
          name: "hide_solutions",
          label: "Hide solutions until it closes",
          type: "checkbox",
        }),
      ];
  const fields = [
    ...wordFields({}),
    field({ name: "kind", label: "The task", options: Object.entries(TASKS), wide: true }),
    ...ruleFields(await completeRules(assigned ? { max_jobs: 6 } : {}, host.signal)),
    field({ name: "any_weights", label: "Leave the weights to the player", type: "checkbox" }),
    h("hr"),
    ...parFields({}),
    ...ownFields,
  ];

  /** @param {Record<string, string>} values */
  const propose = (values) => fillPar(element, values.kind, rulesIn(ruleValues(values)), host);

  /**
   * @param {Record<string, string>} values
   * @param {Notice} notice
   */
  async function add({ points = "10", ...values }, notice) {
    if (assigned && !values.par) {
      await propose(values);
      return notice.say("The solver has proposed a par. If it suits you, add the problem now.");
    }
    const body = {
      ...ruleValues(values),
      ...(assigned ? {} : hourValues(values)),
      id: values.id ?? idFor(values.title, (await get("challenges", host)).challenges),
      hide_solutions: "hide_solutions" in values,
      any_weights: "any_weights" in values,
    };
    return added(await post("admin/challenges", body, { ...host, once: true }), points, notice);
  }

  /** @type {HTMLFormElement} */
  const element = form(fields, {
    [assigned ? "Add this problem" : "Add the challenge"]: add,
    [PROPOSE]: propose,
  });
  followRules(element);
  return element;
}

/**
 * @param {Host} host
 * @param {Challenge} challenge
 * @param {() => unknown} saved
 */
export async function correctionForm(host, challenge, saved) {
  const { id, kind, rules } = challenge;
  const { hint } = challenge.has_hint ? await get(`challenges/${id}/hint`, host) : { hint: "" };
  const note = "Marks follow a new par at once. The rules stay, since games were played by them.";
  /** @type {HTMLFormElement} */
  const element = form([...wordFields({ ...challenge, hint }), ...parFields(challenge)], {
    async "Save the correction"(values) {
      const blanks = { title: "", story: "", hint: "", par: "none", par_status: "none" };
      await post(`admin/challenges/${id}`, { ...blanks, ...values }, host);
      return saved();
    },
    [PROPOSE]: () => fillPar(element, kind, rulesIn(rules), host),
  });
  return h("div.stack", h("p.quiet", note), element);
}
