/** Draws what the visitor draws with: a rail of deadlines for each weight, and the job in hand. */
import { numberText, weightName } from "../lib/words.js";
import { boxOf } from "./draw-jobs.js";
import { railTop } from "./layout.js";
import { toneClass } from "./scene.js";
import { shape } from "./shapes.js";
import { fitting, textWidth } from "./text-fit.js";

/** @import {Job} from "../lib/types.js" */
/** @import {Frame} from "./draw-jobs.js" */
/** @import {Pen, Preview} from "./pen.js" */

const KNOB_RADIUS = 15;
const KNOB_FONT = "700 13px";
const LABEL_FONT = "700 12.5px";

/**
 * The height of the line on which a rail's knobs sit.
 * @param {Frame} frame
 * @param {string} weight
 */
const railMiddle = ({ layout }, weight) =>
  railTop(layout, weight) + layout.railHeight - KNOB_RADIUS - 6;

/**
 * @param {Frame} frame
 * @param {Job} job the one that a tap on the knob makes
 */
function drawKnob(frame, { release, deadline, weight }) {
  const { scene, view } = frame;
  const label = fitting([String(deadline)], view.cell - 16, KNOB_FONT);
  const half = Math.max(textWidth(label, KNOB_FONT) / 2 + 6, KNOB_RADIUS);
  const hinted = scene.ghosts?.some(
    (ghost) => ghost.weight === weight && ghost.release === release && ghost.deadline === deadline,
  );
  const transform = `translate(${Math.round(view.x(deadline))} ${railMiddle(frame, weight)})`;
  const size = { width: 2 * half, height: 2 * KNOB_RADIUS, rx: KNOB_RADIUS };
  return shape("g.knob", { "data-slot": deadline, class: hinted ? "hinted" : null, transform }, [
    shape("rect", { x: -half, y: -KNOB_RADIUS, ...size }),
    shape("text.centred", {}, label),
  ]);
}

/**
 * A line from where the next job starts, with a knob at each deadline that the rules allow it.
 * @param {Frame} frame
 * @param {Pen} pen
 * @param {string} weight
 */
export function drawRail(frame, { release, shortest, longest }, weight) {
  const { view } = frame;
  const knobs = [];
  if (view.cell > 2 * KNOB_RADIUS + 2) {
    const first = Math.max(release + shortest, Math.floor(view.left));
    const last = Math.min(release + longest, Math.ceil(view.to));
    for (let deadline = first; deadline <= last; deadline++) {
      knobs.push(drawKnob(frame, { release, deadline, weight }));
    }
  }
  const place = { from: release, to: release + longest, y: railMiddle(frame, weight) - 1 };
  return shape("g.rail", { "data-weight": weight, class: toneClass(weight, frame.scene.weights) }, [
    shape("rect.track", boxOf(view, { ...place, height: 2 })),
    ...knobs,
  ]);
}

/**
 * What a rail is for: in the gutter if there is one, else above its knobs.
 * @param {Frame} frame
 * @param {string} weight
 * @param {number} x
 */
export function drawRailName({ scene: { weights }, layout }, weight, x) {
  const worth = `worth ${numberText(weight)}`;
  const kind = weightName(weight, weights) === "light" ? "Light job" : "Heavy job";
  const name = weights.length === 2 ? [`${kind}, ${worth}`, kind] : [`Job ${worth}`];
  const room = (layout.gutter || layout.width / 2) - x;
  const top = railTop(layout, weight);
  const title = fitting([...name, worth], room, LABEL_FONT);
  const below = layout.gutter ? { x, y: top + 32 } : { x: layout.width - x, y: top + 10 };
  return shape("g.rail-name", {}, [
    shape("text.name", { x, y: top + (layout.gutter ? 16 : 10) }, title),
    shape("text.note", { ...below, class: layout.gutter ? null : "end" }, "tap its deadline"),
  ]);
}

/**
 * A job that is not in the instance, labelled with its deadline.
 * @param {Frame} frame
 * @param {Job} job
 * @param {{kind: string, y: number, height: number, labels: string[]}} look
 */
function drawOutline(frame, job, { kind, labels, ...place }) {
  const box = boxOf(frame.view, { from: job.release, to: job.deadline, ...place });
  const end = { x: box.x + box.width - 6, y: box.y + box.height / 2 };
  return shape("g.piece", { class: `${kind} ${toneClass(job.weight, frame.scene.weights)}` }, [
    shape("rect", box),
    shape("text.id", end, fitting(labels, box.width - 10, LABEL_FONT)),
  ]);
}

/**
 * @param {Frame} frame
 * @param {number} row
 */
const rowPlace = ({ layout: { jobsTop, rowHeight } }, row) => ({
  y: Math.round(jobsTop + row * rowHeight),
  height: Math.round(rowHeight * 0.85),
});

/**
 * The job as it would be if the visitor let go now.
 * @param {Frame} frame
 * @param {Preview} preview
 */
export function drawPreview(frame, { job, row }) {
  const onRail = { y: railMiddle(frame, job.weight) - KNOB_RADIUS, height: 2 * KNOB_RADIUS };
  const labels = [`deadline ${job.deadline}`, `by ${job.deadline}`];
  const place = row === null ? onRail : rowPlace(frame, row);
  return drawOutline(frame, job, { kind: "preview", labels, ...place });
}

/**
 * The jobs that the scene suggests, each in a row of its own below the real ones.
 * @param {Frame} frame
 */
export function drawGhosts(frame) {
  const { ghosts = [], weights, rows } = frame.scene;
  return ghosts.map((job, index) => {
    const name = weightName(job.weight, weights);
    const timed = [`${name}, deadline ${job.deadline}`, `${name}, by ${job.deadline}`];
    const labels = [...timed, name, numberText(job.weight)];
    return drawOutline(frame, job, { kind: "ghost", labels, ...rowPlace(frame, rows + index) });
  });
}
