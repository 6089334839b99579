/** What the host's forms share: times in the host's own zone, and ids made from titles. */
import { Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { titleOf } from "../lib/reference.js";
import { figureText } from "../lib/words.js";
import { field, optionsOf } from "../ui/form.js";

/** @import {Challenge} from "../lib/types.js" */

const ID_CHARACTERS = 32;

/** What a challenge of each kind asks of a student. */
export const TASKS = {
  game: "Fool an algorithm in a game",
  bound: "Prove a lower bound with a mixture",
  algorithm: "Write an algorithm",
};

/**
 * @param {string} name
 * @param {string} label
 * @param {string | null | undefined} time RFC 3339
 * @param {string} ifEmpty
 */
export function timeField(name, label, time, ifEmpty) {
  const date = time ? new Date(time) : null;
  const local = date && new Date(date.getTime() - 60_000 * date.getTimezoneOffset());
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ");
  const hint = `Your time (${zone}). ${ifEmpty}`;
  const value = local?.toISOString().slice(0, 16);
  return field({ name, label, type: "datetime-local", value, hint });
}

/**
 * A date with no time of day has no value, and must not be taken for an empty field.
 * @param {string} name
 */
function checkComplete(name) {
  for (const input of document.getElementsByName(name)) {
    if (input instanceof HTMLInputElement && input.validity.badInput && input.checkVisibility()) {
      const detail = "Give the time of day too, or clear the date.";
      throw new Problem({ code: "invalid_value", field: name, detail });
    }
  }
}

/**
 * @param {Record<string, string>} values of a form
 * @param {string} name
 */
export function timeValue(values, name) {
  if (values[name]) return new Date(values[name]).toISOString();
  checkComplete(name);
  return "none";
}

/**
 * @param {{opens_at: string | null, closes_at: string | null} | null} times
 * @param {string} closes the label of the second field
 */
export const hourFields = (times, closes) => [
  timeField("opens_at", "Opens", times?.opens_at, "Leave it empty to open at once."),
  timeField("closes_at", closes, times?.closes_at, "Leave it empty to stay open."),
];

/** @param {Record<string, string>} values */
export const hourValues = (values) => ({
  opens_at: timeValue(values, "opens_at"),
  closes_at: timeValue(values, "closes_at"),
});

/**
 * An id that the title suggests, and that none of `taken` has.
 * @param {string | undefined} title
 * @param {{id: string}[]} taken
 */
export function idFor(title, taken) {
  const words = (title ?? "").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const stem = (words.match(/[a-z0-9]+/g) ?? ["set"]).join("-").slice(0, ID_CHARACTERS);
  const safe = stem.replace(/^(classic$|overall$|rules-)/, "my-$1");
  let id = safe;
  for (let n = 2; taken.some((each) => each.id === id); n++) id = `${safe}-${n}`;
  return id;
}

/**
 * @param {Challenge} challenge
 * @returns {[string, string]}
 */
function challengeOption({ id, title, level, par, kind, rules }) {
  const source = level === "class" ? "yours" : level === "open" ? "open question" : level;
  const terms = [
    source,
    kind === "game" && titleOf(rules.opponent),
    par && `par ${figureText(par)}`,
  ];
  return [id, `${title} (${terms.filter(Boolean).join(", ")})`];
}

/**
 * A list to choose a challenge from, which tells the story of the chosen one.
 * @param {string} label
 * @param {Challenge[]} challenges
 */
export function challengeField(label, challenges) {
  const element = field({ name: "challenge", label, options: [], wide: true });
  const select = /** @type {HTMLSelectElement} */ (element.querySelector("select"));
  const groups = Object.entries(TASKS).map(([kind, task]) => {
    const options = challenges.filter((each) => each.kind === kind).map(challengeOption);
    return options.length > 0 && h("optgroup", { label: task }, optionsOf(options, null));
  });
  fill(select, groups);
  const story = h("small");
  const tell = () => {
    story.textContent = challenges.find(({ id }) => id === select.value)?.story ?? "";
  };
  element.addEventListener("change", tell);
  element.append(story);
  element.classList.add("challenge-field");
  tell();
  return element;
}
