/** The lesson in which the visitor is the algorithm, and finds that both choices lose. */
import { h } from "../lib/dom.js";
import { evaluate } from "../lib/reference.js";
import { figureText } from "../lib/words.js";
import { Notice, whileBusy } from "../ui/notice.js";
import { term } from "../ui/term.js";
import { Router } from "./router.js";
import { HEAVY, STOP, STRIKE } from "./traps.js";

/** @import {Job} from "../lib/types.js" */
/** @import {Classroom} from "./lessons.js" */

const [YOUR_ROW, OPT_ROW] = [0, 1];

const AFTER_HEAVY = {
  opponent: "greedy",
  jobs: STOP,
  name: "The Stop trap: ",
  answer: "no more jobs come, so you lost the light one for nothing.",
};
const AFTER_LIGHT = {
  opponent: "pedf",
  jobs: STRIKE,
  name: "The Strike trap: ",
  answer: "another heavy job comes, and only one can run.",
};

const MORAL = "Either move has its trap, as long as it can be predicted.";

/** @param {Classroom} classroom */
export function dilemmaStage({ signal, judge }) {
  const notice = new Notice();
  const tried = new Set();
  const router = new Router(signal, {
    wire: "one job a slot",
    patient: "can wait a slot",
    slots: ["slot 0", "slot 1"],
    rows: ["You", term("OPT")],
  });

  /** @param {Job} job */
  async function choose({ weight }) {
    const { opponent, jobs, name, answer } = weight === HEAVY ? AFTER_HEAVY : AFTER_LIGHT;
    const { branches, opt, opt_schedule, ratio } = await evaluate({ opponent }, jobs, signal);
    router.write(OPT_ROW, jobs);
    await router.play(YOUR_ROW, jobs, branches[0]);
    router.write(OPT_ROW, jobs, { schedule: opt_schedule, profit: opt });
    const caught = [h("b", name), answer, " Ratio ", h("b", figureText(ratio)), ". "];
    if (tried.add(opponent).size === 2) return judge(true, [...caught, MORAL]);
    judge(false, caught, h("button.button.primary", { onclick: again }, "Try the other job"));
  }

  function offer() {
    router.load(STOP, {
      label: ({ weight }) => `Run the ${weight === HEAVY ? "heavy" : "light"} job`,
      choose: (job) => whileBusy(router.element, () => notice.guard(() => choose(job))),
    });
    judge(false, "Tap the job to run in slot 0.");
  }

  function again() {
    for (const row of [YOUR_ROW, OPT_ROW]) router.write(row, []);
    offer();
    router.focus();
  }

  offer();
  return h("div.stack", router.element, notice.element);
}
