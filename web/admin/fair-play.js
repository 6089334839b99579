/** The switches against copying, and what they cannot do. */
import { h } from "../lib/dom.js";
import { field } from "../ui/form.js";

/** @import {Assignment} from "../course/types.js" */

export const limitsOfHiding = () =>
  h(
    "p.caution",
    h("b", "What this cannot prevent. "),
    "Barely is a program that anyone can run at home, where its solver finds the par in seconds. " +
      "A student can also try games by script, ask a chatbot, or copy a friend’s jobs, and the " +
      "lessons give some ready-made problems away. Hiding only takes away the easiest way, so " +
      "for marks that matter, ask for an explanation too.",
  );

/** @param {Assignment} assignment */
export const fairPlayFields = ({ hide_solutions, solvers_off }) => [
  field({
    name: "hide_solutions",
    label: "Hide students’ solutions on the boards until the last deadline",
    type: "checkbox",
    value: hide_solutions,
    hint: "The last deadline is the due time, or the latest extension if you give any.",
  }),
  field({
    name: "solvers_off",
    label: "Turn this server’s solvers off for everyone but me until the last deadline",
    type: "checkbox",
    value: solvers_off,
    hint: "If they stay on, a student can ask them for the answer.",
  }),
  limitsOfHiding(),
];
