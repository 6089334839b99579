/** An algorithm's worst case: its ratio, and a replay of the instance that hurts it most. */
import { scrubber } from "../game/replay.js";
import { h } from "../lib/dom.js";
import { counted, figureText, numberText, reaches } from "../lib/words.js";
import { scoredScene } from "../timeline/scene.js";
import { Timeline } from "../timeline/timeline.js";
import { meter } from "../ui/meter.js";
import { emptyState, tags } from "../ui/parts.js";
import { explained } from "../ui/term.js";
import { yardsticks } from "./yardsticks.js";

/** @import {Figure, Job, Result} from "../lib/types.js" */
/** @import {Algorithm, Mistake} from "./types.js" */

const STEP_MS = 800;
const MOST_STEPS = 5;

/** @param {{branches: number, memory: number}} algorithm */
export const sizeTerms = ({ branches, memory }) => [
  branches === 1 ? "no coin" : `${branches} branches`,
  memory === 1 ? "no memory" : `${memory} values of memory`,
];

/**
 * @param {string} name what to call it
 * @param {Algorithm} algorithm
 * @param {Figure | null | undefined} par
 * @param {AbortSignal} signal
 */
export function verdict(name, algorithm, par, signal) {
  const { ratio, rules } = algorithm;
  const reached = par && reaches(par, ratio);
  return [
    meter("[Worst case], proven · lower is better", algorithm, null),
    h("p", reached && [h("span.tag.good", "★ par reached"), " "], tags(sizeTerms(algorithm))),
    ...yardsticks(name, ratio, rules, par, signal),
  ];
}

/**
 * @param {Mistake} mistake
 * @param {Job[]} jobs
 * @param {Result} result
 */
function mistakeText({ branch, slot, ran, better }, jobs, { branches, opt }) {
  /** @param {number} id */
  function jobText(id) {
    const { weight, deadline } = jobs[id];
    return `of weight ${numberText(weight)} with ${counted(deadline - slot, "slot")} left`;
  }
  const who = branches.length > 1 ? `[branch] ${branch}` : "it";
  return [
    h("b", `It went wrong in slot ${slot}. `),
    explained(
      `There ${who} ran the job ${jobText(ran)}. In hindsight it should have run the one ` +
        `${jobText(better)}. It ends with ${figureText(branches[branch].profit)}, where [OPT] ` +
        `earns ${figureText(opt)}.`,
    ),
  ];
}

/**
 * Stands at a slot. Once it comes into view, it goes back and steps up to that slot again, unless
 * the visitor takes over.
 * @param {HTMLElement & {moveTo: (slot: number) => void}} slider
 * @param {number} last
 * @param {AbortSignal} signal
 */
function playTo(slider, last, signal) {
  slider.moveTo(last);
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  let timer = 0;
  /** @param {number} slot */
  function step(slot) {
    slider.moveTo(slot);
    if (slot < last) timer = setTimeout(() => step(slot + 1), STEP_MS);
  }
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    step(Math.max(last - MOST_STEPS, 0));
  });
  observer.observe(slider);
  function stop() {
    observer.disconnect();
    clearTimeout(timer);
  }
  slider.addEventListener("input", stop);
  slider.addEventListener("click", stop);
  signal.addEventListener("abort", stop);
}

/**
 * @param {Algorithm} algorithm
 * @param {AbortSignal} signal
 */
export function witnessReplay({ witness, witness_result: result, mistake, approached }, signal) {
  if (!witness || !result) {
    const why = "the host has turned the solvers off for now";
    return emptyState(`The instance that hurts it most is not shown, because ${why}.`);
  }
  if (!mistake) return emptyState("No instance hurts it: it always earns as much as OPT.");
  const timeline = new Timeline(signal);
  const scene = { ...scoredScene(witness, result), marked: mistake.slot };
  const slider = scrubber(scene, (now) =>
    timeline.show({ ...scene, now, news: "slot" }, witness.rules),
  );
  timeline.actions.append(slider);
  playTo(slider, mistake.slot, signal);
  const limit =
    "No one instance reaches the worst case: repeating this pattern comes ever closer. " +
    `So far it gives ${figureText(result.ratio)}.`;
  return h(
    "section.stack",
    h(
      "h2",
      explained(
        `The [instance that hurts it most|witness]: ${counted(witness.jobs.length, "job")}`,
      ),
    ),
    h("p.algorithm-mistake", ...mistakeText(mistake, witness.jobs, result)),
    approached && h("p.quiet", limit),
    timeline.element,
  );
}
