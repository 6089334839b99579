/** The dialog in which one student gets more time. The grid shows the result by itself. */
import { scheduleText } from "../course/terms.js";
import { post, Problem } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { form } from "../ui/form.js";
import { timeField, timeValue } from "./fields.js";

/** @import {Assignment, Host, Marks, Student} from "../course/types.js" */

/**
 * Whether this time gives a student more than the class has. The server ignores any other.
 * @param {Assignment} assignment
 * @param {string} time RFC 3339
 */
export const extendsDeadline = ({ closes_at: due }, time) =>
  due !== null && Date.parse(time) > Date.parse(due);

/**
 * @param {Host} host
 * @param {Assignment} assignment
 * @param {Student & Marks} student
 */
export function askForExtension(host, assignment, { id, name, extension }) {
  const title = `More time for ${name}`;
  const dialog = h("dialog.card.extension", { "aria-label": title });
  dialog.addEventListener("close", () => dialog.remove());
  const time = extension ?? assignment.closes_at;
  const ifEmpty = "Leave it empty to take an extension away.";
  const asked = form(timeField("closes_at", "Their deadline", time, ifEmpty), {
    async "Set the extension"(values) {
      const body = { student: id, closes_at: timeValue(values, "closes_at") };
      if (values.closes_at && !extendsDeadline(assignment, body.closes_at)) {
        const detail = "An extension must end after the class’s deadline. Choose a later time.";
        throw new Problem({ code: "invalid_value", field: "closes_at", detail });
      }
      await post(`admin/assignments/${assignment.id}/extensions`, body, host);
      dialog.close();
    },
    Cancel: () => dialog.close(),
  });
  const shown =
    "The deadline has passed, so other students’ entries have been on show. Late work that " +
    "this student has handed in will count.";
  dialog.append(
    h(
      "div.padded",
      h("h2", title),
      h("p", `For the class: ${scheduleText(assignment)}`),
      assignment.state === "closed" && h("p.caution", shown),
      asked,
    ),
  );
  host.signal.addEventListener("abort", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
