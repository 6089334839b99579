/** Draws one frame of a board: only what is in view, whatever the size of the game. */
import { svg } from "../lib/dom.js";
import { numberText, weightName } from "../lib/words.js";
import { boxOf, drawBars, drawRuns } from "./draw-jobs.js";
import { AXIS_HEIGHT, RAIL_HEIGHT } from "./layout.js";
import { toneOf } from "./scene.js";

/** @import {Frame} from "./draw-jobs.js" */
/** @import {Ghost, Pen} from "./pen.js" */
/** @import {Lane} from "./scene.js" */

const INDENT = 14;

/** @param {Frame} frame */
function drawAxis({ view, layout }) {
  const labelWidth = 16 + 8 * String(Math.ceil(view.to)).length;
  const least = Math.max(labelWidth / view.cell, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const labels = [];
  let d = "";
  for (let slot = Math.floor(view.from / step) * step; slot < view.to; slot += step) {
    const x = Math.round(view.x(slot)) + 0.5;
    d += `M${x} 6V${layout.height}`;
    labels.push(svg("text.tick", { x: x + 6, y: AXIS_HEIGHT / 2 + 1 }, slot));
  }
  return [svg("path.grid", { d }), ...labels];
}

/** @param {Frame} frame */
function drawNow({ scene: { now }, view, layout: { height } }) {
  if (now === null || now + 1 < view.from || now > view.to) return null;
  const x = view.x(now);
  const roomy = view.cell > 42 + 8 * String(now).length;
  return svg(
    "g.now",
    svg("rect", { x, y: 0, width: view.cell, height }),
    svg("path", { d: `M${x + 1} 0V${height}` }),
    roomy && svg("text", { x: x + view.cell - 7, y: AXIS_HEIGHT / 2 + 1 }, "now"),
  );
}

/**
 * A track to drag along, with a handle where the next job starts.
 * @param {Frame} frame
 * @param {Pen} pen
 * @param {string} weight
 * @param {number} index
 */
function drawRail({ scene, view }, pen, weight, index) {
  const place = { y: AXIS_HEIGHT + index * RAIL_HEIGHT + 5, height: RAIL_HEIGHT - 10 };
  const start = scene.now ?? Math.floor(view.from);
  const end = scene.now === null ? Infinity : start + pen.longest;
  const track = boxOf(view, { from: start, to: end, ...place });
  const handle = boxOf(view, { from: start, to: start + 1, ...place });
  const y = place.y + place.height / 2;
  const name = weightName(weight, scene.weights);
  const label = handle.width > 9 * name.length + 6 ? name : numberText(weight);
  const tone = toneOf(scene.weights.indexOf(weight), scene.weights.length);
  const advice = scene.now === null ? "drag from a release to a deadline" : "drag to a deadline →";
  const advised = scene.bars.length === 0 && track.width > handle.width + 7 * advice.length;
  return svg(
    "g.rail",
    { "data-weight": weight, class: `tone${tone}` },
    svg("rect.track", track),
    svg("rect.handle", handle),
    handle.width > 24 && svg("text.handle", { x: handle.x + handle.width / 2, y }, `+ ${label}`),
    advised && svg("text.advice", { x: handle.x + handle.width + 12, y }, advice),
  );
}

/**
 * The job as it would be if the visitor let go now.
 * @param {Frame} frame
 * @param {Ghost} ghost
 */
function drawGhost({ scene, view, layout }, { job, row }) {
  const onRail = AXIS_HEIGHT + layout.rails.indexOf(job.weight) * RAIL_HEIGHT + 5;
  const place =
    row === null
      ? { y: onRail, height: RAIL_HEIGHT - 10 }
      : { y: layout.jobsTop + row * layout.rowHeight, height: layout.rowHeight * 0.85 };
  const box = boxOf(view, { from: job.release, to: job.deadline, ...place });
  const y = box.y + box.height / 2;
  const label = box.width > 76 ? `deadline ${job.deadline}` : `→ ${job.deadline}`;
  const tone = toneOf(scene.weights.indexOf(job.weight), scene.weights.length);
  return svg(
    "g.piece.ghost",
    { class: `tone${tone}` },
    svg("rect", box),
    box.width > 30 && svg("text.id", { x: box.x + box.width - 7, y }, label),
  );
}

/**
 * A lane's name and figures, which do not scroll.
 * @param {Frame} frame
 * @param {Lane} lane
 * @param {number} top
 */
function drawLaneHead({ layout: { width, caption } }, lane, top) {
  const titleAt = caption ? { x: 8, y: top + 15 } : { x: INDENT, y: top + 19 };
  const noteAt = caption ? { x: width - 8, y: top + 15, class: "end" } : { x: INDENT, y: top + 37 };
  return svg(
    "g.lane",
    { class: lane.kind },
    svg("path.rule", { d: `M0 ${top + 0.5}H${width}` }),
    svg("text.title", titleAt, lane.title, lane.kind === "real" && svg("tspan.ran", " ● ran")),
    svg("text.note", noteAt, lane.note),
  );
}

/** @param {Frame} frame */
function drawGutter({ scene, layout }) {
  const rails = layout.rails.map((weight, index) => {
    const y = AXIS_HEIGHT + (index + 0.5) * RAIL_HEIGHT;
    return svg("text.note", { x: INDENT, y }, `New job, worth ${numberText(weight)}`);
  });
  return [
    svg("text.note", { x: INDENT, y: AXIS_HEIGHT / 2 + 1 }, "Slot"),
    ...rails,
    svg("text.title", { x: INDENT, y: layout.jobsTop + 14 }, "Jobs"),
    svg(
      "text.note",
      { x: INDENT + 44, y: layout.jobsTop + 14 },
      scene.bars.length.toLocaleString("en"),
    ),
  ];
}

/**
 * @param {Frame} frame
 * @param {Pen | null} pen
 */
export function drawFrame(frame, pen) {
  const { scene, view, layout } = frame;
  const tops = scene.lanes.map((_, index) => layout.lanesTop + index * layout.lanePitch);
  const timeLine = svg(
    "svg.time-line",
    { x: layout.gutter, width: view.width, height: layout.height },
    drawNow(frame),
    drawAxis(frame),
    pen && layout.rails.map((weight, index) => drawRail(frame, pen, weight, index)),
    drawBars(frame),
    scene.lanes.map((lane, index) =>
      svg(
        "g.runs",
        { class: lane.kind, "data-lane": lane.title },
        drawRuns(frame, lane, tops[index] + layout.caption),
      ),
    ),
    pen?.ghost && drawGhost(frame, pen.ghost),
  );
  const bands = scene.lanes.map(({ kind }, index) =>
    svg("rect.band", {
      class: kind,
      y: tops[index],
      width: layout.width,
      height: layout.lanePitch,
    }),
  );
  const heads = scene.lanes.map((lane, index) => drawLaneHead(frame, lane, tops[index]));
  return [...bands, timeLine, ...heads, ...(layout.gutter ? drawGutter(frame) : [])];
}
