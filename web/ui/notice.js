/** A line beside a control that says what went wrong there, or what went well. */
import { Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";

/** @import {Child} from "../lib/dom.js" */

/** @param {unknown} error */
export function messageOf(error) {
  if (error instanceof Problem) return error.message;
  if (error instanceof DOMException && error.name === "AbortError") return "";
  reportError(error);
  return "The page ran into a fault of its own. Reload it; your open game is safe.";
}

export class Notice {
  element = h("p.notice", { role: "status" });

  /** @param {Child[]} message nothing clears it */
  say(...message) {
    this.element.classList.remove("bad");
    fill(this.element, ...message);
  }

  /** @param {unknown} error */
  fail(error) {
    this.say(messageOf(error) || null);
    this.element.classList.add("bad");
  }

  /**
   * Runs `work`, and shows its failure here.
   * @param {() => unknown} work
   */
  async guard(work) {
    this.say();
    try {
      await work();
    } catch (error) {
      this.fail(error);
    }
  }
}

/**
 * Marks a button busy while `work` runs, and ignores it meanwhile. Unlike `disabled`, this keeps
 * the focus where it is.
 * @param {HTMLElement} button
 * @param {() => unknown} work
 */
export async function whileBusy(button, work) {
  if (button.classList.contains("busy")) return;
  button.classList.add("busy");
  try {
    await work();
  } finally {
    button.classList.remove("busy");
  }
}

/**
 * @param {Child} label
 * @param {Notice} notice where a failure shows
 * @param {() => unknown} work
 * @param {"primary" | "small"} [look]
 */
export function actionButton(label, notice, work, look) {
  const button = h("button.button", { type: "button", class: look }, label);
  button.addEventListener("click", () => whileBusy(button, () => notice.guard(work)));
  return button;
}
