/** The first lesson: watch a router choose badly, then beat it. It opens with no request. */
import { h } from "../lib/dom.js";
import { evaluate } from "../lib/reference.js";
import { figureText } from "../lib/words.js";
import { actionButton, Notice, whileBusy } from "../ui/notice.js";
import { Router } from "./router.js";
import { HEAVY, LIGHT, STOP } from "./traps.js";

/** @import {Job} from "../lib/types.js" */
/** @import {Classroom} from "./lessons.js" */

const [ITS_ROW, YOUR_ROW] = [0, 1];

/** @param {Classroom} classroom */
export function firstMinuteStage({ signal, judge }) {
  const notice = new Notice();
  const router = new Router(signal, {
    wire: "one packet a turn",
    patient: "can wait a turn",
    slots: ["first turn", "second turn"],
    rows: ["Router", "You"],
  });

  /**
   * @param {number} row
   * @param {string} first the weight that is sent first
   */
  async function send(row, first) {
    const result = await evaluate({ opponent: first === HEAVY ? "greedy" : "pedf" }, STOP, signal);
    await router.play(row, STOP, result.branches[0]);
    return figureText(result.expected_profit);
  }

  /** @param {string} toBeat */
  function offer(toBeat) {
    /** @param {Job} job */
    async function choose({ weight }) {
      const earned = await send(YOUR_ROW, weight);
      if (earned === toBeat) {
        judge(false, `A draw: you lost the ${LIGHT} too. Which packet cannot wait?`);
        await router.beat();
        return offer(toBeat);
      }
      judge(true, [
        h("b", `You win, ${earned} to ${toBeat}. `),
        "Taking the best packet first can be a mistake. Is there a rule that never makes one?",
      ]);
    }
    router.load(STOP, {
      label: ({ weight }) => `Send the packet worth ${weight}`,
      choose: (job) => whileBusy(router.element, () => notice.guard(() => choose(job))),
    });
    router.focus();
  }

  async function start() {
    const earned = await send(ITS_ROW, HEAVY);
    judge(false, [
      `It grabbed the ${HEAVY}, which could have waited, and lost the ${LIGHT}. `,
      h("b", `Can you beat ${earned}? Tap the packet to send first.`),
    ]);
    await router.beat();
    offer(earned);
  }

  router.load(STOP);
  judge(false, null, actionButton("Start the router", notice, start, "primary"));
  return h("div.stack", router.element, notice.element);
}
