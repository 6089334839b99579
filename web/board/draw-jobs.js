/** Draws jobs, as bars and as the tiles of a lane: one by one where they can be read, else in bulk. */
import { svg } from "../lib/dom.js";
import { jobText, numberText } from "../lib/words.js";
import { LANE_HEIGHT } from "./layout.js";
import { TONES } from "./scene.js";
import { clamp } from "./viewport.js";

/** @import {Layout} from "./layout.js" */
/** @import {Bar, Lane, Scene} from "./scene.js" */
/** @import {Viewport} from "./viewport.js" */

/**
 * @typedef {{scene: Scene, view: Viewport, layout: Layout}} Frame
 * @typedef {{from: number, to: number, row: number, tone: number}} Stretch
 */

const MOST_LABELLED = 250;
const NARROWEST_LABELLED_CELL = 22;
const LOWEST_LABELLED_ROW = 17;
const TILE_HEIGHT = 32;

/** @param {(string | false)[]} names */
const classes = (...names) => names.filter(Boolean).join(" ");

/**
 * A box from one slot boundary to another, cut off just outside the view.
 * @param {Viewport} view
 * @param {{from: number, to: number, y: number, height: number}} place
 */
export function boxOf(view, { from, to, y, height }) {
  const [left, right] = [from, to].map((slot) => clamp(view.x(slot), -12, view.width + 12));
  const inset = Math.min(3, view.cell / 12);
  return { x: left + inset, y, width: Math.max(right - left - 2 * inset, 1), height, rx: 6 };
}

/**
 * @param {Bar} bar
 * @param {ReturnType<typeof boxOf>} box
 * @param {string} state
 * @param {string} [mark] a word to show before the id
 */
function piece(bar, box, state, mark = "") {
  const y = box.y + box.height / 2;
  const weight = numberText(bar.weight);
  const room = box.width - 9 * weight.length - 16;
  const tag = [`${mark} #${bar.id}`, mark.slice(0, 1), ""].find(
    (text) => 6.5 * text.length <= room,
  );
  const x = tag ? Math.max(box.x, 0) + 9 : box.x + box.width / 2;
  return svg(
    "g.piece",
    { class: `tone${bar.tone} ${state}`, "data-job": bar.id },
    svg("rect", box),
    room > -14 && svg("text.weight", { x, y, class: tag ? null : "centred" }, weight),
    tag && svg("text.id", { x: box.x + box.width - 7, y }, tag),
  );
}

/**
 * One path a tone, with neighbours less than a pixel apart merged.
 * @param {Viewport} view
 * @param {Stretch[]} stretches by `from`
 * @param {number} top
 * @param {number} pitch
 */
function bulk(view, stretches, top, pitch) {
  /** @type {number[][][]} the left and right edges on each row of each tone */
  const edges = Array.from({ length: TONES }, () => []);
  const gap = view.cell >= 6 ? 1 : 0;
  for (const { from, to, row, tone } of stretches) {
    const left = Math.max(Math.round(view.x(from)), 0);
    const right = clamp(Math.round(view.x(to)) - gap, left + 1, view.width + 1);
    const line = (edges[tone][row] ??= []);
    const last = line.length - 1;
    if (line[last] >= left) line[last] = Math.max(line[last], right);
    else line.push(left, right);
  }
  const height = Math.max(Math.floor(pitch - 1), 1);
  return edges.map((rows, tone) => {
    let d = "";
    rows.forEach((line, row) => {
      const y = Math.round(top + row * pitch);
      for (let i = 0; i < line.length; i += 2) {
        d += `M${line[i]} ${y}H${line[i + 1]}v${height}H${line[i]}z`;
      }
    });
    return svg("path.bulk", { class: `tone${tone}`, d });
  });
}

/** @param {Frame} frame */
export function drawBars({ scene, view, layout: { jobsTop, rowHeight } }) {
  const { from, to } = view;
  const bars = scene.byRelease.filter((bar) => bar.release < to && bar.deadline > from);
  const cramped = view.cell < NARROWEST_LABELLED_CELL || rowHeight < LOWEST_LABELLED_ROW;
  if (cramped || bars.length > MOST_LABELLED) {
    const stretches = bars.map(({ release, deadline, row, tone }) => ({
      from: release,
      to: deadline,
      row,
      tone,
    }));
    return bulk(view, stretches, jobsTop, rowHeight);
  }
  const now = scene.now ?? Infinity;
  return bars.map((bar) => {
    const place = { y: jobsTop + bar.row * rowHeight, height: Math.round(rowHeight * 0.85) };
    const box = boxOf(view, { from: bar.release, to: bar.deadline, ...place });
    const lost = scene.lost.has(bar.id) && bar.deadline <= now;
    const state = classes(
      "bar",
      lost && "lost",
      !lost && scene.now !== null && bar.deadline <= now && "expired",
      bar.release > now && "ahead",
      bar.id >= (scene.drafts ?? Infinity) && "draft",
      bar.id === scene.selected && "selected",
      scene.news === "job" && bar.id === scene.bars.length - 1 && "new",
    );
    const element = piece(bar, box, state, lost ? "✕ lost" : "");
    element.append(svg("title", `Job ${bar.id}: ${jobText(bar, scene.weights)}`));
    return element;
  });
}

/**
 * A note under the lane at each deadline where it lets jobs expire.
 * @param {Frame} frame
 * @param {Lane} lane
 * @param {number} y
 */
function drawExpiries({ scene, view }, lane, y) {
  const last = Math.min(scene.now ?? Infinity, view.to + 1);
  /** @type {Map<number, Bar[]>} */
  const groups = new Map();
  for (const bar of lane.missed) {
    if (bar.deadline <= view.from || bar.deadline > last) continue;
    if (!groups.get(bar.deadline)?.push(bar)) groups.set(bar.deadline, [bar]);
  }
  return [...groups].map(([deadline, bars]) => {
    const which = bars.length === 1 ? `#${bars[0].id}` : `${bars.length}`;
    const text = [`✕ ${which} expired`, `✕ ${which}`, "✕"].find(
      (each) => 6 * each.length < view.cell,
    );
    return svg("text.expiry", { x: view.x(deadline) - 4, y }, text);
  });
}

/**
 * @param {Frame} frame
 * @param {Lane} lane
 * @param {number} top
 */
export function drawRuns(frame, lane, top) {
  const { scene, view } = frame;
  const { from, to } = view;
  const y = top + 6;
  const runs = lane.runs.filter(({ slot }) => slot < to && slot + 1 > from);
  if (view.cell < NARROWEST_LABELLED_CELL) {
    const stretches = runs.map(({ slot, job }) => ({
      from: slot,
      to: slot + 1,
      row: 0,
      tone: scene.bars[job].tone,
    }));
    return bulk(view, stretches, y, TILE_HEIGHT);
  }
  const now = scene.now ?? Infinity;
  const tiles = runs.map(({ slot, job }) => {
    const box = boxOf(view, { from: slot, to: slot + 1, y, height: TILE_HEIGHT });
    const justRan = scene.news === "slot" && slot === now - 1;
    return piece(scene.bars[job], box, classes("tile", slot >= now && "ahead", justRan && "new"));
  });
  return [...tiles, ...drawExpiries(frame, lane, top + LANE_HEIGHT - 8)];
}
