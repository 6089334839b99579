/** Forms whose fields carry the API's names, so that a refusal shows under the field at fault. */
import { Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { messageOf, Notice, whileBusy } from "./notice.js";

/** @import {Child} from "../lib/dom.js" */

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {string | number | boolean | null} [value]
 * @property {string} [type] an input's type, or "textarea"
 * @property {[string, string][]} [options] values and their labels; makes it a select
 * @property {string} [hint]
 * @property {string} [placeholder]
 * @property {boolean} [wide]
 *
 * @typedef {{size: string, warnings?: string[]}} Imported the size is in words, such as "3 jobs"
 */

let fieldCount = 0;

/**
 * @param {[string, string][]} options values and their labels
 * @param {unknown} chosen
 */
export const optionsOf = (options, chosen) =>
  options.map(([value, label]) => h("option", { value, selected: value === chosen }, label));

/** @param {Field} spec */
function controlOf({ name, value, type = "text", options, placeholder }) {
  if (options) return h("select", { name }, optionsOf(options, value));
  if (type === "textarea") return h("textarea", { name, rows: 2 }, String(value ?? ""));
  if (type === "checkbox") return h("input", { name, type, checked: Boolean(value) });
  return h("input", { name, type, value, placeholder, autocomplete: "off", spellcheck: "false" });
}

/** @param {Field} spec */
export function field(spec) {
  const id = `field-${++fieldCount}`;
  const control = controlOf(spec);
  control.id = id;
  control.setAttribute("aria-describedby", `${id}-hint ${id}-error`);
  return h(
    "div.field",
    { class: spec.type === "checkbox" ? "check" : spec.wide && "wide" },
    h("label", { for: id }, spec.label),
    control,
    h("small", { id: `${id}-hint` }, spec.hint),
    h("small.error", { id: `${id}-error` }),
  );
}

/**
 * @param {HTMLFormElement} form
 * @param {unknown} error
 * @returns {boolean} whether it belongs to one of the form's fields
 */
function blameField(form, error) {
  if (!(error instanceof Problem)) return false;
  const control = form.elements.namedItem(error.field?.match(/^\w+/)?.[0] ?? "");
  if (!(control instanceof HTMLElement)) return false;
  control.setAttribute("aria-invalid", "true");
  control.parentElement?.querySelector(".error")?.append(messageOf(error));
  control.closest("details")?.setAttribute("open", "");
  control.focus();
  return true;
}

/**
 * @param {Child} fields
 * @param {Record<string, (values: Record<string, string>, notice: Notice) => unknown>} actions by
 *   button label; Enter runs the first. Values are trimmed, and empty ones left out.
 */
export function form(fields, actions) {
  const notice = new Notice();
  const buttons = Object.keys(actions).map((label, index) =>
    h("button.button", { value: label, class: index === 0 && "primary" }, label),
  );
  const element = h(
    "form.form",
    { novalidate: true },
    h("div.fields", fields),
    h("div.row", buttons),
    notice.element,
  );

  /** @param {HTMLButtonElement} button */
  async function submit(button) {
    for (const each of element.querySelectorAll("[aria-invalid]")) {
      each.removeAttribute("aria-invalid");
    }
    for (const each of element.querySelectorAll(".error")) each.replaceChildren();
    const entries = [...new FormData(element)].map(([name, value]) => [name, String(value).trim()]);
    try {
      await actions[button.value](Object.fromEntries(entries.filter(([, value]) => value)), notice);
    } catch (error) {
      if (!blameField(element, error)) throw error;
      notice.say();
    }
  }

  element.addEventListener("submit", (event) => {
    event.preventDefault();
    const button = buttons.find((each) => each === event.submitter) ?? buttons[0];
    whileBusy(button, () => notice.guard(() => submit(button)));
  });
  return element;
}

/**
 * A form that imports a file as soon as one is chosen.
 * @param {object} spec
 * @param {string} spec.hint on what the file may hold
 * @param {(file: File, values: Record<string, string>) => Promise<Imported>} spec.read
 * @param {HTMLElement[]} [spec.fields] more of them, whose values `read` gets
 * @param {Record<string, () => unknown>} [spec.actions] more buttons
 */
export function importForm({ hint, read, fields = [], actions }) {
  const chooser = field({ name: "file", label: "File", type: "file", hint, wide: true });
  const element = form([chooser, fields], {
    async Import(values, notice) {
      const file = chooser.querySelector("input")?.files?.[0];
      if (!file) return notice.say("Choose a file first.");
      const { size, warnings = [] } = await read(file, values);
      const notes = warnings.map((text) => h("span.warning", ` ${text}`));
      notice.say(`Read ${size} from `, h("bdi", file.name), ".", notes);
    },
    ...actions,
  });
  chooser.addEventListener("change", () => element.requestSubmit());
  return element;
}
