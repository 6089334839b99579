/** Draws the paper's Figure 2, with the players' best results on it. */
import { svg } from "../lib/dom.js";
import { counted, figureText, numberText, valueOf } from "../lib/words.js";
import { alphaPlot } from "../ui/alpha-plot.js";

/** @import {Boards, CurvePoint, Curves} from "../lib/types.js" */

export const SERIES = /** @type {const} */ ([
  ["greedy", "Greedy"],
  ["pedf", "PEDF"],
  ["barely_random", "Barely-Random"],
]);

const LABEL =
  "Competitive ratio against α. Greedy’s falls and PEDF’s rises; they cross at 1+√2, " +
  "where Barely-Random’s, below both, peaks.";

/**
 * @param {Curves} curves
 * @param {CurvePoint} chosen
 * @param {Boards["alphas"]} results
 * @param {number} width
 */
export function drawCurves({ points, peak }, chosen, results, width) {
  const last = points[points.length - 1];
  const highest = Math.max(...points.flatMap((point) => [point.greedy, point.pedf]));
  const height = Math.min(Math.max(0.45 * width, 280), 400);
  const { x, y, draw } = alphaPlot({ width, height, lastAlpha: last.alpha, highest, bands: 4 });
  const lines = SERIES.map(([key, title]) => {
    const place = { x: x(last.alpha), y: y(last[key]) + (key === "barely_random" ? 20 : -12) };
    const corners = points.map((point) => `${x(point.alpha)},${y(point[key])}`);
    return svg(
      "g.series",
      { class: key },
      svg("polyline", { points: corners.join(" ") }),
      svg("text.end", place, title),
      svg("circle", { cx: x(chosen.alpha), cy: y(chosen[key]), r: 5 }),
    );
  });
  const marks = results
    .filter(({ alpha }) => valueOf(alpha) <= last.alpha)
    .map(({ alpha, players, best }) => {
      const who = counted(players, "player");
      const title = `α = ${numberText(alpha)}: the best of ${who} is ${figureText(best)}`;
      const d = `M${x(valueOf(alpha))} ${y(best.value) - 7}l7 7-7 7-7-7z`;
      return svg("path.result", { d }, svg("title", title));
    });
  return draw(
    LABEL,
    svg("path.peak", { d: `M${x(peak.alpha)} ${y(1)}V${y(highest) - 6}` }),
    svg("text.middle", { x: x(peak.alpha), y: 12 }, "α = 1+√2"),
    svg("path.cursor", { d: `M${x(chosen.alpha)} ${y(1)}V${y(highest)}` }),
    lines,
    marks,
  );
}
