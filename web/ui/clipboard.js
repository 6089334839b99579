/** Handing text and files to the visitor. */
import { h } from "../lib/dom.js";

/**
 * On plain HTTP there is no clipboard API, but a selection can still be copied.
 * @param {HTMLTextAreaElement} area
 */
async function copyFrom(area) {
  try {
    await navigator.clipboard.writeText(area.value);
    return true;
  } catch {
    area.select();
    return document.execCommand("copy");
  }
}

/**
 * Text on show, with a button that copies it.
 * @param {string} label
 * @param {string} text
 */
export function copyBox(label, text) {
  const rows = Math.min(text.split("\n").length + 1, 8);
  const area = h("textarea.code", { readonly: true, rows, "aria-label": label }, text);
  const status = h("span.quiet", { role: "status" });
  const copy = async () => {
    status.textContent = (await copyFrom(area)) ? "Copied." : "Selected: press Ctrl+C to copy it.";
  };
  const button = h("button.button.small", { type: "button", onclick: copy }, "Copy");
  return Object.assign(h("div.copy-box", area, h("div.row", button, status)), { copy });
}

/**
 * @param {string} name
 * @param {Blob | string} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
