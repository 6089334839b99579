/** A finished game on a time line, with a scrubber that goes back to any slot. */
import { Timeline } from "../timeline/timeline.js";
import { revealedScene } from "../timeline/scene.js";
import { Problem } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { evaluate, freeRules } from "../lib/reference.js";
import { coalesce } from "../lib/timing.js";
import { stepper } from "../ui/parts.js";
import { buffers, TOO_LARGE } from "./buffers.js";

/** @import {Scene} from "../timeline/scene.js" */
/** @import {Branch, Job, Transcript} from "../lib/types.js" */

/**
 * A slider over the slots, with a step button at each end. Its last stop is the end of the game,
 * which is the slot null.
 * @param {Scene} scene
 * @param {(slot: number | null) => void} show
 */
export function scrubber(scene, show) {
  const end = Math.max(...scene.lanes.map(({ runs }) => (runs.at(-1)?.slot ?? 0) + 1));
  const slider = h("input", { type: "range", max: end, value: end, "aria-label": "Slot" });
  const place = h("span.place");
  /** @param {number} to */
  const moveTo = (to) => {
    slider.valueAsNumber = to;
    const slot = slider.valueAsNumber < end ? slider.valueAsNumber : null;
    place.textContent = slot === null ? "The end" : `Slot ${slot}`;
    slider.setAttribute("aria-valuetext", place.textContent);
    show(slot);
  };
  /** @param {number} step */
  const move = (step) => moveTo(slider.valueAsNumber + step);
  slider.addEventListener("input", () => moveTo(slider.valueAsNumber));
  moveTo(end);
  const parts = [
    stepper("One slot back", -1, move),
    slider,
    stepper("One slot on", 1, move),
    place,
  ];
  return Object.assign(h("div.scrubber", parts), { moveTo });
}

/**
 * The branches as they stood in a slot, knowing nothing of later jobs.
 * @param {Transcript} transcript
 * @param {number} at
 * @param {AbortSignal} signal
 * @returns {Promise<Branch[]>}
 */
async function branchesAt({ rules, jobs }, at, signal) {
  const ids = [...jobs.keys()].filter((id) => jobs[id].release <= at);
  const known = ids.map((id) => jobs[id]);
  const { branches } = await evaluate({ ...freeRules(rules), at }, known, signal);
  return branches.map((branch) => ({
    ...branch,
    pending: branch.pending?.map((job) => ids[job]),
    schedule: branch.schedule?.map(({ slot, job }) => ({ slot, job: ids[job] })),
  }));
}

/**
 * @param {Transcript} transcript
 * @param {boolean} fresh whether to play the reveal
 * @param {AbortSignal} signal
 * @param {{ghosts?: Job[], onMove?: (slot: number | null) => void}} [options]
 */
export function replay(transcript, fresh, signal, { ghosts, onMove } = {}) {
  const { rules, result } = transcript;
  const timeline = new Timeline(signal);
  const holdings = h("div.buffers");
  const whole = { ...revealedScene(transcript, result), ghosts };
  /** @type {Scene} */
  let scene = whole;

  async function showBuffers() {
    const asked = scene;
    if (asked.now === null || result.branches.length === 0) return fill(holdings);
    try {
      fill(holdings, buffers(asked, await branchesAt(transcript, asked.now, signal)));
    } catch (error) {
      if (!(error instanceof Problem && error.code === "too_large")) throw error;
      fill(holdings, h("p.quiet", TOO_LARGE));
    }
  }
  const refreshBuffers = coalesce(() => timeline.notice.guard(showBuffers));

  const slider = scrubber(whole, (now) => {
    const first = scene === whole;
    scene = { ...scene, now, news: fresh && first ? "reveal" : "slot" };
    timeline.show(scene, rules);
    refreshBuffers();
    if (!first) onMove?.(now);
  });
  timeline.actions.append(slider);
  return {
    timeline,
    element: h("div.stack", timeline.element, holdings),
    moveTo: slider.moveTo,
    /** @param {number} marked a slot to shade */
    mark(marked) {
      scene = { ...scene, marked };
      timeline.show(scene, rules);
    },
  };
}
