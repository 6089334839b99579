/** Describes one frame of a time line: only what is in view, whatever the size of the game. */
import { drawBars, drawRuns } from "./draw-jobs.js";
import { drawGhosts, drawPreview, drawRail, drawRailName } from "./draw-pen.js";
import { AXIS_HEIGHT } from "./layout.js";
import { shape } from "./shapes.js";
import { fitting, shortened, textWidth } from "./text-fit.js";

/** @import {Frame} from "./draw-jobs.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Lane} from "./scene.js" */

const INDENT = 14;
const CAPTION_INDENT = 8;
const AXIS_TEXT_Y = AXIS_HEIGHT / 2 - 1;
const TITLE_FONT = "700 15px";
const NOTE_FONT = "400 12.5px";
const SLOT_FONT = "700 11.5px";

/**
 * The numbers stand on the lines, as on a ruler, so a job that ends at line 2 has deadline 2.
 * @param {Frame} frame
 */
function drawRuler({ view, layout }) {
  const labelWidth = 16 + 8 * String(Math.ceil(view.to)).length;
  const least = Math.max(labelWidth / view.cell, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const labels = [];
  let d = "";
  for (let time = Math.max(Math.ceil(view.left / step), 0) * step; time < view.to; time += step) {
    const x = Math.round(view.x(time));
    const transform = `translate(${x} ${AXIS_TEXT_Y})`;
    d += `M${x + 0.5} ${AXIS_HEIGHT - 6}V${layout.height}`;
    labels.push(shape("text.tick", { "data-slot": time, transform }, String(time)));
  }
  return shape("g", {}, [shape("path.grid", { d }), ...labels]);
}

/**
 * Shades one slot, and names it between the numbers at its ends.
 * @param {Frame} frame
 * @param {"now" | "marked"} kind
 * @param {number | null | undefined} slot
 * @param {string} name
 */
function drawSlot({ view, layout: { height } }, kind, slot, name) {
  if (typeof slot !== "number" || slot + 1 < view.left || slot > view.to) return null;
  const room = view.cell - 8 * String(slot + 1).length - 4;
  const top = AXIS_HEIGHT - 6;
  return shape("g", { class: kind, transform: `translate(${view.x(slot)} 0)` }, [
    shape("rect", { y: top, width: view.cell, height: height - top }),
    shape("path", { d: `M0 ${top}V${height}` }),
    shape("text.centred", { x: view.cell / 2, y: AXIS_TEXT_Y }, fitting([name], room, SLOT_FONT)),
  ]);
}

/**
 * @param {Frame} frame
 * @param {Pen | null} pen
 */
function drawSlots(frame, pen) {
  const { now, marked } = frame.scene;
  const present = pen?.release ?? now;
  return [
    drawSlot(frame, "marked", marked, marked === present ? "" : `slot ${marked}`),
    drawSlot(frame, "now", present, pen ? "now" : `slot ${present}`),
  ];
}

/**
 * @param {Frame} frame
 * @param {number} index
 */
const laneTop = ({ layout }, index) => layout.lanesTop + index * layout.lanePitch;

/**
 * The tray that holds the ruler and the rails, and each lane's background.
 * @param {Frame} frame
 */
function drawBands(frame) {
  const { width, lanePitch, railsFoot: trayFoot } = frame.layout;
  const { lanes } = frame.scene;
  const rules = [trayFoot, ...lanes.map((_, index) => laneTop(frame, index))];
  return shape("g", {}, [
    shape("rect.band", { width, height: trayFoot }),
    ...lanes.map(({ kind }, index) =>
      shape("rect.band", { class: kind, y: laneTop(frame, index), width, height: lanePitch }),
    ),
    shape("path.rule", { d: rules.map((y) => `M0 ${y + 0.5}H${width}`).join("") }),
  ]);
}

/**
 * A lane's name and figures, which do not scroll.
 * @param {Frame} frame
 * @param {Lane} lane
 * @param {number} top
 */
function drawLaneHead({ scene, layout: { width, caption, gutter } }, lane, top) {
  const room = caption ? width - 2 * CAPTION_INDENT : gutter - INDENT;
  const titleRoom = caption ? 0.6 * room : room;
  const title = shortened(lane.title, titleRoom, TITLE_FONT);
  const picked = lane.kind === "real" && scene.lanes.some(({ kind }) => kind === "branch");
  const [real, beaten] = [picked ? " ● ran" : "", lane.beaten ? " ★ beaten" : ""];
  const marks = [real + beaten, beaten || real];
  const ran = fitting(marks, titleRoom - textWidth(title, TITLE_FONT), SLOT_FONT);
  const used = textWidth(title, TITLE_FONT) + textWidth(ran, SLOT_FONT);
  const noteRoom = caption ? room - used - INDENT : room;
  const note =
    fitting([lane.note], noteRoom, NOTE_FONT) ||
    shortened(lane.brief ?? lane.note, noteRoom, NOTE_FONT);
  const titleAt = caption ? { x: CAPTION_INDENT, y: top + 14 } : { x: INDENT, y: top + 19 };
  const noteAt = caption
    ? { x: width - CAPTION_INDENT, y: top + 14, class: "end" }
    : { x: INDENT, y: top + 37, class: null };
  return shape("g.lane", { class: lane.kind }, [
    shape("text.title", titleAt, [shape("tspan", {}, title), shape("tspan.ran", {}, ran)]),
    shape("text.note", noteAt, note),
  ]);
}

/** @param {Frame} frame */
function drawGutter({ scene, layout }) {
  const y = layout.jobsTop + 14;
  return shape("g", {}, [
    shape("text.note", { x: INDENT, y: AXIS_TEXT_Y }, "Time"),
    shape("text.title", { x: INDENT, y }, "Jobs"),
    shape("text.note", { x: INDENT + 44, y }, String(scene.bars.length)),
  ]);
}

/**
 * @param {Frame} frame
 * @param {Pen | null} pen
 */
export function drawFrame(frame, pen) {
  const { scene, view, layout } = frame;
  const lanes = scene.lanes.map((lane, index) => {
    const runs = drawRuns(frame, lane, laneTop(frame, index) + layout.caption);
    return shape("g.runs", { class: lane.kind, "data-lane": lane.title }, runs);
  });
  const timeLine = { x: layout.gutter, width: view.width, height: layout.height };
  const rails = pen ? layout.rails.map((weight) => drawRail(frame, pen, weight)) : [];
  const indent = layout.gutter ? INDENT : CAPTION_INDENT;
  return [
    drawBands(frame),
    shape("svg", timeLine, [
      ...drawSlots(frame, pen),
      drawRuler(frame),
      shape("g", {}, rails),
      shape("g", {}, drawBars(frame)),
      shape("g", {}, drawGhosts(frame)),
      shape("g", {}, lanes),
      pen?.preview ? drawPreview(frame, pen.preview) : null,
    ]),
    layout.gutter ? drawGutter(frame) : null,
    ...layout.rails.map((weight) => drawRailName(frame, weight, indent)),
    ...scene.lanes.map((lane, index) => drawLaneHead(frame, lane, laneTop(frame, index))),
  ];
}
